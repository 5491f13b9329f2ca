import { checkCalled } from '../checks/arguments.js';
import { advance } from './advance.js';
import { attemptOf } from './attempt.js';
import { abort, onEnd } from './end.js';
import { alwaysTied } from './always-tied.js';
import { setParent } from './parent.js';
import type { Plan, Send } from './records.js';
import type { Run, RunOptions } from './run.js';
import { RunRecord } from './run-record.js';
import { checkSignal, onSignal } from './signal.js';

/** A thunk that starts a run. */
export type Starter = (dispatch: Send, getState: () => unknown, extra?: unknown) => Run<unknown, unknown>;

/**
 * Makes the thunk that starts a run of a plan. Every kind of routine starts its runs through this function.
 */
export function starter(plan: Plan, params: unknown, options?: RunOptions): Starter {
  // If a user writes `dispatch(routine)` for `dispatch(routine())`, `params` is `dispatch` and `options` is
  // `getState`.
  if (typeof params === 'function') checkCalled(options, plan.name);
  const signal = options?.signal;
  checkSignal(signal, plan.name);

  return alwaysTied((dispatch, getState, extra) => {
    const parent = attemptOf(dispatch);
    const run = new RunRecord(plan, params, options?.meta, {
      dispatch: parent?.run.dispatch ?? dispatch,
      getState,
      extra,
    });
    if (parent) setParent(run, parent);
    if (signal)
      onEnd(
        run,
        onSignal(signal, (cause) => abort(run, 'manual', cause)),
      );
    advance(run);
    return run.promise;
  });
}
