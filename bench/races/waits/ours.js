// The feed in this library, as docs/how-to/ writes it. The rivals' apps have the same methods.
import { configureStore } from '@reduxjs/toolkit';
import { actionCreatorFactory, asyncFactory, debounce, trailing } from '../../../dist/esm/index.js';
import { createPagedQuery, matching, optimistic, setActive } from '../../../dist/esm/query/index.js';
import { EDITS } from './server.js';

export const FRESH_FOR = 30_000;
export const UNDO_TIME = 5_000;

export function ours(server) {
  const createAsync = asyncFactory(actionCreatorFactory());
  const fetchPage = createAsync('Page', ({ cursor = 0 }, _dispatch, _getState, _extra, { signal }) =>
    server.readPage(cursor, signal),
  );
  const feed = createPagedQuery('feed', fetchPage, {
    freshFor: FRESH_FOR,
    next: (page) => page.next,
    merge: ({ posts }, { result }) => ({ ...result, posts: [...posts, ...result.posts] }),
  });
  const onPosts = (edit) => (data) => ({ ...data, posts: edit(data.posts) });
  const like = createAsync('Like', () => server.write(EDITS.like)).with(
    optimistic(feed, {
      entry: () => matching(),
      apply: onPosts(EDITS.like),
      idempotent: true,
      reload: false,
    }),
    trailing(),
  );
  const remove = createAsync('Remove', () => server.write(EDITS.remove)).with(
    optimistic(feed, { entry: () => matching(), apply: onPosts(EDITS.remove) }),
    debounce(UNDO_TIME),
  );
  const store = configureStore({ reducer: { feed: feed.reducer } });
  const { dispatch, getState } = store;
  let removal;
  return {
    close: feed.watch(store, {}),
    shown: () => feed.select(getState(), {}).data?.posts ?? [],
    scroll: () => void dispatch(feed.more({})).outcome(),
    like: () => void dispatch(like()).outcome(),
    remove: () => void (removal = dispatch(remove())).outcome(),
    undo: () => removal.abort(),
    push: () => dispatch(feed.update({}, onPosts(EDITS.follow))),
    setFocused: (isFocused) => dispatch(setActive(isFocused)),
  };
}
