import { consult } from '../checks/callback.js';
import { stop } from './attempt.js';
import { abortError, isAborted, type AbortReason } from './errors.js';
import type { LiveRun, Plan } from './records.js';
import { unlink } from '../values/ring.js';
import type { Outcome } from './run.js';

/** Calls `cleanup` after the run's ending action (`done` or `failed`), or now if the run has ended. */
export function onEnd(run: LiveRun, cleanup: () => void): void {
  if (run.outcome) cleanup();
  else (run.cleanups ??= []).push(cleanup);
}

/** Settles a run's promise and releases all that it holds. It dispatches nothing. */
export function close(run: LiveRun, outcome: Outcome<unknown, unknown>, thrown?: unknown): void {
  run.outcome = outcome;
  run.thrown = thrown;
  unlink(run);
  run.cleanups?.forEach((cleanup) => cleanup());
  // Let go of the parent. Otherwise, when a worker keeps calling its own routine, the newest run would keep
  // all the earlier runs in memory.
  if (run.cleanups) run.cleanups = run.parent = undefined;
  if (outcome.status === 'done') return run.resolve(outcome.result);
  if (outcome.status === 'aborted') void run.promise.outcome();
  run.reject(thrown);
}

/**
 * Ends a run because a reducer, a middleware or a subscriber threw while one of the run's actions was being
 * dispatched. The error does not go through `mapError`, and the run dispatches no more actions.
 */
export function crash(run: LiveRun, error: unknown): void {
  close(run, { status: 'failed', error }, error);
}

const errorFor = ({ name, mapError }: Plan, thrown: unknown): unknown =>
  mapError ? consult(name, 'mapError', () => mapError(thrown)) : thrown;

/**
 * Ends a run: dispatches its ending action, settles its promise and calls its policies' `after` hooks. A run
 * that never dispatched `started` only has its promise settled.
 */
function endWith(run: LiveRun, outcome: Outcome<unknown, unknown>, thrown?: unknown): void {
  const { announce, failureOf, policies } = run.plan;
  const aborted = outcome.status === 'aborted';
  let error = thrown;
  run.outcome = outcome;

  try {
    if (outcome.status === 'failed') {
      error = errorFor(run.plan, thrown);
      const failure = failureOf?.(error);
      outcome = { status: 'failed', ...(failure && { failure }), error };
    } else if (aborted && run.started) error = errorFor(run.plan, thrown);
  } catch (broken) {
    error = thrown = broken;
    outcome = { status: 'failed', error };
  }
  if (!run.started) return close(run, outcome, thrown);

  try {
    if (outcome.status === 'done') announce.done(run, outcome.result);
    else announce.failed(run, error, aborted ? { ...run.meta, aborted } : run.meta);
  } catch (bug) {
    return crash(run, bug);
  }
  close(run, outcome, thrown);
  for (const policy of policies) policy.after?.(run, outcome);
}

/** Ends a run with its result. */
export function succeed(run: LiveRun, result: unknown): void {
  if (!run.outcome) endWith(run, { status: 'done', result });
}

/**
 * Ends a run as aborted. The caller must then `stop` the run, which fires its signal and aborts its children.
 * The order matters: code that reacts to the signal, or to a child's ending action, may start a new run of
 * the same routine, and this run's `failed` must come before the new run's `started`.
 */
export function endAsAborted(run: LiveRun, error: { reason: AbortReason }): void {
  run.stopped = error;
  endWith(run, { status: 'aborted', reason: error.reason }, error);
}

/** Ends a run with what was thrown: as aborted if that is an abort, and otherwise as failed. */
export function fail(run: LiveRun, thrown: unknown): void {
  if (run.outcome) return;
  if (!isAborted(thrown)) return endWith(run, { status: 'failed', error: thrown }, thrown);
  endAsAborted(run, thrown);
  stop(run, thrown);
}

/** Aborts a run that has not ended. */
export function abort(run: LiveRun, reason: AbortReason, cause?: unknown): void {
  if (!run.outcome) fail(run, abortError(run.plan.name, reason, cause));
}
