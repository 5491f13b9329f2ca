import { consult } from '../checks/callback.js';
import { checkCount, checkDelay, checkFunction, checkOptions } from '../checks/arguments.js';
import { demandDelay } from '../checks/limits.js';
import { fork, stoppedBy } from '../run/attempt.js';
import { isAborted } from '../run/errors.js';
import { setAttemptTimer } from '../run/attempt-timer.js';
import { policy, type Policy } from './policy.js';

/** The options of `retry`. `attempt` is the number of the one that has just failed, counted from 1. */
export interface RetryOptions {
  /** How many attempts may follow the first. The default is 3. */
  readonly retries?: number | undefined;
  /** The wait in ms. By default it doubles from 250 ms up to 30 s, less a random part of up to half. */
  readonly delay?: number | ((attempt: number, error: unknown) => number) | undefined;
  /** Whether this error is worth another attempt. By default every failure is. */
  readonly when?: ((error: unknown, attempt: number) => boolean) | undefined;
}

const backOff = (attempt: number): number => Math.min(125 * 2 ** attempt, 30_000) * (1 - Math.random() / 2);

/**
 * Calls the worker again after a failure. However many attempts it takes, the run dispatches one `started`
 * and one ending action. An abort is never retried.
 * @example fetchUser.with(retry({ retries: 5 }), timeout(2_000))
 */
export function retry(options: RetryOptions = {}): Policy {
  checkOptions(options, 'retry', ['retries', 'delay', 'when']);
  const { retries = 3, delay = backOff, when = () => true } = options;
  checkCount(retries, 0, 'retry', 'retries');
  if (typeof delay !== 'function') checkDelay(delay, 'retry delay');
  checkFunction(when, 'retry when');

  return policy({
    kind: 'retry',
    async wrap(whole, next) {
      const { name } = whole.run.plan;
      for (let number = 1; ; number++) {
        try {
          return await next(fork(whole, number));
        } catch (error) {
          const mayRetry = number <= retries && !stoppedBy(whole) && !whole.run.outcome && !isAborted(error);
          if (!mayRetry || !consult(name, 'retry when', () => when(error, number))) throw error;
          const ms =
            typeof delay === 'number' ? delay : consult(name, 'retry delay', () => delay(number, error));
          demandDelay(ms, `${name} retry delay`);
          // If the run is aborted or times out during the wait, this never resolves, and the loop is garbage
          // collected.
          await new Promise<void>((resolve) => setAttemptTimer(whole, ms, resolve));
          if (stoppedBy(whole)) throw error;
        }
      }
    },
  });
}
