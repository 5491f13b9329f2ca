import type { MiddlewareAPI } from 'redux';
import type { Send } from '../run/records.js';
import { perStore, runsOf } from '../run/store.js';

/** The plain action that a worker is dispatching now, and that worker's `dispatch`. */
type Sending = { now?: readonly [action: unknown, sender: Send] | undefined };

const sendingOf = /* @__PURE__ */ perStore<Sending>('sending', () => ({}));

/**
 * Returns a function that finds the `dispatch` that an action came through. Middleware starts its run with that
 * `dispatch`, so that if a worker dispatched the action, the new run is a child of the worker's run.
 */
export function senderFinder(api: MiddlewareAPI): (action: unknown) => Send {
  const store = runsOf(api.dispatch, api.getState);
  const sending = sendingOf(store);
  store.relay = (action, sender, dispatch) => {
    const outer = sending.now;
    sending.now = [action, sender];
    try {
      return dispatch(action);
    } finally {
      sending.now = outer;
    }
  };
  return (action) => (sending.now && sending.now[0] === action ? sending.now[1] : (api.dispatch as Send));
}
