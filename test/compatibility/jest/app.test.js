const { configure, fireEvent, render, screen } = require('@testing-library/react');
const { createElement } = require('react');
const { Provider } = require('react-redux');
const { applyMiddleware, combineReducers, legacy_createStore: createStore } = require('redux');
const reduxThunk = require('redux-thunk');
const { actionCreatorFactory, asyncFactory, latest } = require('typescript-fsa-routines');
const { promiseMiddleware } = require('typescript-fsa-routines/compat');
const { Inspector } = require('typescript-fsa-routines/inspector');
const { durable, idempotencyKey, openOutbox } = require('typescript-fsa-routines/outbox');
const { createQuery, optimistic } = require('typescript-fsa-routines/query');
const { useQuery, useRoutine } = require('typescript-fsa-routines/react');

const thunk = reduxThunk.thunk ?? reduxThunk.default;

// The defaults, of 1 s and 5 s, are too short for a busy machine.
configure({ asyncUtilTimeout: 20_000 });
jest.setTimeout(60_000);

function setUp() {
  const createAsync = asyncFactory(actionCreatorFactory());
  const request = jest.fn(async (id) => `user ${id}`);
  const fetchUser = createAsync('FetchUser', request);
  const users = createQuery('users', fetchUser);
  const rename = createAsync('Rename', () => new Promise(() => {})).with(
    optimistic(users, { entry: ({ id }) => id, apply: (_old, { name }) => name }),
  );
  const reducer = combineReducers({ users: users.reducer });
  const store = createStore(reducer, applyMiddleware(promiseMiddleware(), thunk));
  const show = (...children) => render(createElement(Provider, { store }, ...children));
  return { request, fetchUser, users, rename, store, show };
}

beforeEach(() => jest.spyOn(console, 'error'));
afterEach(() => expect(console.error).not.toHaveBeenCalled());

test('a routine aborts its older run', async () => {
  const { fetchUser, store } = setUp();
  const search = fetchUser.with(latest());
  const runs = [1, 2].map((id) => store.dispatch(search(id)).outcome());
  expect(await Promise.all(runs)).toEqual([
    { status: 'aborted', reason: 'superseded' },
    { status: 'done', result: 'user 2' },
  ]);
});

test('a query asks once for two loads', async () => {
  const { request, users, store } = setUp();
  expect(await store.dispatch(users.load(7))).toBe('user 7');
  expect(await store.dispatch(users.load(7))).toBe('user 7');
  expect(request).toHaveBeenCalledTimes(1);
});

test('an outbox keeps a call in localStorage while offline, and sends it under its key once online', async () => {
  const { store } = setUp();
  const createAsync = asyncFactory(actionCreatorFactory());
  const save = createAsync('Save', (_text, dispatch) => idempotencyKey(dispatch)).with(durable());
  const close = store.dispatch(openOutbox({ routines: [save], user: () => 'ada' }));
  fireEvent(window, new Event('offline'));
  const run = store.dispatch(save('milk'));
  const savedKey = localStorage.key(0);
  fireEvent(window, new Event('online'));
  expect(savedKey).toBe(`fsa-outbox/ada/${await run}`);
  expect(localStorage.length).toBe(0);
  close();
});

test('hooks show a query and a write to it, and the inspector lists that write', async () => {
  const { users, rename, show } = setUp();
  function User() {
    const { data, status } = useQuery(users, 7);
    const [start] = useRoutine(rename);
    return createElement('button', { onClick: () => start({ id: 7, name: 'Ada' }) }, data ?? status);
  }
  const { unmount } = show(createElement(User), createElement(Inspector, { inline: true }));
  screen.getByRole('button', { name: 'pending' });
  fireEvent.click(await screen.findByRole('button', { name: 'user 7' }));
  await screen.findByRole('button', { name: 'Ada' });
  await screen.findByText('Rename');
  unmount();
});
