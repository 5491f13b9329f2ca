import { advice } from '../../checks/advice.js';
import type { LooseAction } from '../../match/action-pattern.js';
import { fold, IDLE, settle, type Slot } from '../../state/fold.js';
import { RESET_ALL } from '../../state/reset.js';
import { defined } from '../../values/fields.js';
import { INVALIDATED, PREFIX, REMOVED, type KeyedPatch } from './actions.js';
import { keepSame, shownBy, type Entry } from './entry.js';
import { repair, trust } from './repair.js';
import { keyTest, type Selection } from './selection.js';
import { entriesOf, findEntry, putEntry, type Table } from './table.js';

/** A query's slice of the state, as the implementation sees it. */
export interface Slice {
  readonly table: Table;
  readonly invalidated?: Invalidated | undefined;
}

/**
 * A count of invalidations and removals, and the keys and parts that the latest one selected. It has neither if all
 * entries were selected. This is how a watcher learns of an invalidation when its key has no entry yet.
 */
export interface Invalidated {
  readonly count: number;
  readonly keys?: readonly string[] | undefined;
  readonly parts?: readonly string[] | undefined;
}

/** One `staleOn` rule. It gives the entries that an action makes stale, if any. */
export type StaleRule = (action: LooseAction) => Selection | undefined;

type Payload = { readonly query?: string; readonly entries?: readonly KeyedPatch[] } & Selection;

/**
 * Makes a query's reducer. Each empty slice is a new object, so that the cache can detect a reset even if the slice was
 * already empty.
 */
export const queryReducer =
  (query: { readonly name: string; hasReduced?: true }, rules: readonly StaleRule[]) =>
  (found: Slice = { table: [] }, action: LooseAction): Slice => {
    const { name } = query;
    query.hasReduced = true;
    const slice = repair(found);
    if (slice !== found)
      console.error(
        `typescript-fsa-routines: query ${name} dropped saved state that it cannot read` +
          advice('. Its undamaged entries are kept, and the others load again when they are used.'),
      );
    const next = reduce(name, rules, slice, action);
    return next === slice ? next : trust(next);
  };

function reduce(name: string, rules: readonly StaleRule[], slice: Slice, action: LooseAction): Slice {
  const { type } = action;
  if (type === RESET_ALL) return { table: [] };
  if (typeof type !== 'string' || !type.startsWith(PREFIX)) {
    if (rules.length === 0) return slice;
    const selections = rules.map((rule) => rule(action)).filter((selection) => !!selection);
    return selections.length > 0 ? invalidate(slice, selections, outdate) : slice;
  }
  const payload = action.payload as Payload;
  if (type === INVALIDATED && (payload.query ?? name) === name)
    return invalidate(slice, [payload], payload.query === name ? outdate : closePages);
  if (payload.query !== name) return slice;
  if (type === REMOVED) return invalidate(slice, [payload], () => undefined);
  let { table } = slice;
  for (const patch of payload.entries ?? [payload as KeyedPatch])
    table = applyPatch(slice.table, table, patch);
  return { ...slice, table };
}

function applyPatch(base: Table, table: Table, patch: KeyedPatch): Table {
  const { key, step, data, draft, dropped = [] } = patch;
  const entry = findEntry(table, key);
  let state = entry?.state ?? IDLE;
  // An entry has one request at a time, so a new one takes the place of any that was pending.
  if (step) state = fold(step.kind === 'started' ? settle(state) : state, step);
  if (data !== undefined)
    state = (state.status === 'pending' ? { ...state, data, settled: 'done' } : { ...state, data }) as Slot;
  const isStale = patch.stale ?? entry?.stale;
  const next = defined({
    entryKey: key,
    state: draft === undefined ? keepSame(shownBy(entry), state) : state,
    shown: draft === undefined ? draft : keepSame(shownBy(entry), { ...state, data: draft } as Slot),
    confirmed: patch.confirmed,
    loadedAt: isStale ? undefined : patch.loadedAt,
    stale: isStale || undefined,
    pages: patch.pages ?? entry?.pages,
  });
  for (const old of dropped) table = putEntry(base, table, old);
  return putEntry(base, table, key, next);
}

const outdate = ({ loadedAt, ...entry }: Entry): Entry => ({ stale: true, ...entry });

const closePages = (entry: Entry): Entry =>
  outdate(entry.pages ? { ...entry, pages: { ...entry.pages, closed: true } } : entry);

/** Changes the selected entries, and notes the selections, for the watchers of keys that have no entry. */
function invalidate(
  slice: Slice,
  selections: readonly Selection[],
  change: (entry: Entry) => Entry | undefined,
): Slice {
  let { table } = slice;
  for (const selection of selections) {
    const isSelected = keyTest(selection);
    for (const entry of selection.key ? [findEntry(table, selection.key)] : entriesOf(table))
      if (entry && isSelected(entry.entryKey))
        table = putEntry(slice.table, table, entry.entryKey, change(entry));
  }
  const keys = selections.map(({ key }) => key).filter((key) => key !== undefined);
  const parts = selections.map(({ part }) => part).filter((part) => part !== undefined);
  const isForAll = keys.length + parts.length < selections.length;
  const count = (slice.invalidated?.count ?? 0) + 1;
  return { ...slice, table, invalidated: isForAll ? { count } : { count, keys, ...(parts[0] && { parts }) } };
}

/** Gives the selections of the latest invalidation or removal. */
export const selectionsOf = ({ keys, parts = [] }: Invalidated): Selection[] =>
  keys ? [...keys.map((key) => ({ key })), ...parts.map((part) => ({ part }))] : [{}];
