// Selections, pushes and pages. Nothing here has a cast or a type argument.
import { createElement } from 'react';
import { expectAssignable, expectError, expectType } from 'tsd';
import {
  asyncReducer,
  matchOutcome,
  matchState,
  merge,
  type AsyncState,
  type Run,
} from 'typescript-fsa-routines';
import {
  createPagedQuery,
  createQuery,
  dehydrate,
  invalidateAll,
  matching,
  optimistic,
  setActive,
  type Snapshot,
} from 'typescript-fsa-routines/query';
import {
  Hydrate,
  skipToken,
  usePagedQuery,
  useQuery,
  useRun,
  useSuspenseQuery,
} from 'typescript-fsa-routines/react';
import { useDispatch } from 'react-redux';
import { create, createAsync, fetchUser, store, user, type User } from './fixtures.js';

interface Page {
  rows: User[];
  next: string | null;
}
interface Search {
  text: string;
  sort?: 'new' | 'top';
  near?: { city: string; km: number };
  tags: string[];
}
declare const page: Page, maybe: number | undefined;

const state = store.getState();
const like = createAsync('Like', (_post: { id: number; tag: string }) => user);
const posted = create<{ tag: string }>('Posted');
const users = createQuery('users', fetchUser);
const hits = createQuery(
  'hits',
  createAsync('Search', (_search: Search) => [user]),
);
const team = createQuery(
  'team',
  createAsync('Team', () => [user]),
);
const cells = createQuery(
  'cells',
  createAsync('Cell', (_at: [sheet: string, row: number]) => 1),
);
const fetchFeed = createAsync('Feed', (_params: { tag: string; cursor?: string }) => page);
const feeds = createPagedQuery('feeds', fetchFeed, {
  next: (last, params) => (expectType<Page>(last), expectType<string | undefined>(params.cursor), last.next),
  merge: (feed, { result }) => ({ ...result, rows: merge.upsertById(feed.rows, result.rows) }),
});
const paging = { next: (last: Page) => last.next, merge: (feed: Page) => feed };

// A part is any of the fields, at any depth, or a list's first items.
hits.invalidate(matching());
hits.invalidate(matching({ sort: 'top', near: { city: 'Oslo' }, tags: ['a'] }));
hits.remove(matching({ sort: undefined }));
hits.update(matching({ text: 'a' }), (rows) => (expectType<User[]>(rows), rows));
hits.staleOn(posted, ({ tag }) => matching({ tags: [tag] }));
hits.staleOn(posted, ({ tag }) => (tag ? matching({ sort: 'new' }) : { text: '', tags: [] }));
cells.invalidate(matching(['costs']));
users.invalidate(matching());
team.invalidate(matching());
like.with(
  optimistic(hits, { entry: () => matching(), apply: (rows) => rows, idempotent: true, reload: false }),
  optimistic(hits, { entry: () => matching({ sort: 'top' }), apply: (rows) => rows }),
  optimistic(feeds, {
    entry: ({ tag }) => matching({ tag }),
    apply: (feed) => (expectType<Page>(feed), feed),
  }),
  optimistic(feeds, { entry: ({ tag }) => ({ tag }), apply: (feed) => feed }),
);
expectError(hits.invalidate(matching({ txet: 'a' })));
expectError(hits.invalidate(matching({ text: 'a', srot: 'top' })));
expectError(hits.invalidate(matching({ sort: 'old' })));
expectError(hits.remove(matching({ near: { city: 'Oslo', miles: 1 } })));
expectError(hits.update(matching({ text: 1 }), (rows) => rows));
expectError(hits.staleOn(posted, ({ tag }) => matching({ text: '', tag })));
expectError(
  like.with(optimistic(hits, { entry: ({ tag }) => matching({ text: '', tag }), apply: (rows) => rows })),
);
expectError(like.with(optimistic(hits, { entry: () => matching(), apply: (rows) => rows, reload: 'no' })));
expectError(cells.invalidate(matching([1])));
expectError(users.invalidate(matching({ id: 7 })));
expectError(feeds.invalidate(matching({ cursor: 'a' })));
const form = { text: 'a', submitted: true };
expectError(hits.invalidate(matching(form)));
expectError(hits.invalidate(matching));

