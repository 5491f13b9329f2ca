// What is left of a type after removing the values that a pattern is sure to match. ts-pattern's own exhaustiveness
// check counts some values as covered that may fail at run time: those matched by a guard or by a variable, and those
// with an absent field. These types count every doubtful value as unmatched.
import type { MayLack } from '../action-pattern.js';
import type { FactsOf, KindOf } from './matcher-facts.js';
import type { MayMatch } from './may-match.js';
import type { Deeper, IsLiteral, IsMany, IsUnion, OneOf, Primitive, TooDeep } from './type-facts.js';
import type { Proved, UnmatchedByGuard } from './unmatched-guard.js';
import type { ItemRule, UnmatchedItems, UnmatchedTuple } from './unmatched-list.js';

/** The values of a type that a pattern may fail to match. */
export type Unmatched<Value, Pattern, Depth extends unknown[] = []> = Depth extends TooDeep
  ? Value
  : // A pattern whose type is a union or `unknown` holds just one of those values at run time. The compiler cannot
    // tell which, so the pattern covers nothing.
    true extends IsUnion<Pattern> | (unknown extends Pattern ? true : false)
    ? Value
    : [Pattern] extends [Primitive]
      ? UnmatchedByLiteral<Known<Value>, Pattern>
      : FactsOf<Pattern> extends { kind: infer Kind; inner: infer Inner; claimed: infer Claimed }
        ? Kind extends 'default'
          ? UnmatchedByGuard<Known<Value>, Pattern, Proved<Pattern, Inner & Claimed>>
          : UnmatchedByKind<Known<Value>, Kind, Inner, Deeper<Depth>>
        : Pattern extends readonly unknown[]
          ? UnmatchedTuple<Known<Value>, Pattern, UnmatchedAt<Deeper<Depth>>>
          : UnmatchedObject<Known<Value>, Pattern, Deeper<Depth>>;

/** `Unmatched` in the form that `unmatched-list.ts` takes it: see `ItemRule`. */
export interface UnmatchedAt<Depth extends unknown[]> extends ItemRule {
  readonly left: Unmatched<this['given'][0], this['given'][1], Depth>;
}

/** Turns `any` into `unknown`, since `any` would count as covered by every pattern. */
export type Known<Value> = 0 extends 1 & Value ? unknown : Value;

/**
 * What a primitive pattern leaves. Both the pattern and the value must be literals, since `number` is assignable to a
 * member of an enum.
 */
export type UnmatchedByLiteral<Value, Pattern> = Value extends Pattern
  ? IsLiteral<Value> | IsLiteral<Pattern> extends true
    ? never
    : Value
  : Value;

/** What one of `P`'s patterns leaves, unless it is a wildcard or a predicate. */
export type UnmatchedByKind<Value, Kind, Inner, Depth extends unknown[]> = Kind extends 'or'
  ? UnmatchedByAll<Value, Inner, Depth>
  : Kind extends 'and'
    ? UnmatchedByAny<Value, Inner, Depth>
    : Kind extends 'not'
      ? MayMatch<Value, Inner, Depth>
      : Kind extends 'optional'
        ? Unmatched<Exclude<Value, undefined>, Inner, Depth>
        : Kind extends 'select'
          ? Unmatched<Value, Inner, Depth>
          : UnmatchedItems<Value, Kind, Inner, UnmatchedAt<Depth>>;

/** What `P.union` leaves: the values that all of its patterns leave. */
export type UnmatchedByAll<Value, Patterns, Depth extends unknown[]> = Patterns extends readonly [
  infer First,
  ...infer Rest,
]
  ? UnmatchedByAll<Unmatched<Value, First, Depth>, Rest, Depth>
  : Value;

/** What `P.intersection` leaves: the values that any of its patterns leaves. */
export type UnmatchedByAny<Value, Patterns, Depth extends unknown[]> = Patterns extends readonly [
  infer First,
  ...infer Rest,
]
  ? Unmatched<Value, First, Depth> | UnmatchedByAny<Value, Rest, Depth>
  : Patterns extends readonly []
    ? never
    : Value;

