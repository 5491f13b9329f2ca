import type { FactsOf } from './matcher-facts.js';
import type { Deeper, IsUnion, OrElse, Primitive, TooDeep } from './type-facts.js';

/**
 * The values of a type that a pattern may match. Values in doubt are included. These are also the values that
 * `P.not(pattern)` is not sure to match.
 */
export type MayMatch<Value, Pattern, Depth extends unknown[]> = Depth extends TooDeep
  ? Value
  : unknown extends Value | Pattern
    ? Value
    : [Pattern] extends [Primitive]
      ? Overlapping<Value, Pattern>
      : IsUnion<Pattern> extends true
        ? Value
        : FactsOf<Pattern> extends { kind: infer Kind; inner: infer Inner }
          ? MayMatchKind<Value, Kind, Inner, Deeper<Depth>>
          : MayMatchParts<Value, Pattern, Deeper<Depth>>;

/** The members that may have a value in common with another type. */
export type Overlapping<Value, Other> = Value extends unknown
  ? true extends Overlaps<Value, Other>
    ? Value
    : never
  : never;

/** Whether two types may have a value in common. */
export type Overlaps<Value, Other> = Other extends Value
  ? true
  : Value extends Other
    ? true
    : [Value & Other] extends [never]
      ? false
      : // The intersection of a primitive and an object is not `never`, though no value is both.
        [Value, Other] extends [Primitive, Primitive]
        ? true
        : [Extract<Value | Other, Primitive>] extends [never]
          ? true
          : false;

/** `MayMatch` for one of `P`'s patterns. The kind `'default'` is a wildcard or a predicate. */
export type MayMatchKind<Value, Kind, Inner, Depth extends unknown[]> = Kind extends 'default'
  ? Overlapping<Value, OrElse<Inner, unknown>>
  : Kind extends 'not' | 'custom'
    ? Value
    : Kind extends 'optional'
      ? Overlapping<Value, undefined> | MayMatch<Value, Inner, Depth>
      : Kind extends 'select'
        ? MayMatch<Value, Inner, Depth>
        : Kind extends 'or'
          ? MayMatchAny<Value, Inner, Depth>
          : Kind extends 'and'
            ? MayMatchAll<Value, Inner, Depth>
            : Exclude<Value, Primitive>;

/** `MayMatch` for `P.union`. */
export type MayMatchAny<Value, Patterns, Depth extends unknown[]> = Patterns extends readonly [
  infer First,
  ...infer Rest,
]
  ? MayMatch<Value, First, Depth> | MayMatchAny<Value, Rest, Depth>
  : Patterns extends readonly []
    ? never
    : Value;

/** `MayMatch` for `P.intersection`. */
export type MayMatchAll<Value, Patterns, Depth extends unknown[]> = Patterns extends readonly [
  infer First,
  ...infer Rest,
]
  ? MayMatchAll<MayMatch<Value, First, Depth>, Rest, Depth>
  : Value;

/**
 * `MayMatch` for an object or tuple pattern, which narrows the value field by field. A list of unknown length is not
 * narrowed, except by the pattern `[]`.
 */
export type MayMatchParts<Value, Pattern, Depth extends unknown[]> = Value extends Primitive
  ? never
  : Pattern extends readonly unknown[]
    ? Value extends readonly unknown[]
      ? number extends Value['length'] | Pattern['length']
        ? Pattern extends readonly []
          ? Extract<[], Value>
          : Value
        : [Value['length'] & Pattern['length']] extends [never]
          ? never
          : MayMatchFields<Value, Pattern, keyof Pattern & `${number}`, Depth>
      : Value
    : MayMatchFields<Value, Pattern, keyof Pattern, Depth>;

/** An optional field keeps its type, since `undefined` there also stands for its absence. */
export type MayMatchFields<Value, Pattern, Keys, Depth extends unknown[]> = {
  [Key in keyof Value]: Key extends Keys & keyof Pattern
    ? [Value, Pattern] extends [{ [Name in Key]: unknown }, { [Name in Key]: unknown }]
      ? MayMatch<Value[Key], Pattern[Key], Depth>
      : Value[Key]
    : Value[Key];
} extends infer Narrowed
  ? true extends HasNoValue<Narrowed, Keys>
    ? never
    : [Value] extends [Narrowed]
      ? Value
      : Narrowed
  : never;

/** Whether one of these fields has been narrowed to `never`, so that the object cannot match. */
export type HasNoValue<Value, Key> = Key extends keyof Value
  ? [Value[Key]] extends [never]
    ? true
    : false
  : false;
