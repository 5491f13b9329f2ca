import { expectType } from 'tsd';
import { createPagedQuery, createQuery, invalidates, matching } from 'typescript-fsa-routines/query';
import { createAsync, fetchUser, user, type User } from './fixtures.js';

const users = createQuery('users', fetchUser);
const me = createQuery(
  'me',
  createAsync('Me', () => user),
);
const feed = createPagedQuery(
  'feed',
  createAsync('Feed', (_params: { tag: string; cursor?: number }) => [user]),
  {
    next: () => null,
    merge: (rows, { result }) => [...rows, ...result],
  },
);
const rename = createAsync('Rename', (params: { id: number; name: string }) => params.name.length);

// With no options, it fits any query and any routine.
rename.with(invalidates(users), invalidates(me), invalidates(feed));
createAsync.with(invalidates(users));

rename.with(
  invalidates(users, {
    entry: (params, result) => {
      expectType<{ id: number; name: string }>(params);
      expectType<number | undefined>(result);
      return params.id;
    },
    where: (data, params, result) => {
      expectType<User>(data);
      expectType<{ id: number; name: string }>(params);
      expectType<number | undefined>(result);
      return data.id === params.id;
    },
  }),
  invalidates(feed, {
    entry: ({ name }) => matching({ tag: name }),
    where: (rows) => (expectType<User[]>(rows), true),
  }),
);

// @ts-expect-error The query's params are a number.
rename.with(invalidates(users, { entry: ({ name }) => name }));
// @ts-expect-error The query's params have no such field.
rename.with(invalidates(feed, { entry: () => matching({ tog: 'news' }) }));
// @ts-expect-error Only a success has a result.
rename.with(invalidates(users, { entry: (_params, result) => result }));
// @ts-expect-error `where` gives a boolean, and no promise.
rename.with(invalidates(users, { where: async () => true }));
// @ts-expect-error There is no such option.
rename.with(invalidates(users, { when: () => true }));
// @ts-expect-error A routine is no query.
rename.with(invalidates(fetchUser));
