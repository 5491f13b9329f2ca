import { detail } from '../checks/callback.js';

/**
 * Why a run was aborted. `'manual'`: your code aborted it. `'superseded'`: a newer call replaced it, as under
 * `latest()`. `'skipped'`: a policy such as `leading()` did not let it start. `'parent'`: the worker that
 * started it was aborted or timed out.
 */
export type AbortReason = 'manual' | 'superseded' | 'skipped' | 'parent';

const REASONS: readonly AbortReason[] = ['manual', 'superseded', 'skipped', 'parent'];

/**
 * The error that an aborted run rejects with. Test for it with `isAborted`, which also recognises it once it
 * has been serialized.
 */
export class AbortError extends Error {
  override name = 'AbortError';
  /** Why the run was aborted. */
  readonly reason: AbortReason;
  /** What was passed to `run.abort(cause)`, or the reason of the caller's signal. */
  declare cause?: unknown;

  constructor(message?: string, reason: AbortReason = 'manual') {
    super(message);
    this.reason = reason;
  }
}

/** What `timeout` and `take` fail with when time runs out. It is a failure, not an abort. */
export class TimeoutError extends Error {
  override name = 'TimeoutError';
}

/**
 * Whether an error means that a run was aborted, rather than that it failed. It also works on the plain
 * object that `serializeError` makes of the error.
 */
export function isAborted(error: unknown): error is { name: string; message: string; reason: AbortReason } {
  return (
    (error as Error | undefined)?.name === 'AbortError' && REASONS.includes((error as AbortError).reason)
  );
}

/** Makes the error for an abort. Its message names the routine, the reason and the cause. */
export function abortError(name: string, reason: AbortReason, cause?: unknown): AbortError {
  return Object.assign(new AbortError(`${name} was aborted (${reason})${detail(cause)}`, reason), { cause });
}
