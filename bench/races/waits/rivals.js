// The feed in TanStack Query and in RTK Query. Each has one request at a time for a list, and its answer overwrites
// whatever was patched meanwhile. So the app must choose what gives way, and every choice here is played.
import { setMaxListeners } from 'node:events';
import { configureStore } from '@reduxjs/toolkit';
import { createApi } from '@reduxjs/toolkit/query';
import { focusManager, InfiniteQueryObserver, QueryClient } from '@tanstack/query-core';
import { FRESH_FOR, UNDO_TIME } from './ours.js';
import { EDITS } from './server.js';

// TanStack Query adds a listener to its signal for each page of a reload, and Node would warn at the eleventh.
setMaxListeners(100);

const PAGING = { initialPageParam: 0, getNextPageParam: (page) => page.next };
const onPages = (edit) => (data) => ({
  ...data,
  pages: data.pages.map((page) => ({ ...page, posts: edit(page.posts) })),
});

function tanStack(server) {
  const client = new QueryClient();
  const queryKey = ['feed'];
  const queryFn = ({ pageParam, signal }) => server.readPage(pageParam, signal);
  const observer = new InfiniteQueryObserver(client, { queryKey, queryFn, staleTime: FRESH_FOR, ...PAGING });
  const unsubscribe = observer.subscribe(() => {});
  client.mount();
  return {
    read: () => observer.getCurrentResult(),
    fetchNextPage: () => void observer.fetchNextPage(),
    refetch: () => void observer.refetch(),
    cancel: () => client.cancelQueries({ queryKey }),
    patch: (edit) => client.setQueryData(queryKey, onPages(edit)),
    setFocused: (isFocused) => focusManager.setFocused(isFocused),
    close() {
      unsubscribe();
      client.unmount();
      client.clear();
    },
  };
}

function rtkQuery(server) {
  const api = createApi({
    baseQuery: (from, { signal }) =>
      server.readPage(from, signal).then(
        (data) => ({ data }),
        ({ message }) => ({ error: message }),
      ),
    refetchOnFocus: true,
    endpoints: (build) => ({
      feed: build.infiniteQuery({ infiniteQueryOptions: PAGING, query: ({ pageParam }) => pageParam }),
    }),
  });
  const { dispatch, getState } = configureStore({
    reducer: { api: api.reducer },
    middleware: (defaults) => defaults().concat(api.middleware),
  });
  const { feed } = api.endpoints;
  const { onFocus, onFocusLost } = api.internalActions;
  const subscription = dispatch(feed.initiate());
  return {
    read() {
      const { data, status } = feed.select()(getState());
      return { data, isFetching: status === 'pending' };
    },
    fetchNextPage: () => void dispatch(feed.initiate(undefined, { subscribe: false, direction: 'forward' })),
    refetch: () => void subscription.refetch(),
    async cancel() {
      const request = dispatch(api.util.getRunningQueryThunk('feed'));
      request?.abort();
      await request;
    },
    patch: (edit) => dispatch(api.util.updateQueryData('feed', undefined, onPages(edit))),
    setFocused: (isFocused) => dispatch(isFocused ? onFocus() : onFocusLost()),
    close: () => dispatch(api.util.resetApiState()),
  };
}

export const RIVALS = { 'TanStack Query': tanStack, 'RTK Query': rtkQuery };

/** What an app can do when an edit meets a request. */
export const EDIT_WAYS = {
  'patches the cache': (cache, _app, edit) => cache.patch(edit),
  'cancels, patches and asks again': (cache, _app, edit) => cache.cancel().then(() => cache.patch(edit)),
  'patches, and reloads afterwards'(cache, app, edit) {
    cache.patch(edit);
    app.owesReload = true;
  },
  'shows it in the UI, and patches afterwards': (_cache, app, edit) => app.unpatched.push(edit),
};

/** What an app can do when a scroll meets a reload. */
export const SCROLL_WAYS = {
  'waits for the reload': () => {},
  'cancels the reload': (cache) => cache.cancel(),
  'cancels the reload, and repeats it afterwards'(cache, app) {
    app.owesReload = true;
    return cache.cancel();
  },
};

/** A row that waits for an undo needs no cache at all. */
export const REMOVE_WAYS = { 'hides the row in the UI': () => {} };

/**
 * Makes the app on a rival's cache. `giveWay` is one of the ways above. A write goes straight to the server, since a
 * mutation that invalidates nothing has no effect on a query.
 */
export const rivalApp = (createCache, giveWay) => (server) => {
  const cache = createCache(server);
  const app = { pagesWanted: 0, owesReload: false, unpatched: [], removal: undefined };
  const show = (edit) => (cache.read().isFetching ? giveWay(cache, app, edit) : cache.patch(edit));
  return {
    close: cache.close,
    setFocused: cache.setFocused,
    shown() {
      const posts = cache.read().data?.pages.flatMap((page) => page.posts) ?? [];
      const edits = app.removal ? [...app.unpatched, EDITS.remove] : app.unpatched;
      return edits.reduce((edited, edit) => edit(edited), posts);
    },
    scroll() {
      const { data, isFetching } = cache.read();
      app.pagesWanted = data.pages.length + 1;
      if (isFetching) giveWay(cache, app);
    },
    like() {
      show(EDITS.like);
      void server.write(EDITS.like);
    },
    remove: () => (app.removal = setTimeout(() => server.write(EDITS.remove), UNDO_TIME)),
    undo() {
      clearTimeout(app.removal);
      app.removal = undefined;
    },
    push: () => show(EDITS.follow),
    /** What the app's effects do once the list is idle. A wanted page goes before a reload. */
    runEffects() {
      const { data, isFetching } = cache.read();
      if (isFetching) return;
      for (const edit of app.unpatched.splice(0)) cache.patch(edit);
      if (data.pages.length < app.pagesWanted) cache.fetchNextPage();
      else if (app.owesReload) {
        app.owesReload = false;
        cache.refetch();
      }
    },
  };
};
