import { checkCalled } from '../checks/arguments.js';
import { demandDelay } from '../checks/limits.js';
import { onStop, attemptOf } from './attempt.js';
import { alwaysTied } from './always-tied.js';
import type { StoreThunk } from './store-thunk.js';

/**
 * A thunk whose promise resolves after `ms`. If a worker dispatches it, the promise rejects as soon as that
 * worker is aborted or times out.
 * @example while (!(await api.job(id)).finished) await dispatch(sleep(1_000));
 */
export function sleep(ms: number): StoreThunk<Promise<void>> {
  checkCalled(ms, 'sleep');
  demandDelay(ms, 'sleep');
  return alwaysTied((dispatch) => {
    const attempt = attemptOf(dispatch);
    let wake: () => void;
    let interrupt: (error: unknown) => void;
    const slept = new Promise<void>((resolve, reject) => ([wake, interrupt] = [resolve, reject]));
    const timer = setTimeout(() => {
      withdraw?.();
      wake();
    }, ms);
    const withdraw =
      attempt &&
      onStop(attempt, (error) => {
        clearTimeout(timer);
        // The worker may not be awaiting this promise, and an abort must not cause an unhandled rejection.
        slept.catch(() => {});
        interrupt(error);
      });
    return slept;
  });
}
