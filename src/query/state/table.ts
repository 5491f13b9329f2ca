// A query's entries, stored as a tree that branches on the hash of their keys. Changing an entry copies only the path
// to it, where a flat object would have to be copied whole.
import type { Entry } from './entry.js';

/** A short list of entries, or sixteen smaller tables. */
export type Table = readonly Entry[] | { readonly branches: readonly Table[] };

/** Stands for the table of a slice that is not there yet. */
export const NO_ENTRIES: Table = [];

/** How many branches a table has. */
export const WIDTH = 16;
const MAX_LIST = 8;
/** A 32-bit hash has this many hexadecimal digits, and each level of the tree branches on one of them. */
const MAX_DEPTH = 8;

/** Saved state depends on this function, so it can never change. */
function hashOf(key: string): number {
  let hash = 0;
  for (let index = 0; index < key.length; index++) {
    hash = Math.imul(hash ^ key.charCodeAt(index), 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  return hash;
}

const digitOf = (hash: number, depth: number): number => (hash >>> (4 * depth)) % WIDTH;

function findIn(list: readonly Entry[], key: string): Entry | undefined {
  for (const entry of list) if (entry.entryKey === key) return entry;
  return undefined;
}

/** Finds a key's entry. */
export function findEntry(table: Table, key: string): Entry | undefined {
  const hash = hashOf(key);
  for (let depth = 0; 'branches' in table; depth++) table = table.branches[digitOf(hash, depth)]!;
  return findIn(table, key);
}

/**
 * Gives the table with a key's entry replaced, added or, given none, removed.
 * @param base The table before the action, which is never changed. A branch that an earlier call has copied from it is
 * changed in place, so a write to many entries copies each branch once.
 */
export function putEntry(base: Table, table: Table, key: string, entry?: Entry): Table {
  const hash = hashOf(key);
  function put(old: Table, node: Table, depth: number): Table {
    if (!('branches' in node)) return putInList(node, key, entry, depth);
    const digit = digitOf(hash, depth);
    const copy = (node === old ? { branches: node.branches.slice() } : node) as { branches: Table[] };
    const { branches } = copy;
    branches[digit] = put('branches' in old ? old.branches[digit]! : old, branches[digit]!, depth + 1);
    return !entry && branches.every((branch) => (branch as Entry[]).length === 0) ? [] : copy;
  }
  return put(base, table, 0);
}

function putInList(table: readonly Entry[], key: string, entry: Entry | undefined, depth: number): Table {
  const list = table.filter(({ entryKey }) => entryKey !== key);
  if (entry) list.push(entry);
  if (list.length <= MAX_LIST || depth === MAX_DEPTH) return list;
  const branches = Array.from({ length: WIDTH }, (): Entry[] => []);
  for (const each of list) branches[digitOf(hashOf(each.entryKey), depth)]!.push(each);
  return { branches };
}

/** Lists every entry. */
export const entriesOf = (table: Table): readonly Entry[] =>
  'branches' in table ? table.branches.flatMap(entriesOf) : table;

/** Visits each key whose entry is not the same object in both tables. It skips the branches that they share. */
export function compareTables(
  before: Table,
  after: Table,
  visit: (key: string, entry?: Entry) => void,
): void {
  if ('branches' in before && 'branches' in after) {
    for (let digit = 0; digit < WIDTH; digit++)
      if (before.branches[digit] !== after.branches[digit])
        compareTables(before.branches[digit]!, after.branches[digit]!, visit);
    return;
  }
  // At least one of the two is a short list, so these searches take linear time in all.
  const olds = entriesOf(before);
  const news = entriesOf(after);
  for (const entry of news) if (!olds.includes(entry)) visit(entry.entryKey, entry);
  for (const old of olds) if (!news.includes(old) && !findIn(news, old.entryKey)) visit(old.entryKey);
}
