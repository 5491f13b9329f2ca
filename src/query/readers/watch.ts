import { check } from '../../checks/arguments.js';
import { demandDelay } from '../../checks/limits.js';
import { cacheOf, hostOf } from '../cache/caches.js';
import type { Definition } from '../definition/definition.js';
import type { KeyedParams } from '../definition/keyed-params.js';
import type { WatchedStore } from '../definition/query-types.js';
import type { Mount, Watcher } from '../owner/watchers.js';

/** The entry to watch. A passive watcher, which never causes a load, needs only `key`. Only a hook gives `mount`. */
interface Watch {
  readonly key: string;
  readonly keyedParams?: KeyedParams;
  readonly mount?: Mount;
}

/** Throws if `pollEvery` is not a delay that `setTimeout` supports. 0 is allowed, and means no polling. */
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
