/** A value that a pattern compares and does not look inside. */
export type Primitive = string | number | bigint | boolean | symbol | null | undefined;

/** Whether a type has several members, as `boolean` has. */
export type IsUnion<Type, Whole = Type> = true extends (
  Type extends unknown ? ([Whole] extends [Type] ? false : true) : never
)
  ? true
  : false;

/**
 * Whether a type has exactly one value, as `'a'` has and `string` has not. The test uses the type as the key of a
 * `Record`: a literal key makes a required field, so `{}` does not fit, while a wider key makes an index signature.
 */
export type IsLiteral<Type> =
  IsUnion<Type> extends true
    ? false
    : [Type] extends [Primitive]
      ? {} extends Record<Type extends symbol ? Type : `${Exclude<Type & Primitive, symbol>}`, 0>
        ? IsBrandedLiteral<Type>
        : true
      : false;

/**
 * Whether a type is a branded literal, such as `'a' & Brand`, which the `Record` test of `IsLiteral` misses. It is
 * intersected with values that no program is likely to use: a literal then gives `never`, and a branded `string` does
 * not.
 */
export type IsBrandedLiteral<Type> = [Type] extends [object]
  ? [Type & (`${string}\0${string}` | -0.5e-300 | -123456789123456789n | symbol)] extends [never]
    ? true
    : false
  : false;

/** Any one member of a union. */
export type OneOf<Union> = (Union extends unknown ? (take: () => Union) => void : never) extends (
  take: infer Overloads,
) => void
  ? Overloads extends () => infer Member
    ? Member
    : never
  : never;

/** `Type`, or `Otherwise` if it has no value. */
export type OrElse<Type, Otherwise> = [Type] extends [never] ? Otherwise : Type;

/** Counts the levels of a pattern that a type has entered. */
export type Deeper<Depth extends unknown[]> = [...Depth, unknown];

/** Where the types stop following a pattern, so that one which refers to itself cannot exhaust the compiler. */
export type TooDeep = { length: 10 };

/** Whether a union has ten members or more. */
export type IsMany<Union, Count extends unknown[] = []> = Count extends TooDeep
  ? true
  : [Union] extends [never]
    ? false
    : IsMany<Exclude<Union, OneOf<Union>>, Deeper<Count>>;
