import assert from 'node:assert/strict';
import { configureStore, createAction, createReducer, createSlice } from '@reduxjs/toolkit';
import { P } from 'ts-pattern';
import { addCases, Switch, where } from 'typescript-fsa-routines';
import { createApp, itRefusesInFullBuild } from '../support/app.js';

const { createAsync } = createApp();
const add = createAsync('Add', (item) => (item === 'kiwi' ? Promise.reject({ status: 409 }) : item)).failures(
  {
    soldOut: { status: 409 },
  },
);
const remove = createAsync('Remove', (item) => item);
const logout = createAction('Logout');
const cart = Switch.Dict({ add, remove, logout });
const initial = { items: [], pending: 0, soldOut: [] };

const push = (name) => (state) => {
  state.push(name);
};
const replay = (build, actions) => actions.reduce(createReducer([], build), []);

describe('addCases', () => {
  it('gives a slice its own and shared cases, which may change a draft or return a state', async () => {
    const { reducer } = createSlice({
      name: 'cart',
      initialState: initial,
      reducers: {},
      extraReducers: (builder) =>
        addCases(
          builder,
          cart,
          {
            add: {
              done(state, { result }) {
                state.items.push(result);
              },
              soldOut(state, { params }) {
                state.soldOut.push(params);
              },
            },
            remove: { done: (state) => ({ ...state, items: [] }) },
            logout: initial,
          },
          {
            started(state) {
              state.pending += 1;
            },
            failed() {},
          },
        ),
    });
    const store = configureStore({ reducer });
    await store.dispatch(add('pear'));
    await store.dispatch(add('kiwi')).outcome();
    assert.deepEqual(store.getState(), { items: ['pear'], pending: 2, soldOut: ['kiwi'] });
    await store.dispatch(remove('pear'));
    assert.deepEqual(store.getState().items, []);
    store.dispatch(logout());
    assert.equal(store.getState(), initial);
  });

  it("takes a routine's switch, and returns the builder for further cases and matchers", () => {
    const build = (builder) =>
      addCases(builder, remove.switch, {
        started: push('started'),
        done: push('done'),
        failed: push('failed'),
      })
        .addCase(logout, push('logout'))
        .addMatcher(logout.match, push('matcher'))
        .addDefaultCase(push('default'));
    const actions = [remove.async.started(1), logout(), { type: 'Other' }];
    assert.deepEqual(replay(build, actions), ['started', 'logout', 'matcher', 'default']);
  });

  it('keeps the state when a where does not fit an action of its type', () => {
    const pears = Switch.Dict({ pear: where(add.async.started, 'pear') });
    const reducer = createReducer([], (builder) => addCases(builder, pears, { pear: push('pear') }));
    const state = reducer([], add.async.started('pear'));
    assert.deepEqual(state, ['pear']);
    assert.equal(reducer(state, add.async.started('fig')), state);
  });

  it('runs only the first entry that matches, also where a pattern has no action type', () => {
    const matcher = Switch.Dict({ urgent: { urgent: P._ }, logout, reset: { type: 'Reset' } });
    const build = (builder) =>
      addCases(builder, matcher, {
        urgent: push('urgent'),
        logout: push('logout'),
        reset: push('reset'),
      }).addDefaultCase(push('default'));
    const actions = [
      { ...logout(), urgent: true },
      logout(),
      { type: 'Reset' },
      { type: 'Other', urgent: true },
      { type: 'Other' },
    ];
    assert.deepEqual(replay(build, actions), ['urgent', 'logout', 'reset', 'urgent', 'default']);
  });

  it('takes a typed dictionary, and adds a case for each type that its patterns name', () => {
    const typed = Switch.withTypes().Dict({ reset: { type: 'Reset' } });
    const build = (builder) =>
      addCases(builder, typed, { reset: push('reset') }).addCase(logout, push('logout'));
    assert.deepEqual(replay(build, [{ type: 'Reset' }, logout()]), ['reset', 'logout']);
  });

  const building = (matcher, cases) => () =>
    createReducer([], (builder) => addCases(builder, matcher, cases));
  itRefusesInFullBuild([
    [() => addCases(cart, {}), "addCases: expected Redux Toolkit's builder, got some function"],
    [building(add, {}), 'addCases: expected a Switch.Dict or a routine.switch, got some function'],
    [building(cart, { logout: [] }), 'Switch.Dict: expected a case for add.soldOut, got undefined'],
  ]);
});