/**
 * What an object pattern leaves. It matches no primitive and no function, and is not counted as covering a list. A type
 * such as `{}` is left whole, since a string fits it.
 */
export type UnmatchedObject<Value, Pattern, Depth extends unknown[]> = Value extends
  Primitive | void | Function | readonly unknown[]
  ? Value
  : string extends Value
    ? Value
    : true extends TakesNothing<Value, Pattern, keyof Pattern, Depth>
      ? Value
      : UnmatchedOpen<Value, Pattern, OpenKeys<Value, Pattern, keyof Pattern, Depth>, Depth>;

/** Whether some field's pattern leaves all of that field. Then the object need not be split. */
export type TakesNothing<
  Value,
  Pattern,
  Key extends keyof Pattern,
  Depth extends unknown[],
> = Key extends keyof Value
  ? IsLiteral<Key> extends true
    ? [Known<Value[Key]>] extends [Unmatched<Value[Key], Pattern[Key], Depth>]
      ? true
      : false
    : true
  : true;

/** Whether every value has a field. */
export type IsPresent<Value, Key extends keyof Value> = Value extends { [Name in Key]: unknown }
  ? MayLack<Value, Key> extends true
    ? false
    : true
  : false;

/**
 * The fields that may fail to match. Only these are split, because splitting costs the compiler a level of recursion
 * for each field.
 */
export type OpenKeys<
  Value,
  Pattern,
  Key extends keyof Pattern,
  Depth extends unknown[],
> = Key extends keyof Value
  ? [Unmatched<Value[Key], Pattern[Key], Depth>] extends [never]
    ? true extends IsPresent<Value, Key> | (KindOf<Pattern[Key]> extends 'optional' ? true : false)
      ? never
      : Key
    : Key
  : Key;

/**
 * What the fields in `Keys` leave. With ten or more, each field is handled separately, to keep the recursion shallow.
 * The same values are left, but the members of the resulting union overlap.
 */
export type UnmatchedOpen<Value, Pattern, Keys, Depth extends unknown[]> =
  IsMany<Keys> extends true
    ? Keys extends unknown
      ? UnmatchedFields<Value, Pattern, Keys, Depth>
      : never
    : UnmatchedFields<Value, Pattern, Keys, Depth>;

/** Splits an object by the members of one field, and goes on to the other fields with those that match. */
export type UnmatchedFields<Value, Pattern, Keys, Depth extends unknown[], Key = OneOf<Keys>> = [
  Keys,
] extends [never]
  ? never
  : Key extends keyof Value & keyof Pattern
    ? IsPresent<Value, Key> extends true
      ? SplitField<Value, Pattern, Key, Known<Value[Key]>, Exclude<Keys, Key>, Depth>
      : SplitOptional<Value, Pattern, Key, Known<Value[Key]>, Exclude<Keys, Key>, Depth>
    : Value;

/**
 * For each member of a field's type: the objects in which that field fails, and those in which it matches but a later
 * field fails.
 */
export type SplitField<
  Value,
  Pattern,
  Key extends keyof Pattern,
  Member,
  Rest,
  Depth extends unknown[],
> = Member extends unknown
  ? Unmatched<Member, Pattern[Key], Depth> extends infer Left
    ? [Member] extends [Left]
      ? With<Value, Key, Member>
      : With<Value, Key, Left> | UnmatchedFields<With<Value, Key, Member>, Pattern, Rest, Depth>
    : never
  : never;

/** Only `P.optional` matches a field that is absent: `undefined` and `P._` do not. */
export type SplitOptional<Value, Pattern, Key extends keyof Pattern, Field, Rest, Depth extends unknown[]> =
  | SplitField<Value & { [Name in Key]: unknown }, Pattern, Key, Exclude<Field, undefined>, Rest, Depth>
  | (KindOf<Pattern[Key]> extends 'optional'
      ? UnmatchedFields<With<Value, Key, undefined>, Pattern, Rest, Depth>
      : With<Value, Key, undefined>);

/** The object with another type for one field. */
export type With<Value, Key, Field> = Field extends unknown
  ? { [Name in keyof Value]: Name extends Key ? Field : Value[Name] }
  : never;
