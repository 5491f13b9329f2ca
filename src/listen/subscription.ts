import { onStop, attemptOf } from '../run/attempt.js';
import { alwaysTied } from '../run/always-tied.js';
import type { Host } from '../run/run-record.js';
import { runsOf } from '../run/store.js';
import type { StoreThunk } from '../run/store-thunk.js';
import { addListener, requireHub, type Listener } from './hub.js';

/**
 * Makes a thunk that adds a listener, and returns a function that removes the listener. If a worker
 * dispatches the thunk, the listener is also removed when that worker is aborted or times out: a stopped
 * worker may not touch the store, even through a listener.
 */
export function subscription(place: string, makeListener: (host: Host) => Listener): StoreThunk<() => void> {
  return alwaysTied((dispatch, getState, extra) => {
    const hub = requireHub(runsOf(dispatch, getState), place);
    const remove = addListener(hub, makeListener({ dispatch: hub.dispatch, getState, extra }));
    const owner = attemptOf(dispatch);
    const withdraw = owner && onStop(owner, remove);
    return () => {
      withdraw?.();
      remove();
    };
  });
}
