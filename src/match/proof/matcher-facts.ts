// Reads the type arguments of one of `P`'s patterns. `ts-pattern/types` exports a type for this, but that entry cannot
// be found under `moduleResolution: node10`.
import type { P } from 'ts-pattern';

/** What one of `P`'s patterns is, such as `'not'` or `'array'`. Any other pattern gives `undefined`. */
export type KindOf<Pattern> = Pattern extends { [P.matcher](): { matcherType?: infer Kind } }
  ? Kind
  : undefined;

/**
 * What one of `P`'s patterns holds: its kind, the patterns inside it or the type that it narrows to, the type that
 * it claims to cover, and the input that it was written for. Any other pattern gives `undefined`.
 */
export type FactsOf<Pattern> = [KindOf<Pattern>] extends [undefined]
  ? undefined
  : // The first member of the union infers the type arguments. `object` makes the test pass even for the kinds of
    // pattern that are not assignable to the first member.
    Pattern extends P.unstable_Matchable<infer Claimed, infer Accepted, infer Inner> | object
    ? { kind: KindOf<Pattern>; inner: Inner; claimed: Claimed; accepted: Accepted }
    : undefined;
