// The part of `Unmatched` for wildcards, predicates and `P.instanceOf`.
import type { FactsOf } from './matcher-facts.js';
import type { IsUnion, Primitive } from './type-facts.js';

/**
 * The type that a wildcard or a predicate is sure to match. ts-pattern's own claim, `Claimed`, is too wide for some
 * patterns, and that part is dropped. The kinds of pattern are told apart by their methods: string patterns have
 * `includes`, and number patterns have `between`.
 */
export type Proved<Pattern, Claimed> = Pattern extends { includes: unknown }
  ? Pattern extends { startsWith: unknown; endsWith: unknown }
    ? Claimed
    : // The argument of `startsWith` or `endsWith` may be a variable.
      true extends IsUnion<Claimed> | (string extends Claimed ? true : false)
      ? never
      : Claimed
  : Pattern extends { between: unknown }
    ? Claimed
    : [Pattern, FactsOf<Pattern>] extends [{ select: unknown }, { accepted: infer Accepted }]
      ? // The type of `P.shape` loses the guards inside it, so its claim cannot be trusted. It is recognised by
        // having a known input type, or by claiming plain data.
        unknown extends Accepted
        ? {} extends Claimed
          ? Claimed
          : Exclude<Claimed, string | number | bigint | readonly unknown[] | Record<string, unknown>>
        : never
      : Claimed;

/**
 * What a wildcard, a predicate or `P.instanceOf` leaves unmatched. `P.instanceOf` is recognised as the only one of them
 * that both has a `select` method and claims a class.
 */
export type UnmatchedByGuard<Value, Pattern, Claimed> = Pattern extends { select: unknown }
  ? unknown extends Claimed
    ? never
    : [Claimed] extends [Primitive | Record<string, unknown>]
      ? Exclude<Value, Claimed>
      : NonInstances<Value, Claimed>
  : Exclude<Value, Claimed>;

/**
 * The values that may not be instances of a class. Being assignable to the class's type is not enough: a string is no
 * instance, and nor is data that lacks an optional member, such as a `{ name, message }` without an error's `stack`.
 */
export type NonInstances<Value, Class> = Value extends Primitive
  ? Value
  : string extends Value
    ? Value
    : true extends (Class extends unknown ? HasEveryMember<Value, Class> : never)
      ? never
      : Value;

/** Whether a type is assignable to a class and declares all of its members, even the optional ones. */
export type HasEveryMember<Value, Class> = [Value] extends [Class]
  ? Required<Value> extends Record<keyof Class, unknown>
    ? true
    : false
  : false;
