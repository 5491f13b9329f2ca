// Finds the named failures whose pattern can match no error. An error's type is often only what the user claims, and
// `Error` says nothing about the fields of its subclasses. So a pattern is refused only where it contradicts what the
// type does say, such as `{ status: '404' }` against `{ status: number }`.
import type { FactsOf } from '../match/proof/matcher-facts.js';
import type { Overlapping } from '../match/proof/may-match.js';
import type { FieldOf, ItemOf, KeyOf } from '../match/proof/misspelt.js';
import type { Deeper, Primitive } from '../match/proof/type-facts.js';
import type { SerializedError } from './serialize-error.js';

/**
 * The names of the failures whose patterns match no error of type `Err`. A pattern for a `TimeoutError` is always
 * accepted, since the `timeout` policy can fail any routine, whatever its error type.
 */
export type DeadNames<Err, Patterns, Name extends keyof Patterns = keyof Patterns> = Name extends unknown
  ? true extends (Patterns[Name] extends { name: 'TimeoutError' } ? true : CanMatch<Err, Patterns[Name], []>)
    ? never
    : Name
  : never;

/** Includes `true` unless it is certain that no value matches. */
export type CanMatch<Value, Pattern, Depth extends unknown[]> = Depth extends { length: 6 }
  ? true
  : true extends (unknown extends Value | Pattern ? true : false) | ([Value] extends [never] ? true : false)
    ? true
    : Pattern extends Primitive
      ? CanBe<Value, Pattern, Depth>
      : FactsOf<Pattern> extends { kind: infer Kind; inner: infer Inner }
        ? CanMatchKind<Value, Pattern, Kind, Inner, Depth>
        : Pattern extends readonly unknown[]
          ? CanMatchList<Value, Pattern, Depth>
          : // The shape of a class has fields that its pattern never looks at.
            Pattern extends Record<string, unknown>
            ? CanMatchObject<Value, Value, Pattern, Depth>
            : true;

/**
 * Whether a value can be of the primitive `Type`. At the top level, an error that is typed as an object still can,
 * since a worker may throw a string. A field of the error is taken to be what its type says.
 */
export type CanBe<Value, Type, Depth extends unknown[]> = [Overlapping<Value, Type>] extends [never]
  ? [Depth, Extract<Value, Primitive>] extends [[], never]
    ? true
    : false
  : true;

/** `CanMatch` for one of `P`'s patterns. `Kind` says which it is, and `Inner` is what it holds. */
export type CanMatchKind<Value, Pattern, Kind, Inner, Depth extends unknown[]> = Kind extends 'or'
  ? CanMatch<Value, ItemOf<Inner>, Depth>
  : Kind extends 'and'
    ? AllCanMatch<Value, ItemOf<Inner>, Depth>
    : Kind extends 'select'
      ? CanMatch<Value, Inner, Depth>
      : Kind extends 'optional'
        ? CanMatch<Value, Inner | undefined, Depth>
        : // A `P.when` has no `select`, and may hold for any value.
          [Kind, Pattern] extends ['default', { select: unknown }]
          ? CanPassGuard<Value, Inner, Depth>
          : true;

/** Whether every pattern in a union can match the value. */
export type AllCanMatch<Value, Patterns, Depth extends unknown[]> = false extends (
  Patterns extends unknown ? (true extends CanMatch<Value, Patterns, Depth> ? true : false) : never
)
  ? false
  : true;

/**
 * Whether a value can pass a wildcard such as `P.string`, or a `P.instanceOf`. A `SerializedError` is plain data, so it
 * never passes `P.instanceOf`.
 */
export type CanPassGuard<Value, Proved, Depth extends unknown[]> = {} extends Proved
  ? true
  : [Proved] extends [Primitive]
    ? CanBe<Value, Proved, Depth>
    : [NonNullable<Value>, SerializedError, string] extends [
          SerializedError,
          NonNullable<Value>,
          keyof NonNullable<Value>,
        ]
      ? [Extract<Proved, Primitive | Record<string, unknown>>] extends [never]
        ? false
        : true
      : true;

/**
 * Whether a tuple pattern can match a list. Each of its items is tried against the type of any item of the list. A
 * pattern with a spread is always accepted, since the spread may stand for no items.
 */
export type CanMatchList<Value, Pattern extends readonly unknown[], Depth extends unknown[]> = [
  Value,
] extends [readonly unknown[] | undefined | null]
  ? number extends Pattern['length']
    ? true
    : AllCanMatch<ItemOf<Value>, Pattern[number], Deeper<Depth>>
  : true;

/**
 * Whether an object pattern can match one `Member` of the union `Value`. A plain `Error` may have any field. If any
 * other member lacks a field, the pattern is checked against that field's type in the rest of the union.
 */
export type CanMatchObject<Member, Value, Pattern, Depth extends unknown[]> = Member extends Pattern
  ? true
  : Member extends Primitive
    ? [Depth, Value] extends [[], Primitive]
      ? true
      : false
    : false extends CanMatchField<
          Member,
          keyof Member extends keyof Error ? Member : Value,
          Pattern,
          keyof Pattern,
          Depth
        >
      ? false
      : true;

/** Whether the pattern for one field can match. It always can if the type says nothing about that field. */
export type CanMatchField<Member, Value, Pattern, Key extends keyof Pattern, Depth extends unknown[]> =
  Key extends KeyOf<Exclude<Value, Primitive>>
    ? true extends CanMatch<
        FieldOf<Key extends keyof Member ? Member : Value, Key>,
        Pattern[Key],
        Deeper<Depth>
      >
      ? true
      : false
    : true;
