// One cache of items by id, in each library. All have the same methods:
//   fill(ids)        puts these entries in the cache
//   load(id)         gives a promise that follows an entry's data
//   turnOver(id)     loads a new entry, and drops the one that is `size` ids older
//   watch(id)        keeps an entry loaded, as a mounted component does
//   invalidate(id)   gives a promise that follows the reload of a watched entry
//   read(id)         gives an entry's data, if it has any
//   close()          ends its watchers and timers
import { configureStore } from '@reduxjs/toolkit';
import { createApi } from '@reduxjs/toolkit/query';
import { environmentManager, QueryClient, QueryObserver } from '@tanstack/query-core';
import { actionCreatorFactory, asyncFactory, whenIdle } from '../../dist/esm/index.js';
import { createQuery } from '../../dist/esm/query/index.js';

/** Longer than any benchmark. */
const HOUR = 3_600_000;

// This library drops entries by their age. Each of its caches runs this far ahead of the real clock.
let clockAhead = 0;
const realNow = Date.now;
Date.now = () => realNow() + clockAhead;

// Otherwise TanStack Query takes Node for a server, where it never drops an entry.
environmentManager.setIsServer(() => false);

/** With a `size`, each `turnOver` takes a second and entries are kept for `size` seconds. */
export function ours(request, size) {
  const items = createQuery('items', asyncFactory(actionCreatorFactory())('Item', request), {
    freshFor: HOUR,
    keepFor: size ? size * 1_000 : HOUR,
  });
  const store = configureStore({ reducer: { items: items.reducer } });
  const stops = [];
  let ahead = (clockAhead = 0);
  const load = (id) => store.dispatch(items.load(id));
  function turnOver(id) {
    clockAhead = ahead += 1_000;
    return load(id);
  }
  return {
    async fill(ids) {
      for (const id of ids) await (size ? turnOver(id) : load(id));
    },
    load,
    turnOver,
    watch(id) {
      clockAhead = ahead;
      stops.push(items.watch(store, id));
      return store.dispatch(whenIdle());
    },
    invalidate(id) {
      store.dispatch(items.invalidate(id));
      return store.dispatch(whenIdle());
    },
    read: (id) => items.select(store.getState(), id).data,
    close: () => stops.forEach((stop) => stop()),
  };
}

export function tanStack(request, size, exact = true) {
  const client = new QueryClient();
  const cache = client.getQueryCache();
  const queryFn = ({ queryKey }) => request(queryKey[1]);
  // As defaults of the client, these times make each call several times slower on Node 20.
  const optionsOf = (id) => ({ queryKey: ['item', id], queryFn, staleTime: HOUR, gcTime: HOUR });
  const load = (id) => client.query(optionsOf(id));
  const stops = [];
  return {
    async fill(ids) {
      for (const id of ids) await load(id);
    },
    load,
    turnOver(id) {
      // This is what its timer does. `removeQueries` would search the whole cache.
      cache.remove(cache.get(`["item",${id - size}]`));
      return load(id);
    },
    watch(id) {
      stops.push(new QueryObserver(client, optionsOf(id)).subscribe(() => {}));
      return load(id);
    },
    invalidate: (id) => client.invalidateQueries({ queryKey: ['item', id], exact }),
    read: (id) => client.getQueryData(['item', id]),
    close() {
      stops.forEach((stop) => stop());
      client.clear();
    },
  };
}

export function rtkQuery(request, size) {
  const api = createApi({
    baseQuery: async (id) => ({ data: await request(id) }),
    keepUnusedDataFor: HOUR / 1_000,
    tagTypes: ['Item'],
    endpoints: (build) => ({
      item: build.query({ query: (id) => id, providesTags: (_data, _error, id) => [{ type: 'Item', id }] }),
    }),
  });
  const { dispatch, getState } = configureStore({
    reducer: { api: api.reducer },
    middleware: (defaults) => defaults().concat(api.middleware),
  });
  const { item } = api.endpoints;
  const load = (id) => dispatch(item.initiate(id, { subscribe: false }));
  return {
    // Ten thousand loads, one by one, would take minutes.
    async fill(ids) {
      const entries = ids.map(async (id) => ({ endpointName: 'item', arg: id, value: await request(id) }));
      dispatch(api.util.upsertQueryEntries(await Promise.all(entries)));
    },
    load,
    turnOver(id) {
      // This is what its timer does.
      dispatch(api.internalActions.removeQueryResult({ queryCacheKey: `item(${id - size})` }));
      return load(id);
    },
    watch: (id) => dispatch(item.initiate(id)),
    invalidate(id) {
      dispatch(api.util.invalidateTags([{ type: 'Item', id }]));
      return dispatch(api.util.getRunningQueryThunk('item', id));
    },
    read: (id) => item.select(id)(getState()).data,
    close: () => dispatch(api.util.resetApiState()),
  };
}
