import { onStop } from './attempt.js';
import { endAsAborted, onEnd } from './end.js';
import { abortError } from './errors.js';
import type { Attempt, LiveRun } from './records.js';

/**
 * Makes a run the child of an attempt, so that stopping the attempt aborts the run. This replaces any earlier
 * parent. With `undefined`, the run has no parent.
 */
export function setParent(run: LiveRun, parent: Attempt | undefined): void {
  run.parent = parent;
  if (!parent) return;
  const withdraw = onStop(parent, () => {
    if (run.outcome || run.parent !== parent) return undefined;
    endAsAborted(run, abortError(run.plan.name, 'parent'));
    return run;
  });
  onEnd(run, withdraw);
}
