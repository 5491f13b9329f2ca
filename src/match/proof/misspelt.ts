import type { P } from 'ts-pattern';
import type { ActionPattern, MatchedAction } from '../action-pattern.js';
import type { FactsOf, KindOf } from './matcher-facts.js';
import type { Deeper, IsUnion, Primitive, TooDeep } from './type-facts.js';

/**
 * What is wrong with a pattern that `P.Pattern` lets through, as the text of an error: a field that the input does
 * not have, beside one that it has, or a creator of none of its actions. For a good pattern it is `never`.
 */
export type Misspelt<Input, Pattern> = unknown extends Input
  ? never
  : [Pattern] extends [ActionPattern]
    ? StrayText<StrayCreator<Input, Pattern>>
    : StrayText<StrayKeys<Input, Pattern, []>>;

/** Among the stray keys of a pattern, `false` stands for a creator of none of the input's actions. */
export type StrayCreator<Value, Creator> = [
  FieldOf<Value, 'type'> & FieldOf<MatchedAction<Creator>, 'type'>,
] extends [never]
  ? false
  : never;

export type StrayText<Stray> = Stray extends false
  ? 'The input has no such action'
  : `The input has no field ${Stray & (string | number)}`;

export type KeyOf<Value> = Value extends unknown ? keyof Value : never;

export type FieldOf<Value, Key> = Value extends unknown
  ? Key extends keyof Value
    ? Value[Key]
    : never
  : never;

export type ItemOf<Value> = Value extends readonly (infer Item)[] ? Item : never;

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

export type StrayInFields<Value, Pattern, Key extends keyof Pattern, Depth extends unknown[]> =
  Key extends KeyOf<Value> ? StrayKeys<FieldOf<Value, Key>, Pattern[Key], Depth> : Key;
