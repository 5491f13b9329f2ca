// Writes out one value of a type as text, such as `{ kind: 'square' }`, so that an error can show a value that no
// pattern covers.
import type { Deeper, IsLiteral, OneOf, Primitive } from './type-facts.js';

/**
 * The text of one value of a type. For an object it shows up to three fields, preferring those that hold a literal. `_`
 * stands for any value.
 */
export type Example<Value, Depth extends unknown[] = []> = unknown extends Value
  ? '_'
  : ExampleOf<OneOf<Value>, Depth>;

/** The text for one member of a union. Objects and lists are shown three levels deep. */
export type ExampleOf<Value, Depth extends unknown[]> = Value extends Primitive
  ? PrimitiveExample<Value>
  : Depth extends { length: 3 }
    ? '_'
    : Value extends readonly unknown[]
      ? `[${ItemExamples<Value, Deeper<Depth>>}]`
      : [TellingKeys<Value>] extends [never]
        ? 'an object'
        : `{ ${FieldExamples<Value, TellingKeys<Value>, Deeper<Depth>>} }`;

/** The text for a primitive: the literal itself, or a description such as `a string`. */
export type PrimitiveExample<Value> = Value extends null | undefined | boolean
  ? `${Value extends true ? true : Value extends false ? false : Value extends null ? null : undefined}`
  : Value extends string
    ? {} extends Record<Value, 0>
      ? 'a string'
      : `'${Value}'`
    : Value extends number | bigint
      ? {} extends Record<`${Value}`, 0>
        ? 'a number'
        : `${Value}`
      : 'a symbol';

/** The text for the first few items of a tuple. `...` stands for the rest. */
export type ItemExamples<
  List,
  Depth extends unknown[],
  Count extends unknown[] = [],
> = List extends readonly []
  ? ''
  : [List, Count] extends [readonly [infer First, ...infer Rest], [unknown?, unknown?, unknown?]]
    ? `${Example<First, Depth>}${Rest extends [] ? '' : `, ${ItemExamples<Rest, Depth, Deeper<Count>>}`}`
    : '...';

/** The fields that hold a literal or, if there are none, all but the methods. */
export type TellingKeys<Value> = [LiteralKeys<Value>] extends [never]
  ? keyof { [Key in keyof Value & string as Value[Key] extends Function ? never : Key]: unknown }
  : LiteralKeys<Value>;

/** The fields of an object whose type is a single literal. */
export type LiteralKeys<Value> = keyof {
  [Key in keyof Value & string as IsLiteral<Value[Key]> extends true ? Key : never]: unknown;
};

/** The text for up to three of an object's fields. `...` stands for the rest. */
export type FieldExamples<
  Value,
  Keys,
  Depth extends unknown[],
  Count extends unknown[] = [],
> = Count extends {
  length: 3;
}
  ? '...'
  : OneOf<Keys> extends infer Key extends keyof Value & string
    ? `${string extends Key ? '_' : Key}: ${Example<Value[Key], Depth>}${[Keys] extends [Key]
        ? ''
        : `, ${FieldExamples<Value, Exclude<Keys, Key>, Depth, Deeper<Count>>}`}`
    : '...';
