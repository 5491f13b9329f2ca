import { expectError, expectType } from 'tsd';
import { matchState, type AsyncState } from 'typescript-fsa-routines';
import { createPagedQuery, createQuery, type Query } from 'typescript-fsa-routines/query';
import { skipToken, useQueries, useQuery } from 'typescript-fsa-routines/react';
import { createAsync, fetchUser, user, type HttpError, type User } from './fixtures.js';

interface Feed {
  rows: string[];
  next?: number;
}

const users = createQuery('users', fetchUser);
const guarded = createQuery(
  'guarded',
  createAsync<number, User, HttpError>('Guarded', () => user).failures({ missing: { status: 404 } }),
);
const feeds = createPagedQuery(
  'feeds',
  createAsync('Feed', (_params: { tag: string; cursor?: number }): Feed => ({ rows: [] })),
  { next: (page) => page.next, merge: (_feed, { result }) => result },
);
declare const ids: readonly number[];
declare const maybeId: number | undefined;
declare const maybeIds: number[] | undefined;

// useQueries gives a list of what useQuery gives.
const guardedState = useQuery(guarded, 1);
expectType<readonly AsyncState<User>[]>(useQueries(users, ids));
expectType<readonly AsyncState<User>[]>(useQueries(users, [], { skip: true, pollEvery: undefined }));
expectType<readonly AsyncState<User>[]>(useQueries(users, [1, maybeId ?? skipToken]));
expectType<readonly AsyncState<User>[]>(useQueries(users, maybeIds ?? skipToken));
expectType<readonly AsyncState<Feed>[]>(useQueries(feeds, [{ tag: 'a' }]));
expectType<readonly (typeof guardedState)[]>(useQueries(guarded, ids));
expectError(useQueries(users));
expectError(useQueries(users, 1));
expectError(useQueries(users, ['1']));
expectError(useQueries(users, [maybeId]));
expectError(useQueries(users, maybeIds));
expectError(useQueries(users, ids, { keepPrevious: true }));
expectError(useQueries(fetchUser, ids));
expectError(useQueries(feeds, [{ tag: 'a', cursor: 2 }]));
expectError(
  useQueries(guarded, ids).map((each) => matchState(each, { idle: 0, pending: 0, done: 0, failed: 0 })),
);

export const useAll = <Params, Data>(query: Query<Params, Data>, list: Params[]) => useQueries(query, list);
expectType<readonly AsyncState<User>[]>(useAll({} as Query<number, User>, [1]));
