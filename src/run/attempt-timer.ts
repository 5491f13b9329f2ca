import { onStop } from './attempt.js';
import type { Attempt } from './records.js';

/**
 * Calls `fire` after `ms`, unless the attempt is stopped first. Returns a function that cancels the timer.
 */
export function setAttemptTimer(attempt: Attempt, ms: number, fire: () => void): () => void {
  const cancel = (): void => {
    withdraw();
    clearTimeout(timer);
  };
  const timer = setTimeout(() => {
    cancel();
    fire();
  }, ms);
  const withdraw = onStop(attempt, () => clearTimeout(timer));
  return cancel;
}
