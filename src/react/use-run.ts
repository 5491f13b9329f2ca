import { useEffect, useInsertionEffect, useMemo, useState } from 'react';
import { useDispatch } from 'react-redux';
import { demand } from '../checks/demand.js';
import type { IfOptional } from '../query/definition/params-types.js';
import { createLoopGuard } from '../query/readers/loop-guard.js';
import { planOf } from '../run/plan-of.js';
import type { Send } from '../run/records.js';
import type { Run } from '../run/run.js';
import type { StateOf } from '../state/failure-state.js';
import { fold, IDLE, type Slot } from '../state/fold.js';
import type { Runnable } from '../thunks/routine-types.js';
import { valueKey } from '../values/value-key.js';
import { createRunTracker } from './run-tracker.js';
import { skipToken } from './skip-token.js';
import { useTrackedState } from './use-tracked-state.js';

/** The options of `useRun`. */
export interface UseRunOptions {
  /** While true, nothing runs and the state is `'idle'`. */
  readonly skip?: boolean | undefined;
}

/**
 * Runs a routine on mount and whenever `params` change by value, and returns the state of the run for these params. The
 * run is aborted when they change and on unmount. A failure shows in the state, and causes no unhandled rejection.
 * @example const user = useRun(fetchUser, id);
 */
export function useRun<Params, Result, Err, State, Extra, Failures = {}>(
  routine: Runnable<Params, Result, Err, State, Extra, Failures>,
  ...args: IfOptional<
    Params,
    [params?: NoInfer<Params> | typeof skipToken, options?: UseRunOptions],
    [params: NoInfer<Params> | typeof skipToken, options?: UseRunOptions]
  >
): StateOf<Result, Err, Failures>;
export function useRun(routine: unknown, params?: unknown, options: UseRunOptions = {}): Slot {
  const skip = !!options.skip || params === skipToken;
  const plan = planOf(routine, 'useRun');
  const dispatch = useDispatch() as Send;
  const key = skip ? 'skip' : valueKey(params);
  const place = `useRun ${plan.name}`;
  demand(key, place, 'params that are not circular or over 100 levels deep', params);

  // Each value of the params gets its own tracker, so a result for other params is never shown, even for one render.
  // The routine is compared by `family`, which routines derived from it share. So calling `routine.with(...)` in each
  // render does not start a new run each time.
  const request = useMemo(() => {
    const tracker = createRunTracker(skip ? IDLE : fold(IDLE, { kind: 'started' }));
    return { tracker, start: skip ? undefined : () => tracker.start(dispatch, plan, params) };
    // oxlint-disable-next-line react-hooks/exhaustive-deps
  }, [dispatch, plan.family, key]);
  const state = useTrackedState(request.tracker);
  const [loopGuard] = useState(createLoopGuard);
  useInsertionEffect(() => loopGuard.noteCommit(place, request.tracker, state));

  useEffect(() => {
    let run: Run<unknown, unknown> | undefined;
    const cancel = loopGuard.pace(() => {
      run = request.start?.();
    });
    return () => {
      cancel?.();
      request.tracker.reset();
      run?.abort();
    };
  }, [loopGuard, request]);

  return state;
}
