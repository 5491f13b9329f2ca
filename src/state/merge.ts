import type { LooseAction } from '../match/action-pattern.js';
import { equalsOneOf } from '../values/equal.js';
import { isPlainObject } from '../values/plain-object.js';

/** A success: typescript-fsa's `{ params, result }`, or the bare result that a named stage carries. */
export type Merged<Result> = Result | { readonly params?: unknown; readonly result: Result };

/** An item of a list that is kept by `id`. */
export interface Identified {
  readonly id: string | number;
}

/** The type of `merge`. Each function takes the list so far and a success, and never mutates. */
export interface Merges {
  /** The result replaces the data. */
  readonly replace: <Data>(data: Data | undefined, done: Merged<Data>) => Data;
  /** Empties the list. */
  readonly clear: <Item>(list: readonly Item[] | undefined) => Item[];
  /** Appends the result, or each of its items. */
  readonly concat: <Item>(
    list: readonly Item[] | undefined,
    done: Merged<NoInfer<Item> | readonly NoInfer<Item>[]>,
  ) => Item[];
  /** Removes the items that equal the result by value, or the params if there is no result. */
  readonly remove: <Item>(list: readonly Item[] | undefined, done: unknown) => Item[];
  /**
   * Removes items by id. The id is the first of these that exists: the result's `id`, the params' `id`, the params
   * themselves, or the result itself. With named stages, a result of the same type as the list's ids is used before the
   * params. A list of results or params removes several items.
   */
  readonly removeById: <Item extends Identified>(list: readonly Item[] | undefined, done: unknown) => Item[];
  /** The result, or each of its items, replaces the item with its `id`. */
  readonly replaceById: <Item extends Identified>(
    list: readonly Item[] | undefined,
    done: Merged<NoInfer<Item> | readonly NoInfer<Item>[]>,
  ) => Item[];
  /** The result, or each of its items, replaces the item with its `id`, or else is appended. */
  readonly upsertById: <Item extends Identified>(
    list: readonly Item[] | undefined,
    done: Merged<NoInfer<Item> | readonly NoInfer<Item>[]>,
  ) => Item[];
  /** The fields of the result, or of each of its items, are laid over the item with its `id`. */
  readonly patchById: <Item extends Identified>(
    list: readonly Item[] | undefined,
    done: Merged<Partial<NoInfer<Item>> | readonly Partial<NoInfer<Item>>[]>,
  ) => Item[];
}

type List = readonly unknown[] | undefined;

/**
 * Reads the params and the result from a success. A named stage's payload is the result alone (`bare`), and its params
 * are in the action's `meta`. `switch.reducer` passes that action after the payload.
 */
function open(done: unknown, action?: LooseAction): { params?: unknown; result?: unknown; bare?: true } {
  const keys = isPlainObject(done) ? Object.keys(done) : [];
  const wrapped = keys.length > 0 && keys.every((key) => key === 'params' || key === 'result');
  return wrapped ? (done as object) : { params: action?.meta?.params, result: done, bare: true };
}

const many = (value: unknown): readonly unknown[] =>
  Array.isArray(value) ? value : value === undefined ? [] : [value];
const idOf = (item: unknown): unknown => (item as Partial<Identified> | null | undefined)?.id;
const isId = (value: unknown): boolean => typeof value === 'string' || typeof value === 'number';

/** Keeps the same list when nothing in it changed. */
const changed = (list: readonly unknown[], next: readonly unknown[]): readonly unknown[] =>
  next.length === list.length && next.every((item, index) => item === list[index]) ? list : next;

/** A field that is `undefined` is passed over, as it would be once the action had been through JSON. */
function patch(item: unknown, given: unknown): unknown {
  const fields = Object.entries(given as object).filter(([, value]) => value !== undefined);
  return { ...(item as object), ...Object.fromEntries(fields) };
}

function itemsById(done: unknown, action?: LooseAction): Map<unknown, unknown> {
  const { params, result } = open(done, action);
  // A response such as null or 'OK' is not an item, and must not replace the item whose id is in the params.
  const items = many(result).filter((item) => typeof item === 'object' && item !== null);
  return new Map(items.map((item) => [idOf(item) ?? idOf(params) ?? params, item]));
}

const updateById =
  (update: (item: unknown, given: unknown) => unknown) =>
  (list: List = [], done: unknown, action?: LooseAction): unknown => {
    const given = itemsById(done, action);
    return changed(
      list,
      list.map((item) => (given.has(idOf(item)) ? update(item, given.get(idOf(item))) : item)),
    );
  };

/**
 * Ways to combine a success with a list: as a reducer's `merge` option, or as a `.case()` handler.
 * @example reducerWithInitialState<Todo[]>([]).case(add.async.done, merge.concat)
 */
export const merge = {
  replace: (_data: unknown, done: unknown) => open(done).result,
  clear: (list: List = []) => changed(list, []),
  concat: (list: List = [], done: unknown) => changed(list, [...list, ...many(open(done).result)]),
  remove(list: List = [], done: unknown, action?: LooseAction) {
    const { params, result } = open(done, action);
    const named = result ?? params;
    // By value, since a replayed action's objects are not the ones in the list.
    const isUnwanted = equalsOneOf([named, ...many(named)], 'merge.remove');
    return changed(
      list,
      list.filter((item) => !isUnwanted(item)),
    );
  },
  removeById(list: List = [], done: unknown, action?: LooseAction) {
    const { params, result, bare } = open(done, action);
    const [results, asked] = [many(result), many(params)];
    // A `.case()` handler cannot see the params of a routine with named stages, so such a routine's worker returns the
    // id. A bare result of the same type as the list's ids therefore takes priority over the params.
    const idTypes = new Set(bare ? list.map((item) => typeof idOf(item)) : []);
    const returned = results.some((each) => each !== '' && idTypes.has(typeof each));
    const candidates = [results.map(idOf), returned ? results : [], asked.map(idOf), asked, results];
    const ids = new Set(candidates.find((each) => each.some(isId)));
    return changed(
      list,
      list.filter((item) => !ids.has(idOf(item))),
    );
  },
  replaceById: /* @__PURE__ */ updateById((_item, given) => given),
  upsertById(list: List = [], done: unknown, action?: LooseAction) {
    const given = itemsById(done, action);
    const added = new Map(given);
    const replaced = list.map((item) => {
      added.delete(idOf(item));
      return given.get(idOf(item)) ?? item;
    });
    return changed(list, [...replaced, ...added.values()]);
  },
  patchById: /* @__PURE__ */ updateById(patch),
} as Merges;
