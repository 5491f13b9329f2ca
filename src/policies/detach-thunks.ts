import { isAlwaysTied } from '../run/always-tied.js';
import { policy, type Policy } from './policy.js';

/**
 * Gives the thunks that a worker dispatches the store's own `dispatch`, instead of the worker's. RTK Query
 * needs this. Aborting the run then leaves those thunks running. This library's own thunks, such as other
 * routines and `sleep`, still stop with the run.
 * @example const createAsync = asyncFactory<State>(create).with(detachThunks());
 */
export function detachThunks(): Policy {
  return policy({ kind: 'detachThunks', detaches: (thunk) => !isAlwaysTied(thunk) });
}
