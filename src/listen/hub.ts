import type { LooseAction } from '../match/action-pattern.js';
import type { Send, StoreRuns } from '../run/records.js';
import { perStore } from '../run/store.js';

/**
 * Called with each action. `fromRun` is true for the trigger action that a run dispatches itself when its
 * routine is called.
 */
export type Listener = (action: LooseAction, fromRun: boolean) => unknown;

/** The listeners of one store. */
export interface Hub {
  /** The store's dispatch. Only the middleware sets it. */
  dispatch?: Send;
  /** Each listener, with the number of listeners that were added before it. */
  readonly listeners: Map<Listener, number>;
  /** How many listeners have ever been added, including those since removed. */
  added: number;
  /** The type of the trigger that a run is dispatching now, which must not start a second run. */
  triggering?: string | undefined;
  /**
   * The outcomes of the failed runs that have been reported, by a failure action or in the log, so that
   * `runOnTrigger` does not report them again. Runs that share work have the same outcome object.
   */
  readonly told: WeakSet<object>;
}

/** Finds a store's listeners. */
export const hubOf: (store: StoreRuns) => Hub = /* @__PURE__ */ perStore<Hub>('listeners', () => ({
  listeners: new Map(),
  added: 0,
  told: new WeakSet(),
}));

/** Finds a store's listeners, and throws if the store lacks `listenerMiddleware`. */
export function requireHub(store: StoreRuns, place: string): Hub & { dispatch: Send } {
  const hub = hubOf(store);
  if (!hub.dispatch) throw new Error(`${place}: the store needs applyMiddleware(thunk, listenerMiddleware)`);
  return hub as Hub & { dispatch: Send };
}

/** Adds a listener, and returns a function that removes it. */
export function addListener(hub: Hub, listener: Listener): () => void {
  hub.listeners.set(listener, hub.added++);
  return () => void hub.listeners.delete(listener);
}
