// State from outside, such as saved state, may hold anything where a query's slice belongs. All that reads a slice gets
// it from here, and so can trust its shape.
import type { Entry } from './entry.js';
import type { Invalidated, Slice } from './reducer.js';
import { findEntry, NO_ENTRIES, putEntry, WIDTH, type Table } from './table.js';

type Unchecked<Value> = Partial<Value> | null | undefined;

/** The sound form of each slice that has come from outside, so that no slice is examined twice. */
const soundForms = /* @__PURE__ */ new WeakMap<object, Slice>();

/** Marks a slice that the reducer has made. It is not enumerable, so neither a copy nor saved state has it. */
const TRUSTED: unique symbol = /* @__PURE__ */ Symbol.for('typescript-fsa-routines/1/trusted');

/** Records that a new slice needs no examination. An entry in the `WeakMap` would cost a fifth of a load. */
export const trust = (slice: Slice): Slice => Object.defineProperty(slice, TRUSTED, { value: true });

/** Gives the slice itself if it is sound. Otherwise it gives a slice of the entries that are undamaged, if any. */
export function repair(found: unknown): Slice {
  const slice = Object(found) as Slice;
  if (TRUSTED in slice) return slice;
  let sound = soundForms.get(slice);
  if (!sound) {
    sound = examine(slice);
    soundForms.set(slice, sound).set(sound, sound);
  }
  return sound;
}

function examine(slice: Slice): Slice {
  const entries: Entry[] = [];
  let isSound = slice.invalidated === undefined || isInvalidated(slice.invalidated);
  const nodes = new Set<unknown>([slice.table]);
  for (const node of nodes) {
    const branches = (node as Unchecked<{ branches: unknown }>)?.branches;
    if (Array.isArray(branches)) {
      isSound &&= branches.length === WIDTH;
      for (const branch of branches) nodes.add(branch);
    } else if (Array.isArray(node)) {
      for (const entry of node as Unchecked<Entry>[]) {
        if (isEntry(entry)) entries.push(entry);
        else isSound = false;
      }
    } else isSound = false;
  }
  // An entry that is in the wrong branch, or is there twice, could be listed but never found or replaced.
  if (isSound && entries.every((entry) => findEntry(slice.table, entry.entryKey) === entry)) return slice;
  return {
    table: entries.reduce<Table>((table, entry) => putEntry(NO_ENTRIES, table, entry.entryKey, entry), []),
  };
}

const isText = (value: unknown): boolean => typeof value === 'string' && value !== '';

const isState = (state: Unchecked<Entry['state']>): boolean =>
  ['idle', 'pending', 'done', 'failed'].includes(state?.status as string);

function isEntry(entry: Unchecked<Entry>): entry is Entry {
  const { entryKey, state, shown = state, loadedAt = 0, pages = { count: 1 } } = entry ?? {};
  return (
    isText(entryKey) && isState(state) && isState(shown) && Number.isFinite(loadedAt) && pages?.count >= 0
  );
}

function isInvalidated(invalidated: Unchecked<Invalidated>): boolean {
  const { count, keys = [], parts = [] } = invalidated ?? {};
  return Number.isFinite(count) && [keys, parts].every((list) => Array.isArray(list) && list.every(isText));
}
