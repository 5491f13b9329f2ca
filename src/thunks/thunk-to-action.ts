import { checkFunction } from '../checks/arguments.js';
import type { DefaultRootState } from '../run/root-state.js';
import type { Run } from '../run/run.js';
import type { StoreThunk } from '../run/store-thunk.js';
import type { RunOf, RunWithFailures, RunWithOptionalFailures } from './failure-outcome.js';
import type { ThunkCreator, ThunkFn } from './predecessor-types.js';
import type { RoutineCall, Runnable, RunThunk } from './routine-types.js';

/**
 * Returns its argument, typed as it will be once `bindActionCreators` or `connect` has bound it to `dispatch`.
 * @example bindActionCreators({ login: thunkToAction(login) }, store.dispatch).login(params)
 */
export function thunkToAction<Params, Result, Err, State, Extra, Failures>(
  routine: Runnable<Params, Result, Err, State, Extra, Failures>,
): RoutineCall<Params, RunOf<Result, Err, Failures>>;
/**
 * Returns the `action` of a routine with named failures, typed as it will be once bound to `dispatch`. For
 * its runs, `matchOutcome` accepts cases for the named failures, but does not require them.
 */
export function thunkToAction<Params, Result, Err, State, Extra, Failures>(
  routine: RoutineCall<Params, StoreThunk<RunWithFailures<Result, Err, Failures>, State, Extra>>,
  // A routine that names no failure leaves `Failures` unknown, and these arguments pass it on to the next overload.
  ...none: unknown extends Failures ? [never, never] : []
): RoutineCall<Params, RunWithOptionalFailures<Result, Err, Failures>>;
/** Returns a routine's `action`, typed as it will be once bound to `dispatch`. */
export function thunkToAction<Params, Result, Err, State, Extra>(
  routine: RoutineCall<Params, RunThunk<Result, Err, State, Extra>>,
): RoutineCall<Params, Run<Result, Err>>;
/** Returns any thunk creator, typed as it will be once bound to `dispatch`. */
export function thunkToAction<Creator extends (...args: never) => (...args: never) => unknown>(
  creator: Creator,
): (
  ...args: Parameters<Creator>
) => Creator extends (...args: never) => (...args: never) => infer Return ? Return : never;
/**
 * Returns a thunk creator, typed as it will be once bound to `dispatch`. This overload takes the type
 * arguments of typescript-fsa-redux-thunk's `thunkToAction`.
 */
export function thunkToAction<Params, Result, State = DefaultRootState>(
  creator: ThunkCreator<Params, Result, State>,
): ThunkFn<Params, Result>;
export function thunkToAction(creator: unknown): unknown {
  checkFunction(creator, 'thunkToAction');
  return creator;
}
