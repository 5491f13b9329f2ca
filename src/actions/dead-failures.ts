// A named failure is "dead" if its pattern can match no error of the routine's error type. That may be a typo, but a
// later `mapError` may also change the error type so that the pattern does match. So `failures` and `mapError` never
// refuse a call. They return a routine that cannot be used while any failure is dead, and whose type names the dead
// failures.
//
// Both methods end in the same two type parameters, which no caller writes: `Found = DeadNames<...>` and
// `Dead extends Refuse<Found> = unknown`. Their return type tests `unknown extends Dead`.
//
// When a default does not fit its constraint, the compiler uses the constraint instead. So `Dead` becomes the dead
// names if there certainly are some, and otherwise stays `unknown`. Inside a user's generic helper it stays `unknown`
// permanently. A return type that tested `Found` directly would be tested again at each use of the helper, and could
// refuse that use.
//
// `Found` is a separate parameter so that the constraint of `Dead` reads the same for every routine. Otherwise these
// methods could not be called on a union of routines.
import type { FailureSet } from './failure-types.js';
import type { DeadNames } from './reachable.js';

/**
 * Marks a routine that has a named failure which no error can match. The mark makes the compiler refuse the routine in
 * reducers, hooks and queries.
 */
export interface HasDeadFailures<Dead, Names extends FailureSet<unknown>> {
  /** For the compiler only. */
  readonly '~failures'?: { readonly 'no error matches': Dead; readonly names: Names };
}

/** The names that are dead after another call of `failures`, which may replace those of a factory. */
export type StillDead<Dead, Err, Patterns> = Exclude<Dead, keyof Patterns> | DeadNames<Err, Patterns>;
