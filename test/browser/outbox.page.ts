// Runs in the browser, as the global `app`: a list to which names are added through an outbox.
import { del, get, keys, set } from 'idb-keyval';
import { applyMiddleware, combineReducers, legacy_createStore as createStore } from 'redux';
import { thunk } from 'redux-thunk';
import { actionCreatorFactory, asyncFactory, debounce, queue } from 'typescript-fsa-routines';
import { durable, idempotencyKey, openOutbox } from 'typescript-fsa-routines/outbox';
import { createQuery, optimistic } from 'typescript-fsa-routines/query';

const settings = new URLSearchParams(location.search);
const isIndexed = settings.get('storage') === 'IndexedDB';
const createAsync = asyncFactory(actionCreatorFactory());

async function request(init?: RequestInit): Promise<string[]> {
  const response = await fetch('/names', init);
  if (!response.ok) throw Object.assign(new Error(response.statusText), { status: response.status });
  return response.json();
}

const names = createQuery(
  'names',
  createAsync('Load', () => request()),
  { freshFor: Infinity, keepFor: Infinity },
);

const addName = createAsync('Add', (name: string, dispatch) =>
  request({ method: 'POST', body: name, headers: { 'Idempotency-Key': idempotencyKey(dispatch) } }),
).with(
  durable(),
  optimistic(names, {
    apply: (list, name) => (list.includes(name) ? list : [...list, name]),
    idempotent: true,
    reload: false,
  }),
  ...(settings.has('debounce') ? [debounce<string>(Number(settings.get('debounce')))] : []),
  queue(),
);

/** Tells the actions of `addName`, as in "started milk" or "done milk elsewhere". */
function story(lines: string[] = [], { type, payload, meta }: any) {
  if (!type.startsWith('Add_')) return lines;
  const stage = type.slice('Add_'.length).toLowerCase();
  return [...lines, `${stage} ${payload.params ?? payload}${meta?.otherTab ? ' elsewhere' : ''}`];
}

const store = createStore(combineReducers({ names: names.reducer, story }), applyMiddleware(thunk));
const dispatch = store.dispatch as (action: unknown) => any;
let count: number | undefined;

export async function load() {
  names.watch(store);
  await dispatch(names.load());
}

export function open() {
  dispatch(
    openOutbox({
      routines: [addName],
      user: () => /user=(\w+)/.exec(document.cookie)?.[1],
      storage: isIndexed ? { getItem: get, setItem: set, removeItem: del, getAllKeys: keys } : undefined,
      onCount: (latest) => (count = latest),
    }),
  );
}

export function add(...added: string[]) {
  for (const name of added) void dispatch(addName(name)).outcome();
}

export const read = async () => ({
  shown: names.select(store.getState()).data,
  count,
  online: navigator.onLine,
  story: store.getState().story,
  stored: (isIndexed ? await keys<string>() : Object.keys(localStorage)).length,
});
