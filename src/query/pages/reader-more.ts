import type { Send } from '../../run/records.js';
import type { Run } from '../../run/run.js';
import { cacheOf, hostOf } from '../cache/caches.js';
import type { Definition } from '../definition/definition.js';
import type { WatchedStore } from '../definition/query-types.js';
import { loader } from '../readers/load.js';
import { addWatcher } from '../readers/watch.js';
import { mayHaveMore } from '../state/entry.js';

/** Loads an entry's next page for those who watch it. Its failure shows in the state, and it ends if they all leave. */
export function loadMoreForReaders(
  definition: Definition,
  store: WatchedStore,
  key: string,
  params: unknown,
): void {
  const cache = cacheOf(definition, hostOf(store));
  const owner = cache.find(key);
  if (!owner || !mayHaveMore(owner.entry) || owner.callers.nextPage?.size) return;
  const run = (store.dispatch as Send)(loader(definition, 'more')(params)) as Run<unknown, unknown>;
  // A child's effect may come here before its parent has begun to watch.
  let wasWatched = owner.watchers.count > 0;
  function onChange(): void {
    if (owner!.watchers.count > 0) wasWatched = true;
    else if (wasWatched) run.abort();
  }
  void run.outcome().then(addWatcher(definition, store, { isPassive: true, onChange }, { key }));
}
