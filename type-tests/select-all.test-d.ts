import { expectError, expectType } from 'tsd';
import { createPagedQuery, createQuery, matching } from 'typescript-fsa-routines/query';
import { createAsync, fetchUser, store, type User } from './fixtures.js';

interface Page {
  rows: User[];
  next: string | null;
}
declare const page: Page;

const state = store.getState();
const fetchFeed = createAsync('Feed', (_params: { tag: string; cursor?: string }) => page);
const feeds = createPagedQuery('feeds', fetchFeed, {
  next: ({ next }) => next,
  merge: (_feed, { result }) => result,
  reloadUntil: (reloaded, shown) => reloaded.rows.length >= shown.rows.length,
});

expectType<readonly User[]>(createQuery('users', fetchUser).selectAll(state));
expectType<readonly Page[]>(feeds.selectAll(state, matching()));
expectType<readonly Page[]>(feeds.selectAll(state, matching({ tag: 'news' })));
expectError(feeds.selectAll(state, matching({ tga: 'news' })));
expectError(feeds.selectAll(state, matching({ tag: 1 })));
expectError(feeds.selectAll(state, { tag: 'news' }));

const keyed = createQuery('keyed', fetchFeed, { key: ({ tag }) => tag });
expectType<readonly Page[]>(keyed.selectAll(state, matching()));
expectError(keyed.selectAll(state, matching({ tag: 'news' })));
