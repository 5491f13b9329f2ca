import { expectError, expectType } from 'tsd';
import { createPagedQuery, createQuery } from 'typescript-fsa-routines/query';
import { createAsync, fetchUser, type User } from './fixtures.js';

interface Page {
  rows: User[];
  next: string | null;
}
declare const page: Page;

const fetchFeed = createAsync('Feed', (_params: { tag: string; cursor?: string }) => page);
createPagedQuery('feeds', fetchFeed, {
  next: ({ next }) => next,
  merge: (_feed, { result }) => result,
  reloadUntil(reloaded, shown) {
    expectType<Page>(reloaded);
    expectType<Page>(shown);
    return reloaded.rows.length >= shown.rows.length;
  },
});
const paging = { next: ({ next }: Page) => next, merge: (feed: Page) => feed };
createPagedQuery('feeds', fetchFeed, { ...paging, reloadUntil: () => true });
createPagedQuery('feeds', fetchFeed, { ...paging, reloadUntil: undefined });
expectError(createPagedQuery('feeds', fetchFeed, { ...paging, reloadUntil: async () => true }));
expectError(createPagedQuery('feeds', fetchFeed, { ...paging, reloadUntil: () => 3 }));
expectError(createQuery('users', fetchUser, { reloadUntil: () => true }));
