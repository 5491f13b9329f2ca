import type { P } from 'ts-pattern';
import type { ActionPattern, MatchedAction } from '../action-pattern.js';
import type { FactsOf, KindOf } from './matcher-facts.js';
import type { Deeper, IsUnion, Primitive, TooDeep } from './type-facts.js';

/**
 * Finds mistakes that `P.Pattern` accepts, and gives the text of an error. One is a field that the input does not have,
 * next to a field that it does have. The other is a creator that makes none of the input's actions. For a valid pattern
 * this is `never`.
 */
export type Misspelt<Input, Pattern> = unknown extends Input
  ? never
  : [Pattern] extends [ActionPattern]
    ? StrayText<StrayCreator<Input, Pattern>>
    : StrayText<StrayKeys<Input, Pattern, []>>;

/**
 * `false` if a creator makes none of the input's actions, and otherwise `never`. `false` cannot be a key, so it can be
 * passed along in the same union as the unknown keys.
 */
export type StrayCreator<Value, Creator> = [
  FieldOf<Value, 'type'> & FieldOf<MatchedAction<Creator>, 'type'>,
] extends [never]
  ? false
  : never;

/** The text of the error for an unknown key, or for the `false` of `StrayCreator`. */
export type StrayText<Stray> = Stray extends false
  ? 'The input has no such action'
  : `The input has no field ${Stray & (string | number)}`;

/** The keys of any member of a union. `keyof` gives only the keys that all members share. */
export type KeyOf<Value> = Value extends unknown ? keyof Value : never;

/** The type of a field, in those members of a union that have the field. */
export type FieldOf<Value, Key> = Value extends unknown
  ? Key extends keyof Value
    ? Value[Key]
    : never
  : never;

/** The type of a list's items. */
export type ItemOf<Value> = Value extends readonly (infer Item)[] ? Item : never;

/** The keys, at any depth of a pattern, that the value does not have. */
export type StrayKeys<Value, Pattern, Depth extends unknown[]> = Depth extends TooDeep
  ? never
  : [Pattern] extends [Primitive]
    ? never
    : true extends IsUnion<Pattern> | (unknown extends Value | Pattern ? true : false)
      ? never
      : Pattern extends ActionPattern & { [P.matcher]: unknown }
        ? Function extends Value
          ? never
          : StrayCreator<Value, Pattern>
        : FactsOf<Pattern> extends { kind: infer Kind; inner: infer Inner }
          ? Kind extends 'or' | 'and'
            ? StrayInEach<Value, ItemOf<Inner>, Deeper<Depth>>
            : Kind extends 'not' | 'optional' | 'select' | 'array'
              ? StrayKeys<Kind extends 'array' ? ItemOf<Value> : Value, Inner, Deeper<Depth>>
              : never
          : Pattern extends readonly (infer Item)[]
            ? StrayInItems<Value, Item, Deeper<Depth>>
            : StrayInFields<Exclude<Value, Primitive>, Pattern, keyof Pattern, Deeper<Depth>>;

/** `StrayKeys` for each pattern in a union. */
export type StrayInEach<Value, Patterns, Depth extends unknown[]> = Patterns extends unknown
  ? StrayKeys<Value, Patterns, Depth>
  : never;

/** A spread `P.array` among a tuple's items is a pattern of the list, and any other is a pattern of an item. */
export type StrayInItems<Value, Item, Depth extends unknown[]> = Item extends unknown
  ? StrayKeys<
      ItemOf<Value> | (KindOf<Item> extends string ? Extract<Value, readonly unknown[]> : never),
      Item,
      Depth
    >
  : never;

/** The keys of an object pattern that the value lacks, and the unknown keys inside its other fields. */
export type StrayInFields<Value, Pattern, Key extends keyof Pattern, Depth extends unknown[]> =
  Key extends KeyOf<Value> ? StrayKeys<FieldOf<Value, Key>, Pattern[Key], Depth> : Key;
