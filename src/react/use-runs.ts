import { useCallback, useSyncExternalStore } from 'react';
import { useStore } from 'react-redux';
import { hostOf, peekHost } from '../query/cache/caches.js';
import { planOf } from '../run/plan-of.js';
import type { Host } from '../run/run-record.js';
import { runsOf } from '../run/store.js';
import { NO_RUNS, runListOf, type ListedRun, type RunList } from './run-list.js';

/** Any routine that has a worker, whatever its params, result and state. */
export interface ListableRoutine {
  /** Makes the thunk that starts a run. */
  readonly action: unknown;
  /** Makes the thunk that aborts the routine's runs. */
  readonly abort: unknown;
}

/** The params that a routine is called with, before any `mapParams`. For a union of routines, it is a union. */
export type ParamsOfRuns<Given> = Given extends {
  readonly abort: (matches?: (params: infer Params) => boolean) => unknown;
}
  ? Params
  : unknown;

/**
 * Returns the runs of these routines that have not ended, in call order, whoever started them. It includes a call that
 * waits under a policy such as `debounce` or `queue`, which has dispatched no action yet. Runs of derived routines
 * count, and so do a query's requests. The array and its items keep their identity until they change. With no routines,
 * or on a server, it is empty.
 * @example const isSaving = useRuns(saveNote, renameNote).length > 0;
 * @example const undoable = useRuns(deleteNote).filter((run) => run.status === 'waiting');
 */
export function useRuns<Routines extends readonly ListableRoutine[]>(
  ...routines: Routines
): readonly ListedRun<ParamsOfRuns<Routines[number]>>[];
export function useRuns(...routines: ListableRoutine[]): readonly ListedRun<unknown>[] {
  const families = routines.map((routine) => planOf(routine, 'useRuns').family);
  const store = useStore();
  const listIn = ({ dispatch, getState }: Host): RunList => runListOf(runsOf(dispatch, getState), families);
  // The list stands for `families`, which is a new array at each render and may change its length.
  const list = listIn(peekHost(store));
  // Under an enhancer, the store's real list may be found only by `hostOf`, which a render may not call.
  const subscribe = useCallback(
    (listener: () => void) => listIn(hostOf(store)).subscribe(listener),
    // oxlint-disable-next-line react-hooks/exhaustive-deps
    [store, list],
  );
  return useSyncExternalStore(
    subscribe,
    () => listIn(peekHost(store)).read(),
    () => NO_RUNS,
  );
}
