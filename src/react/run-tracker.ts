import { onEnd } from '../run/end.js';
import type { LiveRun, Plan, Send, StoreRuns } from '../run/records.js';
import type { Run, RunOptions } from '../run/run.js';
import { starter } from '../run/start.js';
import { fold, IDLE, type Slot } from '../state/fold.js';
import { endingOf } from '../thunks/outcome-step.js';

/** Starts the runs of one `useRoutine` or `useRun`, and keeps the state of the newest that was not skipped. */
export interface RunTracker {
  readonly start: (
    dispatch: Send,
    plan: Plan,
    params: unknown,
    options?: RunOptions,
  ) => Run<unknown, unknown>;
  /** Goes back to the state that the tracker was made with. Live runs continue, but no longer affect the state. */
  readonly reset: () => void;
  readonly current: () => Slot;
  readonly subscribe: (listener: () => void) => () => void;
}

/** Makes a tracker that shows `first` until its first run. */
export function createRunTracker(first: Slot): RunTracker {
  const listeners = new Set<() => void>();
  /** The live runs that could still be shown, oldest first. A run that is skipped gives way to the one before it. */
  let runs: LiveRun[] = [];
  /** The state to show if every run in `runs` is skipped. */
  let settled = IDLE;
  let shown = first;
  /** The store of the newest run, and its count of `resetAll` actions at that time. A different count means a reset. */
  let since: readonly [store: StoreRuns, resets: number | undefined] | undefined;

  function show(state: Slot): void {
    shown = state;
    listeners.forEach((listener) => listener());
  }

  function current(): Slot {
    if (since && since[0].resets !== since[1]) [since, runs, settled, shown] = [undefined, [], IDLE, IDLE];
    return shown;
  }

  function noteEnd(run: LiveRun): void {
    current();
    const outcome = run.outcome!;
    const place = runs.indexOf(run);
    if (place < 0) return;
    if (outcome.status === 'aborted' && outcome.reason === 'skipped') runs.splice(place, 1);
    else {
      // No older run can show after this one, so they are all let go.
      runs.splice(0, place + 1);
      settled = fold(shown, endingOf(outcome));
    }
    if (!runs[0]) show(settled);
  }

  /**
   * A gate that never holds a run back. It is placed before the routine's own policies, so that it sees runs in the
   * order of their calls, and sees each run end before any code that awaits the run does.
   */
  function gate(run: LiveRun): boolean {
    let state = current();
    // This call may be a reaction to the previous run's ending action, which is still being dispatched. `noteEnd` has
    // not seen that result yet, so fold it in here to keep its data.
    const ending = runs[runs.length - 1]?.outcome;
    if (ending) state = fold(state, endingOf(ending));
    runs.push(run);
    since = [run.store, run.store.resets];
    if (state.status !== 'pending') show(fold(state, { kind: 'started' }));
    onEnd(run, () => noteEnd(run));
    return true;
  }

  return {
    subscribe(listener) {
      listeners.add(listener);
      // The state may have changed while an `<Activity>` hid the component.
      listener();
      return () => listeners.delete(listener);
    },
    current,
    reset() {
      [since, runs, settled] = [undefined, [], IDLE];
      show(first);
    },
    start(dispatch, plan, params, options) {
      const tracked = { ...plan, policies: [{ gate }, ...plan.policies] };
      const run = dispatch(starter(tracked, params, options)) as Run<unknown, unknown>;
      // A failure shows in the state, and so counts as handled.
      void run.outcome();
      return run;
    },
  };
}
