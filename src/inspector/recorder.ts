import { taskOf } from '../query/inspect.js';
import { abort, onEnd } from '../run/end.js';
import type { LiveRun, StoreRuns, Tracer } from '../run/records.js';
import { perStore } from '../run/store.js';
import { Recording } from './recording.js';
import { isLive, type Trace } from './trace.js';
import type { Source } from './use-frames.js';

/** How many runs are kept. */
const KEPT = 500;
/** How often, in ms, the bars of live runs grow. */
const TICK = 100;

/** The last runs of one store, oldest first. All the inspectors of that store share it. */
export interface Recorder extends Source<Trace[]> {
  /** Records until the function that it returns is called. */
  readonly record: () => () => void;
  /** Aborts the run with this serial, if it is still live. */
  readonly abort: (serial: number) => void;
  /** Forgets the runs that have ended. */
  readonly clear: () => void;
}

const slotOf = /* @__PURE__ */ perStore('recorder', (): { recorder?: Recorder } => ({}));

/** Finds a store's recorder. */
export const recorderOf = (store: StoreRuns): Recorder => (slotOf(store).recorder ??= createRecorder(store));

function createRecorder(store: StoreRuns): Recorder {
  const kept = new Map<number, Recording | Trace>();
  const listeners = new Set<() => void>();
  let recordings = new WeakMap<LiveRun, Recording>();
  let serial = 0;
  let version = 0;
  let users = 0;

  function notify(): void {
    version++;
    for (const listener of listeners) listener();
  }

  function begin(run: LiveRun, beganEarlier: boolean): Recording {
    const task = taskOf(run);
    // Shared work and a query's request have no parent. Each is shown under the call that began it.
    const [caller = run.parent?.run] = run.callers ?? [];
    const newest = kept.get(serial);
    const isCause = task && newest instanceof Recording && newest.hasCaused(task);
    const parent = isCause ? serial : caller && recordings.get(caller)?.place.serial;
    const place = { serial: ++serial, parent, beganEarlier };
    const recording = new Recording(run, place, task);
    recordings.set(run, recording);
    if (kept.set(place.serial, recording).size > KEPT) dropOne();
    onEnd(run, () => {
      if (kept.has(place.serial)) kept.set(place.serial, recording.read(performance.now()));
      notify();
    });
    return recording;
  }

  /**
   * Makes room by forgetting the oldest run that has ended. Live runs, such as a socket's, are passed over, but only up
   * to half of the limit, so that there is always room for new runs.
   */
  function dropOne(): void {
    let spared = 0;
    for (const [key, each] of kept)
      if (!(each instanceof Recording) || ++spared > KEPT / 2) return void kept.delete(key);
  }

  const tracer: Tracer = {
    onAdvance(run) {
      const recording = recordings.get(run);
      if (recording) recording.endWait();
      else begin(run, false);
      notify();
    },
    wrap(attempt, callWorker) {
      const recording = recordings.get(attempt.run) ?? begin(attempt.run, true);
      notify();
      return recording.recordAttempt(attempt, callWorker, notify);
    },
  };

  return {
    record() {
      if (users++ === 0) {
        store.tracer = tracer;
        for (let run = store.next; run !== store; run = run.next) begin(run as LiveRun, true);
        version++;
      }
      return () => {
        if (--users > 0) return;
        store.tracer = undefined;
        recordings = new WeakMap();
        kept.clear();
      };
    },
    abort(key) {
      const found = kept.get(key);
      if (found instanceof Recording) abort(found.run, 'manual', 'by the inspector');
    },
    clear() {
      for (const [key, each] of kept) if (!(each instanceof Recording)) kept.delete(key);
      notify();
    },
    read: (now) => Array.from(kept.values(), (each) => (each instanceof Recording ? each.read(now) : each)),
    version: () => version,
    subscribe(listener) {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
    staleAfter: (traces) => (traces.some(isLive) ? TICK : undefined),
  };
}
