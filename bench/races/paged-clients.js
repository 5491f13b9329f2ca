// The app of clients.js with lists that are read in pages, and a socket that pushes edits. Where a rival needs code
// of the app's own to win a race, and its docs or maintainers point to that code, it has it.
import { configureStore } from '@reduxjs/toolkit';
import { createApi } from '@reduxjs/toolkit/query';
import { InfiniteQueryObserver, MutationObserver, QueryClient } from '@tanstack/query-core';
import { actionCreatorFactory, asyncFactory, resetAll } from '../../dist/esm/index.js';
import { createPagedQuery, matching, optimistic } from '../../dist/esm/query/index.js';
import { keepPending, overlay, pendingEdits } from './overlay.js';
import { applyEdit, concerns } from './server.js';

const FRESH_FOR = 30_000;

export function ours(server) {
  const createAsync = asyncFactory(actionCreatorFactory());
  const fetchPage = createAsync('Fetch', ({ list, cursor = 0 }) => server.readPage(list, cursor));
  const lists = createPagedQuery('lists', fetchPage, {
    freshFor: FRESH_FOR,
    next: (page) => page.next,
    merge: ({ todos }, { result }) => ({ ...result, todos: [...todos, ...result.todos] }),
  });
  const apply = (data, edit) => ({ ...data, todos: applyEdit(data.todos, edit) });
  const save = createAsync('Save', (edit) => server.write(edit)).with(
    optimistic(lists, { entry: ({ list }) => (list ? { list } : matching()), apply, idempotent: true }),
  );
  const store = configureStore({ reducer: { lists: lists.reducer } });
  const { dispatch, getState } = store;
  const invalidate = (list) => dispatch(lists.invalidate({ list }));
  return {
    watch: (list) => lists.watch(store, { list }),
    shown: (list) => lists.select(getState(), { list }).data?.todos,
    more: (list) => void dispatch(lists.more({ list })).outcome(),
    edit: (edit) => void dispatch(save(edit)).outcome(),
    push: (edit) =>
      dispatch(lists.update({ list: edit.list }, (data) => apply(data, edit), { idempotent: true })),
    reload: invalidate,
    invalidate,
    reset: () => dispatch(resetAll()),
  };
}

const PAGING = { initialPageParam: 0, getNextPageParam: (page) => page.next };
const todosOf = (data) => data?.pages.flatMap((page) => page.todos);

/** Makes an edit in place, in whichever page has its todo. */
function editPages({ pages }, { at, fields }) {
  const page = pages.findLast(({ from }) => from <= at);
  Object.assign(page.todos[at - page.from], fields);
}

/**
 * Both rivals have one request for each list, and advise asking for a next page only while there is none. A button
 * would then lose the click. This is the effect of an infinite scroll instead, which asks whenever the list is idle
 * and its end is still in view.
 */
function scrolling(read, fetchNextPage) {
  const wanted = new Map();
  function runEffects() {
    for (const [list, pages] of wanted) {
      const { data, isFetching } = read(list);
      if (!isFetching && data?.pages.length < pages) void fetchNextPage(list);
    }
  }
  function more(list) {
    wanted.set(list, read(list).data.pages.length + 1);
    runEffects();
  }
  return { more, runEffects };
}

/**
 * An `infiniteQuery`, with the patches of "Manual Cache Updates" in every cached list that an edit concerns. With
 * `viaUi` only a push patches the cache.
 */
