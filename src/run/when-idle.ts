import { checkCalled } from '../checks/arguments.js';
import { onEnd } from './end.js';
import { planOf } from './plan-of.js';
import type { LiveRun } from './records.js';
import type { Ring } from '../values/ring.js';
import { runsOf } from './store.js';
import type { StoreThunk } from './store-thunk.js';

/**
 * How many microtasks in a row must pass with no live run before `whenIdle` resolves. In `await run;
 * dispatch(next())`, the second run starts a few microtasks after the first ends: one to three for each async
 * function between them. A timer would be simpler, but would never fire under fake timers.
 */
const QUIET_TURNS = 64;

/**
 * A thunk whose promise resolves when every run of these routines has ended. Use it, for example, to let
 * saves finish before a logout.
 * @example await store.dispatch(whenIdle(saveNote, toggle));
 */
export function whenIdle(
  ...routines: { readonly action: unknown; readonly abort: unknown }[]
): StoreThunk<Promise<void>>;
/**
 * A thunk whose promise resolves when every run in the store has ended. Use it, for example, before rendering
 * on a server.
 * @example await store.dispatch(whenIdle());
 */
export function whenIdle(): StoreThunk<Promise<void>>;
export function whenIdle(...args: unknown[]): StoreThunk<Promise<void>> {
  // Used as a callback, `whenIdle` may be given anything, such as an event. So only functions are taken for
  // routines.
  const families = args
    .filter((given) => typeof given === 'function')
    .map((routine) => {
      if (!('stages' in routine)) checkCalled(routine, 'whenIdle');
      return planOf(routine, 'whenIdle').family;
    });
  const isAwaited = (run: Ring): boolean =>
    families.length === 0 || families.includes((run as LiveRun).plan.family);

  return async (dispatch, getState) => {
    const store = runsOf(dispatch, getState);
    for (let quiet = 0; quiet < QUIET_TURNS; quiet++) {
      await Promise.resolve();
      let newest = store.prev;
      while (newest !== store && !isAwaited(newest)) newest = newest.prev;
      if (newest === store) continue;
      // Not `outcome()`, which would count as handling the run's failure.
      await new Promise<void>((resolve) => onEnd(newest as LiveRun, resolve));
      quiet = 0;
    }
  };
}
