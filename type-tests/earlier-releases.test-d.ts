// Programs that compiled against an earlier release, and the declarations that they emitted.
import { expectAssignable, expectError, expectNotAssignable, expectType } from 'tsd';
import type { RoutineCall } from 'typescript-fsa-routines';
import {
  createPagedQuery,
  createQuery,
  matching,
  optimistic,
  type Query,
} from 'typescript-fsa-routines/query';
import { usePagedQuery, useQueries, useQuery, useSuspenseQuery } from 'typescript-fsa-routines/react';
import type { ErrorMap, NeverMatches, Reachable } from 'typescript-fsa-routines/types';
import { createAsync, type User } from './fixtures.js';

declare const user: User;
const users = createQuery(
  'users',
  createAsync('User', (_params: { id: number }) => user),
);
const feeds = createPagedQuery(
  'feeds',
  createAsync('Feed', (_params: { tag: string; cursor?: string }) => [user]),
  { next: () => null, merge: (_feed, { result }) => result },
);

// A library's `{ ...query, label }`, as version 1.2 declared it: member by member, and without `selectAll`.
declare const labelled: Omit<typeof users, 'selectAll'> & { label: string };
declare const labelledFeeds: Omit<typeof feeds, 'selectAll'> & { label: string };

expectType<User | undefined>(useQuery(labelled, { id: 1 }).data);
expectType<User | undefined>(useQueries(labelled, [{ id: 1 }])[0]!.data);
expectType<User>(useSuspenseQuery(labelled, { id: 1 }));
expectType<User[] | undefined>(usePagedQuery(labelledFeeds, { tag: 'news' }).data);
expectError(useQuery(labelled, { id: 'one' }));
expectError(usePagedQuery(labelled, { id: 1 }));

const rename = createAsync('Rename', (_params: { id: number; name: string }) => true);
rename.with(
  optimistic(labelled, { entry: ({ id }) => ({ id }), apply: (old, { name }) => ({ ...old, name }) }),
);
rename.with(
  optimistic(labelledFeeds, { entry: () => matching({ tag: 'news' }), apply: (rows) => rows.slice(1) }),
);
expectError(rename.with(optimistic(labelled, { entry: ({ id }) => ({ id }), apply: () => 7 })));

// A fake needs only the members that carry the types.
const fake = { load: users.load, invalidate: users.invalidate };
expectType<User | undefined>(useQuery(fake, { id: 1 }).data);

// In version 1.3, a wrapper with the type of a hook, or of `optimistic`, was given a whole query.
declare function nameOf<Params, Data, Err, State, Extra, Failures>(
  query: Query<Params, Data, Err, State, Extra, Failures>,
): string;
export const useLoggedQuery: typeof useQuery = (query, ...args) => {
  expectType<string>(query.reducerPath);
  return useQuery({ ...query }, ...args);
};
export const useLoggedPages: typeof usePagedQuery = (query, ...args) => {
  nameOf(query);
  return usePagedQuery(query, ...args);
};
export const loggedOptimistic: typeof optimistic = (query, options) => {
  nameOf(query);
  return optimistic(query, options);
};
export const useSavedData: typeof useSuspenseQuery = (query, ...params) => query.select({}, ...params).data!;

// Helper types that only version 1.2 used.
type Http = { status: number };
expectAssignable<Reachable<Http, { gone: { status: 404 } }>>({});
expectNotAssignable<Reachable<Http, { gone: { status: '404' } }>>({});
expectAssignable<keyof NeverMatches<Http>>('no error of this type matches the pattern');
expectAssignable<ErrorMap<Http, { gone: { status: 404 } }>>(() => ({ status: 500 }));

// In version 1.2, `load` was a plain `RoutineCall`. This query also takes no params.
const me = createQuery(
  'me',
  createAsync('Me', () => user),
);
declare const labelledMe: Omit<typeof me, 'selectAll' | 'load'> & {
  load: RoutineCall<void, ReturnType<typeof me.load>>;
};
expectType<User | undefined>(useQuery(labelledMe).data);
expectType<User>(useSuspenseQuery(labelledMe));
