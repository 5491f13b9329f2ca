import { checkCalled } from '../checks/arguments.js';
import { abort } from './end.js';
import type { LiveRun, StoreRuns } from './records.js';
import { runsOf } from './store.js';
import type { StoreThunk } from './store-thunk.js';

/**
 * Aborts the chosen runs among those that are live now. A run that starts in reaction to these aborts goes
 * on.
 */
export function abortWhere(store: StoreRuns, isChosen: (run: LiveRun) => boolean): void {
  const runs: LiveRun[] = [];
  for (let run = store.next; run !== store; run = run.next) runs.push(run as LiveRun);
  for (const run of runs.filter(isChosen)) abort(run, 'manual');
}

/**
 * A thunk that aborts every run in the store that has not ended, for example on logout.
 * @example store.dispatch(abortAll());
 */
export function abortAll(): StoreThunk<void>;
export function abortAll(stray?: unknown): StoreThunk<void> {
  checkCalled(stray, 'abortAll');
  return (dispatch, getState) => abortEverything(runsOf(dispatch, getState));
}

/** Aborts all the runs that are live now. */
export function abortEverything(store: StoreRuns): void {
  store.beforeAbortAll?.();
  abortWhere(store, () => true);
}
