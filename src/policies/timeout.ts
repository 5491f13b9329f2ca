import { checkDelay } from '../checks/arguments.js';
import { fork, stop } from '../run/attempt.js';
import { TimeoutError } from '../run/errors.js';
import { setAttemptTimer } from '../run/attempt-timer.js';
import { policy, type Policy } from './policy.js';

/**
 * After `ms`, fires the worker's signal and fails with a `TimeoutError`. Written after `retry()`, it limits
 * each attempt. Written before `retry()`, it limits all the attempts together.
 * @example fetchUser.with(timeout(5_000))
 */
export function timeout(ms: number): Policy {
  checkDelay(ms, 'timeout');
  return policy({
    kind: 'timeout',
    wrap: (outer, next) =>
      new Promise((resolve, reject) => {
        const limited = fork(outer, outer.number);
        const cancel = setAttemptTimer(outer, ms, () => {
          const error = new TimeoutError(`${outer.run.plan.name} timed out after ${ms} ms`);
          reject(error);
          stop(limited, error);
        });
        const work = next(limited);
        // Two reactions to one promise run in order, so the timer is gone before the run can end.
        work.then(cancel, cancel);
        work.then(resolve, reject);
      }),
  });
}
