// ts-pattern narrows a union to the members that have a pattern's fields. But `P.optional` also matches an object
// that lacks its field, so a case may be given members that ts-pattern leaves out.
import type { P } from 'ts-pattern';
import type { FactsOf, KindOf } from './matcher-facts.js';
import type { MayMatch } from './may-match.js';
import type { ItemOf } from './misspelt.js';
import type { Deeper, IsUnion, Primitive, TooDeep } from './type-facts.js';
import type { Uncovered } from './uncovered.js';

/** The values that a pattern matches. `Rivals` names the patterns that may have taken some of them first. */
export type Narrow<Input, Pattern, Rivals = []> =
  true extends HasOptional<Pattern, []>
    ? | NarrowPossible<Input, Pattern>
      | Untaken<Overlooked<Input, Pattern>, NarrowPossible<Input, Pattern>, Rivals>
    : P.narrow<Input, Pattern>;

/**
 * Given `{ kind: P.optional(undefined) }`, ts-pattern turns a member whose `kind` is required, and so cannot match,
 * into one that lacks `kind`. So it is shown only the values that may match.
 */
export type NarrowPossible<Input, Pattern> = P.narrow<MayMatch<Input, Pattern, []>, Pattern>;

/** The patterns inside one of `P`'s, if they are tried on the same value or on its items. */
export type InnerPatterns<Kind, Inner> = Kind extends 'or' | 'and'
  ? ItemOf<Inner>
  : Kind extends 'select' | 'optional' | 'array'
    ? Inner
    : never;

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

/** A part of a wide type, such as `P.Pattern`, is not followed. */
export type PartsHaveOptional<Pattern, Key, Depth extends unknown[]> = Key extends keyof Pattern
  ? [Key, IsUnion<Pattern[Key]>] extends [string | symbol, true]
    ? false
    : HasOptional<Pattern[Key], Depth>
  : false;

/** The members that match by lacking a field. */
export type Overlooked<Value, Pattern> = Value extends unknown
  ? true extends MatchesByLack<Value, Pattern, []>
    ? MayMatch<Value, Pattern, []>
    : never
  : never;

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

export type ItemsMatchByLack<
  Value,
  Pattern,
  Index extends keyof Pattern,
  Depth extends unknown[],
> = Index extends unknown
  ? MatchesByLack<Index extends keyof Value ? Value[Index] : ItemOf<Value>, Pattern[Index], Depth>
  : never;

/** A member that lacks a field which the pattern demands is taken not to match, as ts-pattern takes it. */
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
 * What the earlier patterns of a list leave. The compiler does not know a dictionary's order, so there it is what
 * the others leave, but for those that must come later since they would hide this one.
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

export type Earlier<Patterns, Index> = Patterns extends readonly [...infer Rest, unknown]
  ? `${Rest['length']}` extends Index
    ? Rest
    : Earlier<Rest, Index>
  : [];
