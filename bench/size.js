// What an app pays in bytes: each import is bundled for production by rolldown, minified and gzipped. Fails over a budget.
import { gzipSync } from 'node:zlib';
import { bundleApp } from '../scripts/bundle-app.js';

const from = (specifier, names) => `export { ${names} } from '${specifier}';`;
const ours = (names, entry = '') => from(`typescript-fsa-routines${entry}`, names);

const createAsyncThunk = from('@reduxjs/toolkit', 'createAsyncThunk');
const tanStack = from('@tanstack/react-query', 'QueryClient, QueryClientProvider, useQuery, useMutation');
// With no `fetchBaseQuery`, since no other row has a client.
const rtkQuery = from('@reduxjs/toolkit/query/react', 'createApi');
const toolkitStore = from('@reduxjs/toolkit', 'configureStore, createSlice');
const withQueries =
  ours('asyncFactory') + ours('createQuery, optimistic', '/query') + ours('useQuery, useRoutine', '/react');

// A whole app also has pages, lists of queries and policies. Each rival imports what it has for those. Both can retry,
// but neither has `debounce`, `latest` or `timeout` for a thunk, and what its app would write instead is not counted.
const wholeApp =
  ours('asyncFactory, debounce, latest, queue, retry, timeout') +
  ours('createQuery, createPagedQuery, matching, optimistic', '/query') +
  ours('useQuery, usePagedQuery, useQueries, useRoutine', '/react');
const wholeTanStack =
  tanStack + from('@tanstack/react-query', 'useInfiniteQuery, useQueries, useMutationState');
const wholeRtkQuery = rtkQuery + from('@reduxjs/toolkit/query/react', 'retry');

/** A row with `beside` counts what its code adds to an app that has that already. */
const rows = [
  { name: 'asyncFactory', code: ours('asyncFactory'), budget: 5_200 },
  {
    name: 'asyncFactory, debounce, latest, retry, timeout',
    code: ours('asyncFactory, debounce, latest, retry, timeout'),
    budget: 6_400,
  },
  {
    name: 'asyncFactory, createQuery, optimistic, useQuery, useRoutine',
    code: withQueries,
    budget: 24_000,
  },
  { name: '  beside configureStore and createSlice', code: withQueries, beside: toolkitStore },
  { name: 'a whole app, with pages, policies and lists of queries', code: wholeApp },
  { name: '  beside configureStore and createSlice', code: wholeApp, beside: toolkitStore },
  {
    name: 'the outbox, beside asyncFactory',
    code: ours('durable, idempotencyKey, openOutbox', '/outbox'),
    beside: ours('asyncFactory'),
    budget: 7_800,
  },
  { name: 'the whole main entry', code: `export * from 'typescript-fsa-routines';` },
  { name: '  of which ts-pattern', code: from('ts-pattern', 'NonExhaustiveError') },
  { name: 'createAsyncThunk', code: createAsyncThunk },
  { name: 'TanStack Query with useQuery and useMutation', code: tanStack },
  { name: '  beside configureStore and createSlice', code: tanStack, beside: toolkitStore },
  { name: 'createAsyncThunk with that TanStack Query', code: createAsyncThunk + tanStack },
  {
    name: '  beside configureStore and createSlice',
    code: createAsyncThunk + tanStack,
    beside: toolkitStore,
  },
  { name: 'a whole app on TanStack Query', code: wholeTanStack },
  { name: '  beside configureStore and createSlice', code: wholeTanStack, beside: toolkitStore },
  { name: "RTK Query's createApi, with its hooks", code: rtkQuery },
  { name: '  beside configureStore and createSlice', code: rtkQuery, beside: toolkitStore },
  { name: 'a whole app on RTK Query', code: wholeRtkQuery },
  { name: '  beside configureStore and createSlice', code: wholeRtkQuery, beside: toolkitStore },
  {
    name: 'redux-saga with takeLatest, debounce, retry, race, call, put',
    code:
      from('redux-saga', 'default') +
      from('redux-saga/effects', 'takeLatest, debounce, retry, race, call, put'),
  },
];

const measure = async (code) => gzipSync((await bundleApp(code)).code, { level: 9 }).length;

for (const { name, code, beside, budget = Infinity } of rows) {
  const bytes = beside ? (await measure(beside + code)) - (await measure(beside)) : await measure(code);
  const verdict =
    budget === Infinity ? '' : ` (${bytes > budget ? 'OVER' : 'within'} the budget of ${budget})`;
  console.log(`${String(bytes).padStart(6)} B  ${name}${verdict}`);
  if (bytes > budget) process.exitCode = 1;
}
