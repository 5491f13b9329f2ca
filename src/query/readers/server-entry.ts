import type { ReadableStore } from '../cache/caches.js';
import { selectEntry, type Definition } from '../definition/definition.js';
import { hasLoaded, shownBy, type Entry } from '../state/entry.js';
import type { ReadOptions } from './read-options.js';

/**
 * Finds the entry that a server renders. A browser must find the same entry while it hydrates, however late that is. So
 * snapshots and `serverState` are preferred to the store, which may have changed by then.
 */
export function serverEntry(
  store: ReadableStore,
  definition: Definition,
  key: string,
  { snapshots, getServerState, suspends }: ReadOptions,
): Entry | undefined {
  let entry: Entry | undefined;
  for (const pending of snapshots) entry ??= pending.find(definition.name, key);
  if (getServerState) entry ??= selectEntry(definition, getServerState(), key);
  // A suspended component's load puts its data only in the store, so it must look there if nothing else has data.
  const needsStore = suspends ? !hasLoaded(shownBy(entry)) : !getServerState && !snapshots[0];
  return needsStore ? selectEntry(definition, store.getState(), key) : entry;
}
