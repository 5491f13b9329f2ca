import { checkCalled } from '../checks/arguments.js';
import { abortEverything } from '../run/abort-all.js';
import { detached } from '../run/attempt.js';
import type { Send } from '../run/records.js';
import { runsOf, whileClosed } from '../run/store.js';
import type { StoreThunk } from '../run/store-thunk.js';
import { RESET_ALL } from '../state/reset.js';

/**
 * A thunk for logout. It aborts every run that has not ended. Then it clears the state of this library's
 * reducers, queries and hooks.
 * @example store.dispatch(resetAll());
 */
export function resetAll(): StoreThunk<void>;
export function resetAll(stray?: unknown): StoreThunk<void> {
  checkCalled(stray, 'resetAll');
  return (dispatch, getState) => {
    const store = runsOf(dispatch, getState);
    // A run that is started in reaction to these aborts would bring back the last user's data.
    whileClosed(store, () => abortEverything(store));
    store.resets = (store.resets ?? 0) + 1;
    store.resetAt = Date.now();
    // If a worker dispatched `resetAll`, that worker has just been aborted, and its `dispatch` would drop
    // this action.
    detached(dispatch as Send)({ type: RESET_ALL });
    store.onReset?.forEach((listener) => listener());
  };
}
