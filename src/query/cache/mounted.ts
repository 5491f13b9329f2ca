import type { Host } from '../../run/run-record.js';
import { runsOf } from '../../run/store.js';
import { definitions, type Definition } from '../definition/definition.js';
import type { Slice } from '../state/reducer.js';
import { repair } from '../state/repair.js';
import { queriesOf } from './caches.js';

/** Lists the queries whose reducers a store has, each with its slice. Of two with one name, the one in use wins. */
export function mountedQueries({
  dispatch,
  getState,
}: Pick<Host, 'dispatch' | 'getState'>): [Definition, Slice][] {
  const known = new Map(definitions);
  for (const [name, { definition }] of queriesOf(runsOf(dispatch, getState)).caches)
    known.set(name, definition);
  return [...known.values()].flatMap((definition) => {
    const slice = findSlice(definition, getState());
    return slice ? [[definition, slice]] : [];
  });
}

function findSlice({ sliceOf }: Definition, state: unknown): Slice | undefined {
  try {
    const slice = sliceOf(state);
    const table: unknown = slice?.table;
    // The app's own slice may have this name, and a field called `table`.
    const isTable = Array.isArray(table)
      ? table.length === 0 || table.some((entry) => 'entryKey' in Object(entry))
      : 'branches' in Object(table);
    return isTable ? repair(slice) : undefined;
  } catch {
    // The query's `slice` option has thrown, so the query belongs to another store.
    return undefined;
  }
}
