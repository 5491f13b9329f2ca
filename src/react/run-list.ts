// The live runs of some routines in one store, as an immutable array for React to subscribe to.
import { onEnd } from '../run/end.js';
import type { LiveRun, StoreRuns } from '../run/records.js';
import { perStore } from '../run/store.js';

/** A run that has not ended, as `useRuns` gives it. */
export interface ListedRun<Params> {
  /** The `id` of the run that `dispatch` returned. It is unique, so it can serve as a React key. */
  readonly id: number;
  /** The params of the call. `mapParams` does not change them. */
  readonly params: Params;
  /** `'waiting'` while a policy such as `debounce` or `queue` holds the run back, and then `'running'`. */
  readonly status: 'waiting' | 'running';
  /** Ends the run now, as aborted. Does nothing once it has ended. */
  readonly abort: () => void;
}

type Item = ListedRun<unknown>;

/** The one empty list, so that an empty list never causes a render. */
export const NO_RUNS: readonly Item[] = [];

/** A tree of lists. The path to a list is the families of its routines, in the order given. */
interface Branch {
  list?: RunList;
  readonly branches: WeakMap<object, Branch>;
}

const listsOf = /* @__PURE__ */ perStore('run-lists', () => ({
  root: { branches: new WeakMap() } as Branch,
  /** What to call when a run advances: one function for each list that is in use. */
  followers: new Set<(run: LiveRun) => void>(),
}));

/** Finds the list of these routines' runs. Hooks share it, so a thousand rows that ask keep one list between them. */
export function runListOf(store: StoreRuns, families: readonly object[]): RunList {
  let branch = listsOf(store).root;
  for (const family of families) {
    if (!branch.branches.has(family)) branch.branches.set(family, { branches: new WeakMap() });
    branch = branch.branches.get(family)!;
  }
  return (branch.list ??= new RunList(store, families));
}

/** Calls `follower` each time a run advances, until the function that this returns is called. */
function followRuns(store: StoreRuns, follower: (run: LiveRun) => void): () => void {
  const { followers } = listsOf(store);
  followers.add(follower);
  store.onAdvance ??= (run) => followers.forEach((each) => each(run));
  return () => {
    followers.delete(follower);
    if (followers.size === 0) store.onAdvance = undefined;
  };
}

const statusOf = (run: LiveRun): Item['status'] =>
  run.sharedWork ? statusOf(run.sharedWork) : run.started ? 'running' : 'waiting';

/**
 * Keeps the list up to date one run at a time, so a change does not search the store's other runs. The array is made
 * only when it is read, so a burst of calls makes one array.
 */
export class RunList {
  /** In call order. A run removes itself when it ends, even if the list is no longer in use. */
  private items = new Map<LiveRun, Item>();
  /** The runs whose status may have changed in this turn. */
  private readonly advanced = new Set<LiveRun>();
  private readonly listeners = new Set<() => void>();
  private snapshot = NO_RUNS;
  private isSnapshotOld = false;
  private isFlushDue = false;
  private stopFollowing: (() => void) | undefined;

  constructor(
    private readonly store: StoreRuns,
    private readonly families: readonly object[],
  ) {}

  /** Gives the same array until a run is added, starts or ends. It dispatches nothing, so a render may call it. */
  read(): readonly Item[] {
    this.follow();
    if (!this.isSnapshotOld) return this.snapshot;
    this.updateStatuses();
    this.isSnapshotOld = false;
    const { snapshot } = this;
    const items = [...this.items.values()];
    const isSame = items.length === snapshot.length && items.every((item, index) => item === snapshot[index]);
    if (!isSame) this.snapshot = items.length > 0 ? items : NO_RUNS;
    return this.snapshot;
  }

  /** Calls `listener` in a microtask after a change. A render may start a run, and React forbids an update then. */
  subscribe(listener: () => void): () => void {
    this.listeners.add(listener);
    this.follow();
    return () => {
      this.listeners.delete(listener);
      if (this.listeners.size === 0) this.scheduleFlush();
    };
  }

  /** Starts to follow the store's runs. React may discard a render, so the flush stops this if nobody has subscribed. */
  private follow(): void {
    if (this.stopFollowing) return;
    this.stopFollowing = followRuns(this.store, (run) => {
      if (this.families.includes(run.plan.family)) this.noteAdvance(run);
    });
    this.findRuns();
  }

  /** Makes the list again from all of the store's live runs, which the store keeps in call order. */
  private findRuns(): void {
    const known = this.items;
    this.items = new Map();
    for (let next = this.store.next; next !== this.store; next = next.next) {
      const run = next as LiveRun;
      if (run.outcome || !this.families.includes(run.plan.family)) continue;
      this.items.set(run, known.get(run) ?? this.createItem(run));
      this.advanced.add(run);
    }
    this.noteChange();
  }

  private noteAdvance(run: LiveRun): void {
    if (run.outcome) return;
    // The run that does the work under `share` is not listed. Its callers are, with its status.
    if (run.callers) return run.callers.forEach((caller) => this.noteAdvance(caller));
    if (!this.items.has(run)) {
      // A query dispatches an action between making a request and advancing it, so a later call may be listed already.
      if (run.next !== this.store) return this.findRuns();
      this.items.set(run, this.createItem(run));
    }
    this.advanced.add(run);
    this.noteChange();
  }

  private createItem(run: LiveRun): Item {
    onEnd(run, () => {
      this.items.delete(run);
      this.noteChange();
    });
    // `abort` passes on no argument, since as an `onClick` it would make the event the cause of the abort.
    return { id: run.id, params: run.params, status: statusOf(run), abort: () => run.promise.abort() };
  }

  private updateStatuses(): void {
    for (const run of this.advanced) {
      const item = this.items.get(run);
      const status = statusOf(run);
      if (!item || item.status === status) continue;
      this.items.set(run, { ...item, status });
      this.isSnapshotOld = true;
    }
  }

  private noteChange(): void {
    this.isSnapshotOld = true;
    // A list that is not in use must not keep the params of a run that has ended.
    if (this.stopFollowing) this.scheduleFlush();
    else this.snapshot = NO_RUNS;
  }

  private scheduleFlush(): void {
    if (this.isFlushDue) return;
    this.isFlushDue = true;
    void Promise.resolve().then(() => this.flush());
  }

  private flush(): void {
    this.isFlushDue = false;
    // A read may have come while a run was still passing its gates, so only now is its status certain.
    this.updateStatuses();
    this.advanced.clear();
    if (this.listeners.size > 0) return this.listeners.forEach((listener) => listener());
    this.stopFollowing?.();
    this.stopFollowing = undefined;
    if (this.isSnapshotOld) this.snapshot = NO_RUNS;
  }
}
