// `keepSettled` is an option of a query, and changes none of its types.
import { expectAssignable, expectError, expectType } from 'tsd';
import { asyncFactory, merge } from 'typescript-fsa-routines';
import { createPagedQuery, createQuery, type QueryOptions } from 'typescript-fsa-routines/query';
import { usePagedQuery, useQueries, useQuery } from 'typescript-fsa-routines/react';
import { create, user } from './fixtures.js';

const createAsync = asyncFactory(create);
const fetchName = createAsync('Name', (id: number) => id.toFixed());
const fetchMotto = createAsync('Motto', () => 'onward');
const fetchPage = createAsync('Page', (_params: { tag: string; cursor?: number }) => [user]);
const paging = { next: () => null, merge: merge.concat };

const names = createQuery('names', fetchName);
const settledNames = createQuery('names', fetchName, { keepSettled: true });
expectType<typeof names>(settledNames);

const feeds = createPagedQuery('feeds', fetchPage, paging);
const settledFeeds = createPagedQuery('feeds', fetchPage, { ...paging, keepSettled: true });
expectType<typeof feeds>(settledFeeds);

const name = useQuery(names, 1);
expectType<typeof name>(useQuery(settledNames, 1));
const list = useQueries(names, [1]);
expectType<typeof list>(useQueries(settledNames, [1]));
const feed = usePagedQuery(feeds, { tag: 'news' });
expectType<typeof feed>(usePagedQuery(settledFeeds, { tag: 'news' }));

declare const options: QueryOptions<number>;
expectType<boolean | undefined>(options.keepSettled);
expectAssignable<QueryOptions<number>>({ keepSettled: undefined });
expectError(createQuery('names', fetchName, { keepSettled: 'yes' }));
expectError(createPagedQuery('feeds', fetchPage, { ...paging, keepSettled: 1 }));

// It is no option of the hooks.
expectError(useQuery(names, 1, { keepSettled: true }));
expectError(useQuery(createQuery('motto', fetchMotto), { keepSettled: true }));
expectError(useQueries(names, [1], { keepSettled: true }));
expectError(usePagedQuery(feeds, { tag: 'news' }, { keepSettled: true }));
