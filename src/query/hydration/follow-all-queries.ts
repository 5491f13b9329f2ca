import type { StoreRuns } from '../../run/records.js';
import { perStore } from '../../run/store.js';
import { queriesOf, type ReadableStore } from '../cache/caches.js';

const followingOf = /* @__PURE__ */ perStore('following', () => ({ hasBegun: false }));

/**
 * Has a store's caches look at every new state from now on. A cache with no watcher would otherwise first see an old
 * invalidation when the next page renders, and take it for newer than that page.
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
        // Its `slice` option has thrown. The app may have taken out the reducer of a query that it no longer uses.
      }
    }
  });
}
