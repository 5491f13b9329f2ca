// Helper types that this package no longer uses. Declarations that were emitted against an earlier release name them.
import type { DeadNames } from '../actions/reachable.js';
import type { Refuse } from '../checks/generic.js';

/** Refuses each pattern that no error of this type can match. Version 1.2 used it in `failures`. */
export type Reachable<Err, Patterns> = Refuse<
  [DeadNames<Err, Patterns>] extends [never]
    ? never
    : { readonly [Name in DeadNames<Err, Patterns>]: NeverMatches<Err> }
>;

/** Appears in the compiler error for a pattern that `Reachable` refuses. */
export interface NeverMatches<Err> {
  readonly 'no error of this type matches the pattern': Err;
}

/** The argument of `mapError` in version 1.2. It is refused if its errors contradict a named failure. */
export type ErrorMap<Mapped, Failures> = ((thrown: unknown) => Mapped) &
  NoInfer<
    Refuse<
      [DeadNames<Mapped, Failures>] extends [never]
        ? never
        : {
            readonly [
              Name in DeadNames<Mapped, Failures> & string as `an error that matches ${Name}`
            ]: Failures[Name];
          }
    >
  >;
