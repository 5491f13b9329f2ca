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
/** Does the same for the `action` of a routine with named failures. `matchOutcome` takes their cases, and demands none. */
export function thunkToAction<Params, Result, Err, State, Extra, Failures>(
  routine: RoutineCall<Params, StoreThunk<RunWithFailures<Result, Err, Failures>, State, Extra>>,
  // A routine that names no failure leaves `Failures` unknown, and these arguments pass it on to the next overload.
  ...none: unknown extends Failures ? [never, never] : []
): RoutineCall<Params, RunWithOptionalFailures<Result, Err, Failures>>;
/** Does the same for a routine's `action`. */
export function thunkToAction<Params, Result, Err, State, Extra>(
  routine: RoutineCall<Params, RunThunk<Result, Err, State, Extra>>,
): RoutineCall<Params, Run<Result, Err>>;
/** Does the same for a creator of any thunk. */
export function thunkToAction<Creator extends (...args: never) => (...args: never) => unknown>(
  creator: Creator,
): (
  ...args: Parameters<Creator>
) => Creator extends (...args: never) => (...args: never) => infer Return ? Return : never;
/** Does the same with the type arguments of typescript-fsa-redux-thunk. */
export function thunkToAction<Params, Result, State = DefaultRootState>(
  creator: ThunkCreator<Params, Result, State>,
): ThunkFn<Params, Result>;
export function thunkToAction(creator: unknown): unknown {
  checkFunction(creator, 'thunkToAction');
  return creator;
}
