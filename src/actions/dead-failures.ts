// A failure is dead if no error can match it. That may be a typo, or a later `mapError` may bring it to life. So
// `failures` and `mapError` refuse nothing. They return a routine that cannot be used until no failure is dead,
// and whose type names the dead ones.
//
// Both methods end in the same two type parameters, which no caller writes:
//
//   <..., Found = DeadNames<...>, Dead extends Refuse<Found> = unknown>(...) => unknown extends Dead ? ... : ...
//
// The compiler replaces a default that does not fit its constraint by that constraint. So `Dead` becomes the names
// where they are certain, and stays `unknown` where there are none. It also stays so inside a generic helper, for
// good: a return type that tested `Found` itself would be tested again, and could refuse, at each use of the helper.
// `Found` keeps the constraint the same for all routines, without which a union of routines has no such method.
import type { FailureSet } from './failure-types.js';
import type { DeadNames } from './reachable.js';

/** What all such routines have. It keeps them from reducers, hooks and queries. */
export interface HasDeadFailures<Dead, Names extends FailureSet<unknown>> {
  /** For the compiler only. */
  readonly '~failures'?: { readonly 'no error matches': Dead; readonly names: Names };
}

/** The names that are dead after another call of `failures`, which may replace those of a factory. */
export type StillDead<Dead, Err, Patterns> = Exclude<Dead, keyof Patterns> | DeadNames<Err, Patterns>;
