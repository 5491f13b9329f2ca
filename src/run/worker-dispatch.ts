import { ATTEMPT, stoppedBy } from './attempt.js';
import { dropAction, dropThunk } from './late-dispatch.js';
import type { Attempt, Send } from './records.js';
import { tieToolkitThunk, admitAction } from './toolkit-thunks.js';

type Thunk = (...args: unknown[]) => unknown;

/**
 * Makes the `dispatch` that a worker is given. Runs that are started through it become children of the
 * attempt. Once the attempt is stopped, it drops what it is given: see late-dispatch.ts.
 */
export function workerDispatch(attempt: Attempt): Send {
  const dispatch: Send & { [ATTEMPT]?: Attempt } = send.bind(attempt);
  dispatch[ATTEMPT] = attempt;
  return (attempt.send = dispatch);
}

function send(this: Attempt, action: unknown): unknown {
  const { run } = this;
  if (typeof action === 'function')
    return stoppedBy(this) ? dropThunk(this) : sendThunk(this, action as Thunk);
  if (!admitAction(this, action)) return dropAction(this, action);
  const { relay } = run.store;
  return relay ? relay(action, this.send!, run.dispatch) : run.dispatch(action);
}

function sendThunk(attempt: Attempt, thunk: Thunk): unknown {
  const { plan, dispatch } = attempt.run;
  if (plan.policies.some((policy) => policy.detaches?.(thunk))) return dispatch(thunk);
  // The thunk gets the worker's `dispatch`, not the store's, so that whatever it dispatches later also stops
  // with the attempt.
  const tied: Thunk = (_, ...rest) => tieToolkitThunk(attempt, thunk(attempt.send, ...rest));
  return dispatch(Object.assign(tied, thunk));
}
