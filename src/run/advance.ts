import { Context } from './context.js';
import { abort, crash, fail, succeed } from './end.js';
import type { Attempt, LiveRun } from './records.js';
import { workerDispatch } from './worker-dispatch.js';

/**
 * Takes a run through its remaining gates (the policies that decide whether and when it starts). If the run
 * passes them all, this dispatches `started` and calls the worker. A gate that holds a run back calls
 * `advance` again to let the run go on.
 */
export function advance(run: LiveRun): void {
  const { policies, startsItself } = run.plan;
  run.store.tracer?.onAdvance(run);
  run.store.onAdvance?.(run);
  if (run.store.closed) abort(run, 'manual');
  try {
    while (!run.outcome && run.position < policies.length) {
      if (policies[run.position++]!.gate?.(run) === false) return;
    }
  } catch (error) {
    return fail(run, error);
  }

  if (!startsItself) markStarted(run);
  if (run.outcome) return;
  // Bound functions are smaller than closures, and most of a run's time goes into allocation.
  runAttempt(run, 0).then(onResult.bind(run), onThrow.bind(run));
}

function onResult(this: LiveRun, result: unknown): void {
  succeed(this, result);
}

function onThrow(this: LiveRun, thrown: unknown): void {
  fail(this, thrown);
}

/** Dispatches a run's `started`, unless it has started or ended. */
export function markStarted(run: LiveRun): void {
  if (run.started || run.outcome) return;
  run.started = true;
  announceOrCrash(run, run.plan.announce.started);
}

/**
 * Dispatches an action of a run that has not ended. If a reducer, a middleware or a subscriber throws during
 * that dispatch, the run rejects with the thrown error.
 */
export function announceOrCrash(run: LiveRun, announce: (run: LiveRun) => void): void {
  try {
    announce(run);
  } catch (bug) {
    // A subscriber may have ended the run before it threw. The bug must still be reported.
    if (run.outcome) void Promise.reject(bug);
    else crash(run, bug);
  }
}

/**
 * Calls the `wrap` hooks of the policies from index `from` on, each inside the one before, and then the
 * worker.
 */
function runAttempt(attempt: Attempt, from: number): Promise<unknown> {
  const { plan, store } = attempt.run;
  const { policies } = plan;
  for (let index = from; index < policies.length; index++) {
    const wrap = policies[index]!.wrap;
    if (wrap) return wrap(attempt, (inner) => runAttempt(inner, index + 1));
  }
  return store.tracer ? store.tracer.wrap(attempt, callWorker) : callWorker(attempt);
}

function callWorker(attempt: Attempt): Promise<unknown> {
  const { plan, params, getState, extra } = attempt.run;
  const { work } = plan;
  try {
    return Promise.resolve(work(params, workerDispatch(attempt), getState, extra, new Context(attempt)));
  } catch (thrown) {
    return Promise.reject(thrown);
  }
}
