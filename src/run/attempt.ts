import type { Attempt, Send, StopHook } from './records.js';

/** The property under which a worker's `dispatch` function keeps the worker's attempt. */
export const ATTEMPT: unique symbol = Symbol.for('typescript-fsa-routines/1/owner');

/**
 * Finds the attempt that a worker's `dispatch` belongs to. For the store's own `dispatch`, gives `undefined`.
 */
export const attemptOf = (dispatch: unknown): Attempt | undefined =>
  (dispatch as { [ATTEMPT]?: Attempt })[ATTEMPT];

/**
 * Given a worker's `dispatch`, returns the store's own, which still works after an abort. Any other
 * `dispatch` is returned unchanged.
 */
export const detached = (dispatch: Send): Send => attemptOf(dispatch)?.run.dispatch ?? dispatch;

/**
 * The error that stopped an attempt, or `undefined` if it is still going. An aborted run dispatches `failed`
 * before it calls `stop`, so this checks the run too: its attempts must count as stopped during that
 * dispatch.
 */
export const stoppedBy = (attempt: Attempt): unknown => attempt.stopped ?? attempt.run.stopped;

/**
 * Calls `hook` when the attempt is stopped, or now if it has been. Returns a function that removes the hook.
 */
export function onStop(attempt: Attempt, hook: StopHook): () => void {
  if (stoppedBy(attempt)) hook(stoppedBy(attempt));
  const hooks = (attempt.hooks ??= new Set()).add(hook);
  return () => hooks.delete(hook);
}

/**
 * Stops an attempt, the attempts forked from it, and the runs that their workers started. This is a loop and
 * not a recursion, so that a long chain of child runs cannot overflow the stack.
 */
export function stop(attempt: Attempt, error: unknown): void {
  const reached = [attempt];
  for (const each of reached) {
    each.stopped ??= error;
    each.hooks?.forEach((hook) => {
      const next = hook(each.stopped);
      if (next) reached.push(next);
    });
  }
}

/** Makes an attempt that stops with `parent`, and can also be stopped alone. */
export function fork(parent: Attempt, number: number): Attempt {
  const child = { run: parent.run, number, stopped: stoppedBy(parent) };
  onStop(parent, () => child);
  return child;
}
