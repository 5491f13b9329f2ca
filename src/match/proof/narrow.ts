// ts-pattern narrows a union to the members that have a pattern's fields. But `P.optional` also matches an object
// that lacks its field, so a case may be given members that ts-pattern leaves out.
import type { P } from 'ts-pattern';
import type { FactsOf, KindOf } from './matcher-facts.js';
import type { MayMatch } from './may-match.js';
import type { ItemOf } from './misspelt.js';
import type { Deeper, IsUnion, Primitive, TooDeep } from './type-facts.js';
import type { Uncovered } from './uncovered.js';

/**
 * The values that a pattern matches. `Rivals` holds the other patterns of the same list or dictionary, which may match
 * some of those values first: see `Untaken`.
 */
export type Narrow<Input, Pattern, Rivals = []> =
  true extends HasOptional<Pattern, []>
    ? | NarrowPossible<Input, Pattern>
      | Untaken<Overlooked<Input, Pattern>, NarrowPossible<Input, Pattern>, Rivals>
    : P.narrow<Input, Pattern>;

/**
 * ts-pattern's narrowing, applied only to the values that may match. Given `{ kind: P.optional(undefined) }`,
 * ts-pattern would otherwise keep a member whose `kind` is required, and which cannot match, as a type that lacks
 * `kind`.
 */
export type NarrowPossible<Input, Pattern> = P.narrow<MayMatch<Input, Pattern, []>, Pattern>;

/** The patterns inside one of `P`'s, if they are tried on the same value or on its items. */
export type InnerPatterns<Kind, Inner> = Kind extends 'or' | 'and'
  ? ItemOf<Inner>
  : Kind extends 'select' | 'optional' | 'array'
    ? Inner
    : never;

/** Whether a pattern has a `P.optional` at any depth. */
export type HasOptional<Pattern, Depth extends unknown[]> = Depth extends TooDeep
  ? false
  : Pattern extends Primitive
    ? false
    : unknown extends Pattern
      ? false
      : FactsOf<Pattern> extends { kind: infer Kind; inner: infer Inner }
        ? Kind extends 'optional'
          ? true
          : HasOptional<InnerPatterns<Kind, Inner>, Deeper<Depth>>
        : PartsHaveOptional<
            Pattern,
            Pattern extends readonly unknown[] ? number : keyof Pattern,
            Deeper<Depth>
          >;

/**
 * Whether any field or item has a `P.optional`. A field whose type is a union, such as `P.Pattern`, is not searched.
 */
export type PartsHaveOptional<Pattern, Key, Depth extends unknown[]> = Key extends keyof Pattern
  ? [Key, IsUnion<Pattern[Key]>] extends [string | symbol, true]
    ? false
    : HasOptional<Pattern[Key], Depth>
  : false;

/**
 * The members of a union that ts-pattern overlooks: they match because they lack a field whose pattern is `P.optional`.
 */
export type Overlooked<Value, Pattern> = Value extends unknown
  ? true extends MatchesByLack<Value, Pattern, []>
    ? MayMatch<Value, Pattern, []>
    : never
  : never;

/** Includes `true` if the value can match by lacking a field, at any depth, whose pattern is `P.optional`. */
export type MatchesByLack<Value, Pattern, Depth extends unknown[]> = Depth extends TooDeep
  ? false
  : Value extends Primitive | Function
    ? false
    : Pattern extends Primitive
      ? false
      : unknown extends Value | Pattern
        ? false
        : FactsOf<Pattern> extends { kind: infer Kind; inner: infer Inner }
          ? MatchesByLack<
              Kind extends 'array' ? ItemOf<Value> : Value,
              InnerPatterns<Kind, Inner>,
              Deeper<Depth>
            >
          : Pattern extends readonly unknown[]
            ? ItemsMatchByLack<Value, Pattern, keyof Pattern & `${number}`, Deeper<Depth>>
            : FieldsMatchByLack<Value, Pattern, keyof Pattern, Deeper<Depth>> extends infer Verdicts
              ? 'demanded' extends Verdicts
                ? false
                : Verdicts
              : never;

/** `MatchesByLack` for each item of a tuple pattern. */
export type ItemsMatchByLack<
  Value,
  Pattern,
  Index extends keyof Pattern,
  Depth extends unknown[],
> = Index extends unknown
  ? MatchesByLack<Index extends keyof Value ? Value[Index] : ItemOf<Value>, Pattern[Index], Depth>
  : never;

/**
 * `MatchesByLack` for each field. It gives `'demanded'` if the value lacks a field that the pattern requires. As in
 * ts-pattern, such a value is assumed not to match.
 */
export type FieldsMatchByLack<
  Value,
  Pattern,
  Key extends keyof Pattern,
  Depth extends unknown[],
> = Key extends keyof Value
  ? MatchesByLack<Value[Key], Pattern[Key], Depth>
  : KindOf<Pattern[Key]> extends 'optional'
    ? true
    : 'demanded';

/**
 * Removes from `Value` what other patterns are sure to match first. In a list, those are the earlier patterns. The
 * compiler does not know the order of a dictionary, so there they are all the other patterns, except any that covers
 * everything this pattern matches (`Own`). Such a pattern must come later, or this pattern could never be reached.
 */
export type Untaken<Value, Own, Rivals> = Rivals extends { before: infer Index; in: infer Patterns }
  ? Uncovered<Value, Earlier<Patterns, Index>>
  : Rivals extends { beside: infer Name; in: infer Entries }
    ? Uncovered<
        Value,
        {
          [
            Other in Exclude<keyof Entries, Name> as [Uncovered<Own, [Entries[Other]]>] extends [never]
              ? never
              : Other
          ]: Entries[Other];
        }
      >
    : Value;

/** The patterns of a list that come before `Index`. */
export type Earlier<Patterns, Index> = Patterns extends readonly [...infer Rest, unknown]
  ? `${Rest['length']}` extends Index
    ? Rest
    : Earlier<Rest, Index>
  : [];
