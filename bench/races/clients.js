// One app with optimistic edits, in each library, written as its docs advise. Where they offer two ways, both are here.
import { configureStore } from '@reduxjs/toolkit';
import { createApi } from '@reduxjs/toolkit/query';
import { MutationObserver, QueryClient, QueryObserver } from '@tanstack/query-core';
import { actionCreatorFactory, asyncFactory, resetAll } from '../../dist/esm/index.js';
import { createQuery, optimistic } from '../../dist/esm/query/index.js';
import { keepPending, overlay, pendingEdits } from './overlay.js';
import { applyEdit } from './server.js';

const FRESH_FOR = 30_000;

export function ours(server) {
  const createAsync = asyncFactory(actionCreatorFactory());
  const fetchList = createAsync('Fetch', (list) => server.read(list));
  const lists = createQuery('lists', fetchList, { freshFor: FRESH_FOR });
  const save = createAsync('Save', (edit) => server.write(edit)).with(
    optimistic(lists, { entry: ({ list }) => list, apply: applyEdit }),
  );
  const store = configureStore({ reducer: { lists: lists.reducer } });
  const invalidate = (list) => store.dispatch(lists.invalidate(list));
  return {
    watch: (list) => lists.watch(store, list),
    shown: (list) => lists.select(store.getState(), list).data,
    edit: (edit) => void store.dispatch(save(edit)).outcome(),
    reload: invalidate,
    invalidate,
    reset: () => store.dispatch(resetAll()),
  };
}

/**
 * The recipe of "Manual Cache Updates": a patch that is undone on failure. Its tag is invalidated after a failure
 * too, as that page advises for writes that overlap. With `viaUi` it patches nothing, and uses overlay.js instead.
 */
export const rtkQuery =
  ({ invalidationBehavior, viaUi }) =>
  (server) => {
    const tagsOf = (list) => [{ type: 'List', id: list }];
    const api = createApi({
      baseQuery: (send) =>
        send().then(
          (data) => ({ data }),
          ({ message }) => ({ error: message }),
        ),
      invalidationBehavior,
      tagTypes: ['List'],
      endpoints: (build) => ({
        list: build.query({
          query: (list) => () => server.read(list),
          providesTags: (_data, _error, list) => tagsOf(list),
        }),
        save: build.mutation({
          query: (edit) => () => server.write(edit),
          invalidatesTags: (_data, _error, { list }) => tagsOf(list),
          onQueryStarted(edit, lifecycle) {
            if (viaUi) return keepPending(api, edit, lifecycle);
            const { list, at, fields } = edit;
            // Changing the draft in place gives the narrowest patch, whose undoing spares other edits.
            const patch = lifecycle.dispatch(
              api.util.updateQueryData('list', list, (todos) => {
                if (at === undefined) todos.push({ ...fields });
                else Object.assign(todos[at], fields);
              }),
            );
            return lifecycle.queryFulfilled.catch(() => patch.undo());
          },
        }),
      }),
    });
    const { dispatch, getState } = configureStore({
      reducer: { api: api.reducer, pendingEdits: pendingEdits.reducer },
      middleware: (defaults) => defaults().concat(api.middleware),
    });
    const { list: query, save } = api.endpoints;
    return {
      watch: (list) => dispatch(query.initiate(list)).unsubscribe,
      shown: (list) => overlay(query.select(list)(getState()).data, list, getState().pendingEdits),
      edit: (edit) => void dispatch(save.initiate(edit)),
      reload: (list) => void dispatch(query.initiate(list, { subscribe: false, forceRefetch: true })),
      invalidate: (list) => dispatch(api.util.invalidateTags(tagsOf(list))),
      reset() {
        dispatch(api.util.resetApiState());
        dispatch(pendingEdits.actions.cleared());
      },
    };
  };

/** `recipe` gives a mutation's callbacks, and what is shown for the cached data. */
const tanStack = (recipe) => (server) => {
  const client = new QueryClient({ defaultOptions: { queries: { staleTime: FRESH_FOR } } });
  // An invalidation alone does not restart a first load. Its maintainers advise cancelling first.
  async function invalidate(queryKey) {
    await client.cancelQueries({ queryKey });
    await client.invalidateQueries({ queryKey });
  }
  const { callbacks, show } = recipe(client, invalidate);
  return {
    watch: (list) =>
      new QueryObserver(client, { queryKey: [list], queryFn: () => server.read(list) }).subscribe(() => {}),
    shown: (list) => show(client.getQueryData([list]), list),
    edit(edit) {
      const key = [edit.list];
      const options = { mutationKey: key, mutationFn: () => server.write(edit), ...callbacks(key) };
      new MutationObserver(client, options).mutate(edit).catch(() => {});
    },
    reload: (list) => void client.refetchQueries({ queryKey: [list] }),
    invalidate: (list) => void invalidate([list]),
    reset: () => client.clear(),
  };
};

/**
 * "Optimistic Updates", via the cache: cancel, take a snapshot, write, and roll back on failure. Only the last
 * write invalidates, as its maintainer's "Concurrent Optimistic Updates in React Query" advises.
 */
export const tanStackViaCache = tanStack((client, invalidate) => ({
  show: (todos) => todos,
  callbacks: (key) => ({
    async onMutate(edit) {
      await client.cancelQueries({ queryKey: key });
      const snapshot = client.getQueryData(key);
      client.setQueryData(key, (todos) => todos && applyEdit(todos, edit));
      return { snapshot };
    },
    onError: (_error, _edit, { snapshot }) => void client.setQueryData(key, snapshot),
    onSettled() {
      if (client.isMutating({ mutationKey: key }) <= 1) void invalidate(key);
    },
  }),
}));

/**
 * "Optimistic Updates", via the UI: each component lays the variables of the pending writes over the data, as
 * `useMutationState` gives them. A write that succeeds stays pending until its reload has ended.
 */
export const tanStackViaUi = tanStack((client, invalidate) => ({
  show(todos, list) {
    const pending = client.getMutationCache().findAll({ status: 'pending' });
    return overlay(
      todos,
      list,
      pending.map(({ state }) => state.variables),
    );
  },
  callbacks: (key) => ({ onSuccess: () => invalidate(key), onError: () => void invalidate(key) }),
}));
