import type { StoreRuns } from '../../run/records.js';
import { perStore } from '../../run/store.js';
import { queriesOf, type ReadableStore } from '../cache/caches.js';

const followingOf = /* @__PURE__ */ perStore('following/2', () => ({ hasBegun: false }));

/**
 * Subscribes all of a store's caches to the store from now on. Changes are dated when a cache notices them. Without
 * this, a cache with no watcher would notice an old invalidation only when the next snapshot arrives, and would treat
 * it as newer than that snapshot.
 */
export function followAllQueries(store: ReadableStore, runs: StoreRuns): void {
  const following = followingOf(runs);
  if (following.hasBegun) return;
  following.hasBegun = true;
  const { caches } = queriesOf(runs);
  store.subscribe(() => {
    for (const cache of caches.values()) {
      try {
        cache.stateChanged();
      } catch {
        // The query's `slice` option has thrown. The app may have removed the reducer of a query that it no longer
        // uses.
      }
    }
  });
}
