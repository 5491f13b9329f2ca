// How to get from a store, or from a thunk's arguments, to the caches of that store.
import { check } from '../../checks/arguments.js';
import { demand } from '../../checks/demand.js';
import { detached } from '../../run/attempt.js';
import type { Send, StoreRuns } from '../../run/records.js';
import type { Host } from '../../run/run-record.js';
import { perStore, runsOf } from '../../run/store.js';
import { demandSlice, findSlice, type Definition } from '../definition/definition.js';
import type { WatchedStore } from '../definition/query-types.js';
import { PREFIX } from '../state/actions.js';
import { repair } from '../state/repair.js';
import { Cache } from './cache.js';

/** What a render needs of a store. */
export interface ReadableStore extends WatchedStore {
  readonly getState: () => unknown;
}

/** The queries of one store. */
export interface StoreQueries {
  readonly caches: Map<string, Cache>;
  isActive: boolean;
}

/** Finds the queries of a store. */
export const queriesOf: (store: StoreRuns) => StoreQueries = /* @__PURE__ */ perStore('caches/2', () => ({
  caches: new Map(),
  isActive: true,
}));

const hosts = /* @__PURE__ */ new WeakMap<WatchedStore, Host>();

const giveHost = (dispatch: Send, getState: () => unknown, extra: unknown): Host => ({
  dispatch,
  getState,
  extra,
});

/** Finds the arguments that a store gives its thunks. Under an enhancer, they differ from the store's own methods. */
export function hostOf(store: WatchedStore): Host {
  if (!hosts.has(store)) hosts.set(store, (store.dispatch as Send)(giveHost) as Host);
  return hosts.get(store)!;
}

/** The same for a render, which may not dispatch. Until `hostOf` has been called, the store's own methods stand in. */
export const peekHost = (store: ReadableStore): Host => hosts.get(store) ?? (store as unknown as Host);

/** Finds or makes a query's cache, with its owners up to date. It dispatches nothing. */
export function peekCache(definition: Definition, host: Host): Cache {
  const store = runsOf(host.dispatch, host.getState);
  const queries = queriesOf(store);
  let cache = queries.caches.get(definition.name);
  if (!cache) queries.caches.set(definition.name, (cache = new Cache(definition, host, store, queries)));
  cache.catchUp();
  return cache;
}

/**
 * Finds or makes a query's cache in the store that a thunk was dispatched to. It throws if the reducer is not mounted.
 * @param mayBeMissing Accepts a reducer that is not injected yet. A write does not need the entry that it would change.
 */
export function cacheOf(
  definition: Definition,
  { dispatch, getState, extra }: Host,
  mayBeMissing = false,
): Cache {
  const { name, plan } = definition;
  // Requests are shared, so they must not be tied to a worker that happens to call this. They get the store's `dispatch`.
  const host = { dispatch: detached(dispatch), getState, extra };
  const found = findSlice(definition, getState());
  // Any action makes the reducer put its slice in place, or repair it.
  if (repair(found) !== found) host.dispatch({ type: `${PREFIX}mounted`, payload: {} });
  if (!mayBeMissing || findSlice(definition, getState())) demandSlice(definition, getState());

  const cache = peekCache(definition, host);
  // A hot reload makes the same query again, which is allowed. Another routine under the same query name is a mistake.
  // A hot reload that renames the routine looks just the same, and its entries may be of another type.
  const isSameQuery = (cache.routine ??= plan.name) === plan.name;
  check(
    isSameQuery,
    'createQuery',
    'a name that no other query has (if a hot reload has renamed its routine, reload the page)',
    name,
  );
  demand(isSameQuery, 'createQuery', 'a name that no other query has', name);
  cache.definition = definition;
  cache.host = host;
  return cache;
}
