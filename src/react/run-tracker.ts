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
  /** Goes back to the first state. The runs so far go on, and no longer show. */
  readonly reset: () => void;
  readonly current: () => Slot;
  readonly subscribe: (listener: () => void) => () => void;
}

/** Makes a tracker that shows `first` until its first run. */
export function createRunTracker(first: Slot): RunTracker {
  const listeners = new Set<() => void>();
  /** The live runs that could still be shown, oldest first. A run that is skipped gives way to the one before it. */
  let runs: LiveRun[] = [];
  /** The state that stands if those runs are all skipped. */
  let settled = IDLE;
  let shown = first;
  /** The store of the newest run, and how often `resetAll` had cleared it by then. */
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

  /** As a first gate, this sees calls in their order, and each ending before any code that awaits it. */
  function gate(run: LiveRun): boolean {
    let state = current();
    // The run before may be dispatching its ending, with this call as the reaction. Its data is to be kept.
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
