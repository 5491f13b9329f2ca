import { check } from '../../checks/arguments.js';
import { runsOf } from '../../run/store.js';
import type { StoreThunk } from '../../run/store-thunk.js';
import { queriesOf } from '../cache/caches.js';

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
    if (isActive) for (const cache of queries.caches.values()) cache.activated();
  };
}
