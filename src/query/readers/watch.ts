import { check } from '../../checks/arguments.js';
import { demandDelay } from '../../checks/limits.js';
import { cacheOf, hostOf } from '../cache/caches.js';
import type { Definition } from '../definition/definition.js';
import type { KeyedParams } from '../definition/keyed-params.js';
import type { WatchedStore } from '../definition/query-types.js';
import type { Mount, Watcher } from '../owner/watchers.js';

/** The entry that a watcher is for. A passive watcher needs only its key, and only a reader has a `mount`. */
export interface Watch {
  readonly key: string;
  readonly keyedParams?: KeyedParams;
  readonly mount?: Mount;
}

/** Refuses an interval that a timer cannot keep. With 0 there is no polling. */
export function demandInterval(pollEvery: number | undefined): void {
  if (pollEvery !== undefined) demandDelay(pollEvery, 'pollEvery');
}

/** Adds a watcher to an entry, until the function that it returns is called. */
export function addWatcher(
  definition: Definition,
  store: WatchedStore,
  watcher: Watcher,
  { key, keyedParams, mount }: Watch,
): () => void {
  check(store?.subscribe, 'watch', 'a store', store);
  const cache = cacheOf(definition, hostOf(store));
  const owner = cache.ownerOf(key);
  let unsubscribe: (() => void) | undefined = cache.subscribe(store);
  owner.watch(watcher, keyedParams, mount);
  return () => {
    if (!unsubscribe) return;
    unsubscribe();
    unsubscribe = undefined;
    owner.unwatch(watcher);
  };
}
