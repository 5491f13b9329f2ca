// The part of `Unmatched` for tuples, arrays and other collections.
import type { FactsOf } from './matcher-facts.js';
import type { IsLiteral } from './type-facts.js';

/** Any array or tuple. */
export type List = readonly unknown[];

/**
 * Lets `Unmatched` be passed to these types as a type argument. They cannot import it, because its file imports this
 * file. `Apply` sets `given` to a value and a pattern, and reads the result from `left`.
 */
export interface ItemRule {
  readonly given: [value: unknown, pattern: unknown];
  readonly left: unknown;
}

/** `Unmatched<Value, Pattern>`, computed through an `ItemRule`. */
export type Apply<Value, Pattern, Rule extends ItemRule> = (Rule & { given: [Value, Pattern] })['left'];

/**
 * What a tuple pattern leaves unmatched. If every item is covered, nothing is left. That is tested first, because
 * splitting the tuple costs the compiler a level of recursion for each item.
 */
export type UnmatchedTuple<Value, Pattern extends List, Rule extends ItemRule> = Value extends List
  ? [Value['length'], IsLiteral<Pattern['length']>] extends [Pattern['length'], true]
    ? {
        [Index in keyof Pattern]: Apply<Value[Index & keyof Value], Pattern[Index], Rule>;
      } extends readonly never[]
      ? never
      : UnmatchedList<Value, Pattern, Rule>
    : UnmatchedList<Value, Pattern, Rule>
  : Value;

/** What a tuple pattern leaves. It takes items from the front, and from the back once it meets a spread. */
export type UnmatchedList<Value, Pattern, Rule extends ItemRule> = Value extends List
  ? Pattern extends readonly []
    ? NonEmpty<Value>
    : Pattern extends readonly [infer First, ...infer Rest]
      ? Empty<Value> | UnmatchedFront<NonEmpty<Value>, First, Rest, Rule>
      : Pattern extends readonly [...infer Rest, infer Last]
        ? Empty<Value> | UnmatchedBack<WithLast<NonEmpty<Value>>, Last, Rest, Rule>
        : Pattern extends readonly (infer Spread)[]
          ? IsSpread<Spread> extends true
            ? Apply<Value, Spread, Rule>
            : Value
          : Value
  : Value;

/** Tells `[...P.array()]` from an array of patterns whose length is not known. */
export type IsSpread<Pattern> =
  FactsOf<Pattern> extends { kind: infer Kind; inner: infer Inner }
    ? Kind extends 'select'
      ? IsSpread<Inner>
      : Kind extends 'array'
        ? true
        : false
    : false;

/** `[]` if a list of this type can be empty, and otherwise `never`. */
export type Empty<Value> = [] extends Value ? [] : never;

/** The lists of a type that are not empty, written as `[First, ...Rest]` so that `infer` can take the first item. */
export type NonEmpty<Value extends List> = Value extends readonly []
  ? never
  : Value extends readonly [unknown, ...List]
    ? Value
    : Value extends readonly [...infer Rest, infer Last]
      ? Rest extends [...List, unknown]
        ? [...NonEmpty<Rest>, Last]
        : [Last] | [Rest[number], ...Rest, Last]
      : Value extends readonly [unknown?, ...infer Rest]
        ? [Value[0], ...Rest]
        : Value;

/** A list that is not empty, written as `[...Rest, Last]` so that `infer` can take the last item. */
export type WithLast<Value> = Value extends readonly [...List, unknown]
  ? Value
  : Value extends readonly [infer First, ...infer Rest]
    ? Rest[number][] extends Rest
      ? [First] | [First, ...Rest, Rest[number]]
      : [First, ...(Empty<Rest> | WithLast<NonEmpty<Rest>>)]
    : never;

/** What a tuple pattern leaves of a list, given the pattern for the first item and those for the rest. */
export type UnmatchedFront<Value, First, Rest, Rule extends ItemRule> = Value extends readonly [
  infer Item,
  ...infer Others,
]
  ? [UnmatchedList<Others, Rest, Rule>] extends [infer OthersLeft extends List]
    ? [Others] extends [OthersLeft]
      ? Value
      : Split<Item, First, Others, OthersLeft, Rule> extends infer Parts extends [unknown, List]
        ? Prepend<Parts>
        : Value
    : Value
  : Value;

/** What a tuple pattern leaves of a list, given the pattern for the last item and those for the rest. */
export type UnmatchedBack<Value, Last, Rest, Rule extends ItemRule> = Value extends readonly [
  ...infer Others,
  infer Item,
]
  ? [UnmatchedList<Others, Rest, Rule>] extends [infer OthersLeft extends List]
    ? [Others] extends [OthersLeft]
      ? Value
      : Split<Item, Last, Others, OthersLeft, Rule> extends infer Parts extends [unknown, List]
        ? Append<Parts>
        : Value
    : Value
  : Value;

/**
 * The ways in which a list can fail to match, as `[item, other items]` pairs: either the item fails, or the other items
 * do.
 */
export type Split<Item, Pattern, Others, OthersLeft, Rule extends ItemRule> = Item extends unknown
  ? Apply<Item, Pattern, Rule> extends infer Left
    ? [Item] extends [Left]
      ? [Item, Others]
      : | (Left extends unknown ? [Left, Others] : never)
        | (OthersLeft extends unknown ? [Item, OthersLeft] : never)
    : never
  : never;

/** Turns each pair from `Split` back into a list, with the item first. */
export type Prepend<Parts> = Parts extends [infer Item, infer Others extends List]
  ? [Item, ...Others]
  : never;
/** Turns each pair from `Split` back into a list, with the item last. */
export type Append<Parts> = Parts extends [infer Item, infer Others extends List] ? [...Others, Item] : never;

/** What `P.array`, `P.set`, `P.map` and `P.record` leave. Each covers a collection if it covers every item. */
export type UnmatchedItems<Value, Kind, Inner, Rule extends ItemRule> = Value extends unknown
  ? [Kind, Value, Inner] extends ['array', infer Whole extends List, unknown]
    ? [Left<Whole[number], Inner, Rule>] extends [never]
      ? never
      : NonEmpty<Whole>
    : [ItemsLeft<Value, Kind, Inner, Rule>] extends [never]
      ? never
      : Value
  : never;

/** What is left unmatched of the keys and items of a set, a map or a record. It is `never` if all are covered. */
export type ItemsLeft<Value, Kind, Inner, Rule extends ItemRule> = [Kind, Value] extends [
  'set',
  Set<infer Item>,
]
  ? Left<Item, Inner, Rule>
  : Inner extends [infer KeyPattern, infer ItemPattern]
    ? [Kind, Value] extends ['map', Map<infer Key, infer Item>]
      ? Left<Key, KeyPattern, Rule> | Left<Item, ItemPattern, Rule>
      : // Without an index signature, an object may have more fields than its type lists.
        [Kind, string] extends ['record', keyof Value]
        ? Left<string, KeyPattern, Rule> | Left<Value[keyof Value], ItemPattern, Rule>
        : Value
    : Value;

/**
 * What a collection's pattern leaves of one item. With no argument, as in `P.array()`, the items' pattern is `unknown`,
 * and every item matches.
 */
export type Left<Item, Pattern, Rule extends ItemRule> = 0 extends 1 & Pattern
  ? Item
  : unknown extends Pattern
    ? never
    : Apply<Item, Pattern, Rule>;
