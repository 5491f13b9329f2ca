import { check } from '../checks/arguments.js';

/**
 * Throws if a user wrote `dispatch(listen)` for `dispatch(listen(...))`, which makes redux-thunk call the
 * function with `(dispatch, getState, extra)`. Unlike `checkCalled`, this suits a function whose own first
 * argument may be a function.
 */
export function checkOwnArguments(args: readonly unknown[], place: string, call = place): void {
  const [dispatch, getState] = args;
  const dispatched =
    args.length === 3 &&
    typeof dispatch === 'function' &&
    !('type' in dispatch) &&
    typeof getState === 'function' &&
    getState.length === 0;
  check(!dispatched, place, `to be called, as in dispatch(${call}(...))`, dispatch);
}
