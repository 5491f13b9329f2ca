import { isThenable } from '../values/thenable.js';
import { isAborted } from './errors.js';

/**
 * Logs an error that no run's promise can carry, such as a listener's. Throwing it could bring a server down.
 * Aborts are not logged.
 */
export function report(source: string, error: unknown): void {
  if (!isAborted(error)) console.error(`typescript-fsa-routines: ${source} threw`, error);
}

/**
 * Calls a user's callback that reacts to something which has already happened, such as a listener or an
 * effect. If the callback throws or rejects, the error is logged and the caller goes on.
 */
export function runReaction(source: string, reaction: () => unknown): void {
  try {
    const returned = reaction();
    if (isThenable(returned)) returned.then(undefined, (error: unknown) => report(source, error));
  } catch (error) {
    report(source, error);
  }
}
