import type { ReadableStore } from '../cache/caches.js';
import { selectEntry, type Definition } from '../definition/definition.js';
import { hasAnswer, shownBy, type Entry } from '../state/entry.js';
import type { ReadOptions } from './read-options.js';

/**
 * Finds the entry that a server renders. A browser must find the same while it hydrates, however late that is, so a
 * snapshot and the server's state come before the store, which may have changed by then.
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
  // A suspended reader's load ends in the store, and nowhere else.
  const needsStore = suspends ? !hasAnswer(shownBy(entry)) : !getServerState && !snapshots[0];
  return needsStore ? selectEntry(definition, store.getState(), key) : entry;
}