// One that is made apart fits the queries that have its fields.
const [all, top, typo] = [
  matching(),
  matching({ sort: 'top', tags: ['a'] }),
  matching({ text: '', srot: 1 }),
];
hits.invalidate(top);
hits.invalidate(all);
users.remove(all);
expectError(feeds.invalidate(top));
expectError(hits.invalidate(typo));

// It names no one entry.
expectError(hits.load(matching()));
expectError(hits.select(state, matching()));
expectError(hits.set(matching(), []));
expectError(useQuery(hits, matching()));

// A query with a key takes no part, unless the key may be missing.
const keyed = createQuery('keyed', fetchFeed, { key: ({ tag }) => (expectType<string>(tag), tag) });
const keyedFeeds = createPagedQuery('keyedFeeds', fetchFeed, {
  ...paging,
  key: (params) => (expectType<{ tag: string }>(params), params.tag),
});
keyed.invalidate(matching());
keyedFeeds.staleOn(posted, () => all).hasMore(state, { tag: '' });
like.with(optimistic(keyedFeeds, { entry: () => matching(), apply: (feed) => feed }));
const news = matching({ tag: 'news' });
expectError(keyed.invalidate(news));
expectError(keyed.invalidate(matching({ tag: 'news' })));
expectError(keyed.staleOn(posted).remove(matching({ tag: 'news' })));
expectError(keyedFeeds.update(matching({ tag: 'news' }), (feed) => feed));
expectError(like.with(optimistic(keyed, { entry: ({ tag }) => matching({ tag }), apply: (feed) => feed })));
createQuery('perhaps', fetchFeed, { key: maybe ? ({ tag }) => tag : undefined }).invalidate(
  matching({ tag: '' }),
);
createQuery('fresh', fetchFeed, { freshFor: 0 }).invalidate(matching({ tag: '' }));

// An edit takes the data and gives it back.
expectType<void>(store.dispatch(users.update(7, (old) => ({ ...old, name: 'Ada' }), { idempotent: true })));
team.update((rows) => merge.upsertById(rows, user));
team.update((rows) => merge.upsertById(rows, [user]), { idempotent: true });
expectError(users.update(7, (old) => old.name));
expectError(users.update(7, () => {}));
expectError(users.update(7, async (old) => old));
expectError(users.update(7, user));
expectError(users.update('7', (old) => old));
expectError(users.update(7, (old) => old, { idempotant: true }));
expectError(users.set(7, (old: User) => old));
expectError(team.update((rows) => merge.upsertById(rows, { id: 1 })));
expectError(merge.upsertById([{ name: '' }], { name: '' }));
expectType<User[] | undefined>(asyncReducer(like, { merge: merge.upsertById })(undefined, { type: '' }).data);

// Plain actions need no thunk middleware.
useDispatch()(users.remove(7));
useDispatch()(team.remove());
useDispatch()(invalidateAll());
expectType<void>(store.dispatch(setActive(false)));
expectType<User | undefined>(users.selectConfirmed(state, 7));
expectType<User[] | undefined>(team.selectConfirmed(state));
expectError(users.remove());
expectError(users.remove('7'));
expectError(team.remove(7));
expectError(users.selectConfirmed(state));
expectError(setActive());

// skipToken takes the place of the params, but not in Suspense or outside a hook.
expectType<AsyncState<User>>(useQuery(users, maybe ?? skipToken, { keepPrevious: true }));
expectType<AsyncState<User>>(useRun(fetchUser, maybe ?? skipToken));
expectType<AsyncState<User[]>>(useQuery(team, maybe ? undefined : skipToken));
usePagedQuery(feeds, maybe ? { tag: '' } : skipToken);
expectError(useQuery(users, maybe));
expectError(useSuspenseQuery(users, maybe ?? skipToken));
expectError(useSuspenseQuery(team, skipToken));
expectError(users.load(skipToken));

