import { check } from '../../checks/arguments.js';
import { runsOf } from '../../run/store.js';
import type { StoreThunk } from '../../run/store-thunk.js';
import { queriesOf } from '../cache/caches.js';

/**
 * Makes a thunk that tells the queries whether the app is in use. `false` pauses polling. Each `true` resumes it, and
 * reloads the watched entries that are not fresh, or whose poll is overdue.
 * @example addEventListener('visibilitychange', () => store.dispatch(setActive(!document.hidden)));
 */
export function setActive(isActive: boolean): StoreThunk<void> {
  check(typeof isActive === 'boolean', 'setActive', 'true or false', isActive);
  return (dispatch, getState) => {
    const queries = queriesOf(runsOf(dispatch, getState));
    const wasInactive = !queries.isActive;
    queries.isActive = isActive;
    if (isActive) for (const cache of queries.caches.values()) cache.activated(wasInactive);
  };
}
