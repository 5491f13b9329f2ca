import { check } from '../../checks/arguments.js';
import { runsOf } from '../../run/store.js';
import type { StoreThunk } from '../../run/store-thunk.js';
import { queriesOf } from '../cache/caches.js';
import type { Owner } from '../owner/owner.js';
import { SOMEONE } from '../owner/scheduler.js';

/**
 * A thunk that says whether anyone is looking. While false, polls wait. Each true loads the watched entries that are
 * not fresh, or whose poll has fallen due.
 * @example addEventListener('visibilitychange', () => store.dispatch(setActive(!document.hidden)));
 */
export function setActive(isActive: boolean): StoreThunk<void> {
  check(typeof isActive === 'boolean', 'setActive', 'true or false', isActive);
  return (dispatch, getState) => {
    const queries = queriesOf(runsOf(dispatch, getState));
    queries.isActive = isActive;
    if (!isActive) return;
    for (const cache of queries.caches.values()) {
      for (const owner of cache.ownersOf({})) cache.defer(() => refresh(owner));
      cache.sync();
    }
  };
}

/** Loads an entry if it is watched, and is not fresh or its poll has fallen due. An entry that was reset stays so. */
function refresh(owner: Owner): void {
  const { cache, content } = owner;
  cache.catchUp();
  if (!cache.page.isActive || owner.watchers.count === 0 || !content.entry) return;
  if (!content.isFresh) owner.requests.wantReload();
  owner.reconcile(SOMEONE);
}
