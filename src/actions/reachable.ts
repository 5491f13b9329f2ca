// Finds the named failures that no error can be. An error's type is often only a claim, and `Error` says nothing
// of what its subclasses add, so a pattern is refused only where it contradicts what the type does say.
import type { FactsOf } from '../match/proof/matcher-facts.js';
import type { Overlapping } from '../match/proof/may-match.js';
import type { FieldOf, ItemOf, KeyOf } from '../match/proof/misspelt.js';
import type { Deeper, Primitive } from '../match/proof/type-facts.js';
import type { SerializedError } from './serialize-error.js';

/** The names whose patterns no such error matches. `timeout` can fail any routine, whatever its error's type. */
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

/** A worker may throw a string where its error is said to be an object. A field is what its type says. */
export type CanBe<Value, Type, Depth extends unknown[]> = [Overlapping<Value, Type>] extends [never]
  ? [Depth, Extract<Value, Primitive>] extends [[], never]
    ? true
    : false
  : true;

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

export type AllCanMatch<Value, Patterns, Depth extends unknown[]> = false extends (
  Patterns extends unknown ? (true extends CanMatch<Value, Patterns, Depth> ? true : false) : never
)
  ? false
  : true;

/** A wildcard such as `P.string`, or `P.instanceOf`. What `serializeError` gives is no instance of a class. */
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

/** A tuple's items are tried against any item of the list. One that is spread may stand for none. */
export type CanMatchList<Value, Pattern extends readonly unknown[], Depth extends unknown[]> = [
  Value,
] extends [readonly unknown[] | undefined | null]
  ? number extends Pattern['length']
    ? true
    : AllCanMatch<ItemOf<Value>, Pattern[number], Deeper<Depth>>
  : true;

/** A plain `Error` may have any field. Another member that lacks one is held to what the rest say of it. */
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
