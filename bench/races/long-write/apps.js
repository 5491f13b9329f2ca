// A polled list with one slow, idempotent write, in each library. Each app has the same methods.
import { configureStore } from '@reduxjs/toolkit';
import { createApi } from '@reduxjs/toolkit/query';
import { environmentManager, MutationObserver, QueryClient, QueryObserver } from '@tanstack/query-core';
import { actionCreatorFactory, asyncFactory } from '../../../dist/esm/index.js';
import { createQuery, optimistic } from '../../../dist/esm/query/index.js';
import { EDITS } from '../waits/server.js';

const POLL_EVERY = 5_000;

const withLike = (page) => ({ ...page, posts: EDITS.like(page.posts) });

/** `send` makes the write's request. */
export function ours(server, send) {
  const createAsync = asyncFactory(actionCreatorFactory());
  const fetchList = createAsync('List', (_params, _dispatch, _getState, _extra, { signal }) =>
    server.readPage(0, signal),
  );
  const list = createQuery('list', fetchList);
  const save = createAsync('Save', send).with(optimistic(list, { apply: withLike, idempotent: true }));
  const store = configureStore({ reducer: { list: list.reducer } });
  return {
    close: list.watch(store, undefined, { pollEvery: POLL_EVERY }),
    shown: () => list.select(store.getState()).data,
    write: () => void store.dispatch(save()).outcome(),
    invalidate: () => store.dispatch(list.invalidate()),
  };
}

/** With `isViaUi`, each component lays the pending write over the data. Otherwise the write patches the cache. */
const tanStack = (isViaUi) => (server, send) => {
  // TanStack Query does not poll where it finds no `window`.
  const wasServer = environmentManager.isServer();
  environmentManager.setIsServer(() => false);
  const client = new QueryClient();
  const queryKey = ['list'];
  const queryFn = ({ signal }) => server.readPage(0, signal);
  const observer = new QueryObserver(client, { queryKey, queryFn, refetchInterval: POLL_EVERY });
  const unsubscribe = observer.subscribe(() => {});
  const invalidate = () => client.invalidateQueries({ queryKey });
  const mutation = new MutationObserver(client, {
    mutationFn: send,
    async onMutate() {
      if (isViaUi) return;
      await client.cancelQueries({ queryKey });
      client.setQueryData(queryKey, withLike);
    },
    // The write stays pending until its reload has ended.
    onSettled: invalidate,
  });
  return {
    shown() {
      const { data } = observer.getCurrentResult();
      return isViaUi && client.isMutating() > 0 ? withLike(data) : data;
    },
    write: () => void mutation.mutate(),
    invalidate: () => void invalidate(),
    close() {
      unsubscribe();
      client.clear();
      environmentManager.setIsServer(() => wasServer);
    },
  };
};

/** The same two ways. Via the UI, the cache is patched once the write has succeeded, to bridge the reload. */
const rtkQuery = (isViaUi, invalidationBehavior) => (server, send) => {
  const api = createApi({
    baseQuery: (request, { signal }) => request(signal).then((data) => ({ data: data ?? null })),
    invalidationBehavior,
    tagTypes: ['List'],
    endpoints: (build) => ({
      list: build.query({ query: () => (signal) => server.readPage(0, signal), providesTags: ['List'] }),
      save: build.mutation({
        query: () => send,
        invalidatesTags: ['List'],
        async onQueryStarted(_params, { dispatch, queryFulfilled }) {
          if (isViaUi) await queryFulfilled;
          dispatch(api.util.updateQueryData('list', undefined, withLike));
        },
      }),
    }),
  });
  const { dispatch, getState } = configureStore({
    reducer: { api: api.reducer },
    middleware: (defaults) => defaults().concat(api.middleware),
  });
  const { list, save } = api.endpoints;
  const fixedCacheKey = 'save';
  void dispatch(list.initiate(undefined, { subscriptionOptions: { pollingInterval: POLL_EVERY } }));
  return {
    shown() {
      const { data } = list.select()(getState());
      return isViaUi && save.select(fixedCacheKey)(getState()).isLoading ? withLike(data) : data;
    },
    write: () => void dispatch(save.initiate(undefined, { fixedCacheKey })),
    invalidate: () => dispatch(api.util.invalidateTags(['List'])),
    close: () => dispatch(api.util.resetApiState()),
  };
};

export const RIVALS = {
  'TanStack Query shows the write in the UI': tanStack(true),
  'TanStack Query patches the cache': tanStack(false),
  "RTK Query, 'immediately', shows the write in the UI": rtkQuery(true, 'immediately'),
  "RTK Query, 'immediately', patches the cache": rtkQuery(false, 'immediately'),
  "RTK Query, 'delayed', shows the write in the UI": rtkQuery(true, 'delayed'),
  "RTK Query, 'delayed', patches the cache": rtkQuery(false, 'delayed'),
};