export const rtkQuery =
  ({ invalidationBehavior, viaUi }) =>
  (server) => {
    const tagsOf = (list) => [list ? { type: 'List', id: list } : 'List'];
    const api = createApi({
      baseQuery: (send) =>
        send().then(
          (data) => ({ data }),
          ({ message }) => ({ error: message }),
        ),
      invalidationBehavior,
      tagTypes: ['List'],
      endpoints: (build) => ({
        list: build.infiniteQuery({
          infiniteQueryOptions: PAGING,
          query:
            ({ queryArg, pageParam }) =>
            () =>
              server.readPage(queryArg, pageParam),
          providesTags: (_data, _error, list) => tagsOf(list),
        }),
        save: build.mutation({
          query: (edit) => () => server.write(edit),
          invalidatesTags: (_data, _error, { list }) => tagsOf(list),
          onQueryStarted(edit, lifecycle) {
            if (viaUi) return keepPending(api, edit, lifecycle);
            const patches = patch(edit);
            return lifecycle.queryFulfilled.catch(() => patches.forEach(({ undo }) => undo()));
          },
        }),
      }),
    });
    const { dispatch, getState } = configureStore({
      reducer: { api: api.reducer, pendingEdits: pendingEdits.reducer },
      middleware: (defaults) => defaults().concat(api.middleware),
    });
    const { list: query, save } = api.endpoints;
    const patch = (edit) =>
      api.util
        .selectCachedArgsForQuery(getState(), 'list')
        .filter((list) => concerns(list, edit))
        .map((list) => dispatch(api.util.updateQueryData('list', list, (data) => editPages(data, edit))));
    const invalidate = (list) => dispatch(api.util.invalidateTags(tagsOf(list)));
    function read(list) {
      const { data, status } = query.select(list)(getState());
      return { data, isFetching: status === 'pending' };
    }
    return {
      ...scrolling(read, (list) =>
        dispatch(query.initiate(list, { subscribe: false, direction: 'forward' })),
      ),
      watch: (list) => dispatch(query.initiate(list)).unsubscribe,
      shown: (list) => overlay(todosOf(read(list).data), list, getState().pendingEdits),
      edit: (edit) => void dispatch(save.initiate(edit)),
      // An answer that is on its way would overwrite a patch.
      push: (edit) => (read(edit.list).isFetching ? invalidate(edit.list) : patch(edit)),
      reload: (list) => void dispatch(query.initiate(list, { subscribe: false, forceRefetch: true })),
      invalidate,
      reset() {
        dispatch(api.util.resetApiState());
        dispatch(pendingEdits.actions.cleared());
      },
    };
  };

const keyOf = (list) => (list ? ['list', list] : ['list']);

function withEdit(data, edit) {
  const copy = structuredClone(data);
  if (copy) editPages(copy, edit);
  return copy;
}

/** `recipe` gives a mutation's callbacks, and what is shown for the cached todos. */
const tanStack = (recipe) => (server) => {
  const client = new QueryClient({ defaultOptions: { queries: { staleTime: FRESH_FOR } } });
  const observers = new Map();
  async function invalidate(queryKey) {
    await client.cancelQueries({ queryKey });
    await client.invalidateQueries({ queryKey });
  }
  const { callbacks, show } = recipe(client, invalidate);
  const read = (list) => observers.get(list).getCurrentResult();
  return {
    ...scrolling(read, (list) => observers.get(list).fetchNextPage()),
    watch(list) {
      const queryFn = ({ pageParam }) => server.readPage(list, pageParam);
      observers.set(list, new InfiniteQueryObserver(client, { queryKey: keyOf(list), queryFn, ...PAGING }));
      return observers.get(list).subscribe(() => {});
    },
    shown: (list) => show(todosOf(read(list).data), list),
    edit(edit) {
      const options = { mutationFn: () => server.write(edit), ...callbacks(keyOf(edit.list)) };
      new MutationObserver(client, options).mutate(edit).catch(() => {});
    },
    push(edit) {
      client.setQueryData(keyOf(edit.list), (data) => withEdit(data, edit));
      // An answer that is on its way would overwrite that.
      if (read(edit.list).isFetching) void invalidate(keyOf(edit.list));
    },
    reload: (list) => void client.refetchQueries({ queryKey: keyOf(list) }),
    invalidate: (list) => void invalidate(keyOf(list)),
    reset: () => client.clear(),
  };
};

/** Via the cache, as in clients.js, over every list that the key picks. */
export const tanStackViaCache = tanStack((client, invalidate) => ({
  show: (todos) => todos,
  callbacks: (queryKey) => ({
    async onMutate(edit) {
      await client.cancelQueries({ queryKey });
      const snapshots = client.getQueriesData({ queryKey });
      client.setQueriesData({ queryKey }, (data) => withEdit(data, edit));
      return { snapshots };
    },
    onError: (_error, _edit, { snapshots }) =>
      snapshots.forEach(([key, data]) => client.setQueryData(key, data)),
    onSettled() {
      if (client.isMutating() <= 1) void invalidate(queryKey);
    },
  }),
}));

/** Via the UI, as in clients.js. */
export const tanStackViaUi = tanStack((client, invalidate) => ({
  show(todos, list) {
    const pending = client.getMutationCache().findAll({ status: 'pending' });
    return overlay(
      todos,
      list,
      pending.map(({ state }) => state.variables),
    );
  },
  callbacks: (queryKey) => ({
    onSuccess: () => invalidate(queryKey),
    onError: () => void invalidate(queryKey),
  }),
}));