// An entry's params are the routine's, less the cursor, and its data is one page.
expectType<'feeds'>(feeds.reducerPath);
expectType<Run<Page>>(store.dispatch(feeds.load({ tag: 'news' })));
expectType<Run<Page>>(store.dispatch(feeds.more({ tag: 'news' })));
expectType<boolean>(feeds.hasMore(state, { tag: 'news' }));
expectType<typeof feeds>(feeds.staleOn(posted, ({ tag }) => ({ tag })));
expectType<AsyncState<Page>>(useQuery(feeds, { tag: 'news' }));
expectType<Page>(useSuspenseQuery(feeds, { tag: 'news' }));
feeds.set({ tag: 'news' }, page);
expectError(feeds.more({ tag: 'news', cursor: 'a' }));
expectError(feeds.more());
expectError(users.more(7));

const shown = usePagedQuery(feeds, { tag: 'news' }, { pollEvery: 1_000 });
expectType<Page | undefined>(shown.data);
expectType<[boolean, boolean]>([shown.hasMore, shown.isLoadingMore]);
createElement('button', { onClick: shown.more });
if (shown.status === 'done') expectType<Page>(shown.data);
matchState(shown, {
  idle: 0,
  pending: ({ data }) => expectType<Page | undefined>(data),
  done: ({ data }) => expectType<Page>(data),
  failed: ({ error }) => expectType<string>(error.message),
});
expectError(usePagedQuery(users, 7));
expectError(usePagedQuery(feeds));

// With only a cursor, there are no params. Named failures reach the hook and `more`.
const inbox = createPagedQuery(
  'inbox',
  createAsync('Inbox', (_params: { cursor?: number }) => [user]).failures({ gone: { status: 410 } }),
  { next: (rows, { cursor = 0 }) => (rows.length > 0 ? cursor + 1 : undefined), merge: merge.upsertById },
);
const cases = { idle: 0, pending: 0, done: 0, failed: 0 };
inbox.hasMore(state);
matchState(usePagedQuery(inbox, { skip: true }), {
  ...cases,
  done: ({ data }) => expectType<User[]>(data),
  gone: ({ error }) => expectType<410>(error.status),
});
expectError(matchState(usePagedQuery(inbox), cases));
expectError(matchOutcome(await store.dispatch(inbox.more()).outcome(), { done: 0, failed: 0, aborted: 0 }));
createPagedQuery(
  'optional',
  createAsync('Optional', (_params?: { cursor?: string }) => page),
  paging,
).more();
createPagedQuery(
  'stated',
  createAsync('Stated', (_params: { cursor: string | undefined }) => page),
  paging,
);
createPagedQuery('sliced', fetchFeed, { ...paging, slice: (root) => expectType<number>(root.count) });

// The routine needs an optional cursor, which `next` gives.
expectError(createPagedQuery('a', fetchUser, paging));
expectError(
  createPagedQuery(
    'a',
    createAsync('None', () => page),
    paging,
  ),
);
expectError(
  createPagedQuery(
    'a',
    createAsync('Other', (_params: { after?: string }) => page),
    paging,
  ),
);
expectError(
  createPagedQuery(
    'a',
    createAsync('Required', (_params: { cursor: string }) => page),
    paging,
  ),
);
expectError(createPagedQuery('a', async (_params: { cursor?: string }) => page, paging));
expectError(createPagedQuery('a', fetchFeed, { ...paging, next: ({ rows }) => rows.length }));
expectError(createPagedQuery('a', fetchFeed, { ...paging, merge: ({ rows }) => rows }));
expectError(createPagedQuery('a', fetchFeed, { next: paging.next }));

// A snapshot is what the thunk gives, and not the thunk or the state.
const snapshot = store.dispatch(dehydrate());
expectType<Snapshot>(snapshot);
expectAssignable<object>(createElement(Hydrate, { snapshot }, 'child'));
expectAssignable<object>(createElement(Hydrate, { snapshot: undefined }));
expectAssignable<object>(createElement(Hydrate, { snapshot: null }));
expectError(createElement(Hydrate, { snapshot: dehydrate() }));
expectError(createElement(Hydrate, { snapshot: state }));
