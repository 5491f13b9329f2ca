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
    budget: 23_500,
  },
  { name: '  beside configureStore and createSlice', code: withQueries, beside: toolkitStore },
  { name: 'the whole main entry', code: `export * from 'typescript-fsa-routines';` },
  { name: '  of which ts-pattern', code: from('ts-pattern', 'NonExhaustiveError') },
  { name: 'createAsyncThunk', code: createAsyncThunk },
  { name: 'TanStack Query with useQuery and useMutation', code: tanStack },
  { name: 'createAsyncThunk with that TanStack Query', code: createAsyncThunk + tanStack },
  {
    name: '  beside configureStore and createSlice',
    code: createAsyncThunk + tanStack,
    beside: toolkitStore,
  },
  { name: "RTK Query's createApi, with its hooks", code: rtkQuery },
  { name: '  beside configureStore and createSlice', code: rtkQuery, beside: toolkitStore },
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
