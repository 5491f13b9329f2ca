import { useInsertionEffect, useRef, useState } from 'react';
import { useDispatch } from 'react-redux';
import type { NamesLoad } from '../query/definition/query-types.js';
import { LOAD_PLAN, type LoadPlan } from '../query/readers/load.js';
import { planOf } from '../run/plan-of.js';
import type { Plan, Send } from '../run/records.js';
import type { RunOptions } from '../run/run.js';
import type { StateOf } from '../state/failure-state.js';
import { IDLE } from '../state/fold.js';
import type { RunOf } from '../thunks/failure-outcome.js';
import type { Runnable } from '../thunks/routine-types.js';
import { createRunTracker } from './run-tracker.js';
import type { Start } from './start-types.js';
import { useTrackedState } from './use-tracked-state.js';

/**
 * Returns a stable function that starts a run, and the state of this component's newest run. A run is left to finish if
 * the component unmounts. A failure shows in the state, and causes no unhandled rejection. You can also pass a query's
 * `load` or `more` in place of a routine.
 * @example const [start, state] = useRoutine(login);
 * @example const [findUser, found] = useRoutine(users.load);
 */
export function useRoutine<Params, Result, Err, State, Extra, Failures = {}>(
  routine: Runnable<Params, Result, Err, State, Extra, Failures> | NamesLoad<Params, Result, Err, Failures>,
): [start: Start<Params, RunOf<Result, Err, Failures>>, state: StateOf<Result, Err, Failures>];
export function useRoutine(routine: { readonly [LOAD_PLAN]?: LoadPlan } & object): unknown {
  const dispatch = useDispatch() as Send;
  const plan: Plan & Partial<LoadPlan> = routine?.[LOAD_PLAN] ?? planOf(routine, 'useRoutine');
  const [tracker] = useState(() => createRunTracker(IDLE));
  const startRun = (params: unknown, options?: RunOptions): unknown =>
    tracker.start(dispatch, plan, plan.withKey ? plan.withKey(params) : params, options);

  const committed = useRef(startRun);
  // An insertion effect runs before layout and passive effects, so a child's effect that calls `start` gets this
  // render's routine.
  useInsertionEffect(() => {
    committed.current = startRun;
  });
  const [start] = useState(() => {
    const call = (params: unknown, options?: RunOptions): unknown => committed.current(params, options);
    call.reset = tracker.reset;
    return call;
  });
  return [start, useTrackedState(tracker)];
}
