import { check, checkFunction, checkOptions } from '../checks/arguments.js';
import { demand } from '../checks/demand.js';
import { detached } from '../run/attempt.js';
import { planOf } from '../run/plan-of.js';
import type { Plan, Send } from '../run/records.js';
import { runsOf } from '../run/store.js';
import type { StoreThunk } from '../run/store-thunk.js';
import { demandFit, restoredPlanOf } from './durable-plan.js';
import { slotOf } from './links.js';
import { browserOnline } from './network.js';
import type { OutboxOptions, OutboxStorage } from './options.js';
import { Outbox, type Setting } from './outbox.js';
import { findTabTools } from './tabs.js';

const PLACE = 'openOutbox';

/**
 * A thunk that opens a user's outbox: it restores the calls that were saved, and accepts new ones. Dispatching it gives
 * a function that closes the outbox, which aborts its runs and keeps their calls for the next opening.
 * @example const close = store.dispatch(openOutbox({ routines: [saveTodo], user: currentUserId }));
 */
export function openOutbox(options: OutboxOptions): StoreThunk<() => void> {
  checkOutboxOptions(options);
  const plans = new Map<string, Plan>();
  for (const routine of options.routines) {
    const plan = planOf(routine, PLACE);
    demandFit(plan, PLACE);
    demand(!plans.has(plan.name), PLACE, 'routines with different types', plan.name);
    plans.set(plan.name, restoredPlanOf(plan));
  }

  return (dispatch, getState, extra) => {
    const user = options.user();
    const hasUser = (typeof user === 'string' && user !== '') || typeof user === 'number';
    demand(hasUser, PLACE, "user() to give a user's id", user);
    const store = runsOf(dispatch, getState);
    const setting: Setting = {
      options,
      plans,
      store,
      // The outbox outlives any worker that happens to open it.
      host: { dispatch: detached(dispatch as Send), getState, extra },
      user: String(user),
      getStorage: findStorage(options),
      online: options.online ?? browserOnline(),
      tabTools: findTabTools(),
      reopen,
    };

    let outbox: Outbox;
    function reopen(): void {
      slotOf(store).outbox?.close();
      outbox = new Outbox(setting);
      outbox.open();
    }
    reopen();
    return () => outbox.close();
  };
}

/** Merely reading `localStorage` throws where it is blocked. That is reported for each operation, as any failure is. */
function findStorage({ storage }: OutboxOptions): () => OutboxStorage {
  try {
    const found = storage ?? localStorage;
    return () => found;
  } catch (error) {
    return () => {
      throw error;
    };
  }
}

function checkOutboxOptions(options: OutboxOptions): void {
  checkOptions(options, PLACE, ['routines', 'user', 'storage', 'online', 'onCount', 'onProblem']);
  const { routines, user, storage, online, onCount, onProblem } = options;
  check(Array.isArray(routines), PLACE, 'routines to be an array', routines);
  checkFunction(user, `${PLACE} user`);
  for (const [name, callback] of Object.entries({ online, onCount, onProblem }))
    if (callback !== undefined) checkFunction(callback, `${PLACE} ${name}`);
  if (storage === undefined) return;
  const has = (name: string): boolean => typeof Reflect.get(Object(storage) as object, name) === 'function';
  check(
    ['getItem', 'setItem', 'removeItem'].every(has) && (has('getAllKeys') || has('key')),
    PLACE,
    'a storage with getItem, setItem, removeItem, and getAllKeys or key',
    storage,
  );
}
