import assert from 'node:assert/strict';
import { NonExhaustiveError, P } from 'ts-pattern';
import { actionCreatorFactory } from 'typescript-fsa';
import { reducerWithInitialState } from 'typescript-fsa-reducers';
import { asyncFactory, bindThunkAction, createRoutine, Switch, where } from 'typescript-fsa-routines';
import { createApp, itInFullBuild, itRefusesInFullBuild, never } from '../support/app.js';
import { takeLogged } from '../support/watch.js';

const create = actionCreatorFactory();
const createAsync = asyncFactory(create);
const work = (params) => {
  if (params === 'slow') return never();
  if (typeof params === 'number') throw Object.assign(new Error('Refused'), { status: params });
  return `${params}!`;
};
const add = createAsync('Add', work).failures({ soldOut: { status: 409 } });
const remove = createAsync('Remove', work);
const logout = create('Logout');
const cart = Switch.Dict({ add, remove, logout });

/** A reducer's case that adds its own name to the state. */
const note = (name) => (state) => [...state, name];
const notes = (prefix, ...names) => Object.fromEntries(names.map((name) => [name, note(prefix + name)]));
const shared = notes('shared ', 'started', 'done', 'failed');
const own = { add: notes('add.', 'done', 'soldOut'), logout: note('logout') };

async function stateAfter(reducer, ...thunks) {
  const app = createApp({ reducer });
  for (const thunk of thunks) await app.dispatch(thunk).outcome?.();
  return app.getState();
}

describe('a dictionary of routines', () => {
  it('gives each stage its own case, or else the shared case of the same name', async () => {
    const reducer = cart.reducer([], own, shared);
    assert.deepEqual(await stateAfter(reducer, add('pear'), remove('pear'), logout()), [
      'shared started',
      'add.done',
      'shared started',
      'shared done',
      'logout',
    ]);
  });

  it('gives a named failure to its own name, and other failures to failed', async () => {
    const reducer = cart.reducer([], own, { ...shared, started: (state) => state });
    assert.deepEqual(await stateAfter(reducer, add(409), add(500), remove(409)), [
      'add.soldOut',
      'shared failed',
      'shared failed',
    ]);
  });

  it('lets routines share a named failure, ahead of their own failed', async () => {
    const reducer = cart.reducer(
      [],
      { add: notes('add.', 'failed'), logout: [] },
      { ...shared, soldOut: note('shared soldOut') },
    );
    assert.deepEqual(await stateAfter(reducer, add(409)), ['shared started', 'shared soldOut']);
  });

  for (const [cases, sharedCases, expected] of [
    [{}, {}, 'shared failed'],
    [notes('remove.', 'failed'), {}, 'remove.failed'],
    [notes('remove.', 'failed'), notes('shared ', 'aborted'), 'shared aborted'],
    [notes('remove.', 'aborted'), notes('shared ', 'aborted'), 'remove.aborted'],
  ] as const)
    it(`gives an abort to ${expected} when that is the closest case`, () => {
      const app = createApp({
        reducer: cart.reducer([], { ...own, remove: cases }, { ...shared, ...sharedCases }),
      });
      app.dispatch(remove('slow')).abort();
      assert.deepEqual(app.getState(), ['shared started', expected]);
    });

  it('gives a case the state, the payload and the action', () => {
    const all = (...args) => args;
    const action = remove.async.started('pear');
    const reducer = cart.reducer('state', own, { ...shared, started: all });
    assert.deepEqual(reducer(undefined, action), ['state', 'pear', action]);
    assert.deepEqual(cart(own, { ...shared, started: all })(action), ['pear', action]);
  });

  it('takes any result but undefined as a case', () => {
    const match = cart(
      { ...own, remove: { started: null, done: 0, failed: undefined } },
      { ...shared, failed: '' },
    );
    const { started, done, failed } = remove.async;
    assert.deepEqual([started(1), done({}), failed({})].map(match), [null, 0, '']);
  });

  it('leaves other values to DEFAULT, or to the same state, and throws if there is neither', () => {
    const state = [];
    assert.equal(cart.reducer([], own, shared)(state, { type: 'Other' }), state);
    assert.equal(cart({ ...own, DEFAULT: 'other' }, shared)(7), 'other');
    assert.throws(() => cart(own, shared)(7), NonExhaustiveError);
  });

  it('matches only the cases that partial is given', () => {
    const match = cart.partial({ add: { started: 'adding' }, DEFAULT: 'other' }, { failed: 'failed' });
    const actions = [add.async.started(1), remove.async.started(1), remove.async.failed({}), logout()];
    assert.deepEqual(actions.map(match), ['adding', 'other', 'failed', 'other']);
  });

  it('has every action of its routines', () => {
    const values = [add.async.failed({}), remove.async.done({}), logout(), { type: 'Add' }, null];
    assert.deepEqual(values.map(cart.has), [true, true, true, false, false]);
  });

  it('adds its cases to a builder of typescript-fsa-reducers', async () => {
    const reducer = reducerWithInitialState([]).withHandling(cart.cases(own, shared)).build();
    assert.deepEqual(await stateAfter(reducer, add(409), logout()), [
      'shared started',
      'add.soldOut',
      'logout',
    ]);
  });

  const { started, done, failed, soldOut } = add.stages;
  for (const [form, entry] of Object.entries({
    'its switch': add.switch,
    'its stages': add.stages,
    'its creators, in any order': { failed, started, done, soldOut },
    'a routine of an older copy of the package': Object.assign(() => {}, { switch() {}, stages: add.stages }),
  }))
    it(`takes ${form} in place of a routine`, async () => {
      const reducer = Switch.Dict({ add: entry, logout }).reducer([], own, shared);
      const state = await stateAfter(reducer, add('pear'), add(409), add(500));
      assert.deepEqual(
        state.filter((name) => name !== 'shared started'),
        ['add.done', 'add.soldOut', 'shared failed'],
      );
    });

  it("takes typescript-fsa's async creators, and an aborted creator of an object's own", () => {
    const load = { ...create.async('Load'), aborted: create('Cancelled') };
    const match = Switch.Dict({ load })({}, { started: 1, done: 2, failed: 3, aborted: 4 });
    assert.deepEqual(
      [load.started(0), load.done({}), load.failed({}), load.aborted()].map(match),
      [1, 2, 3, 4],
    );
  });

  it('takes the named stages of a bound routine, and keeps a bare createRoutine a creator', async () => {
    const [user, bare] = [bindThunkAction(createRoutine('USER'), work), createRoutine('BARE')];
    const reducer = Switch.Dict({ user, bare }).reducer([], {
      user: notes('user.', 'TRIGGER', 'REQUEST', 'SUCCESS', 'FAILURE'),
      bare: note('bare'),
    });
    assert.deepEqual(await stateAfter(reducer, user('Ada'), bare(), bare.success()), [
      'user.TRIGGER',
      'user.REQUEST',
      'user.SUCCESS',
      'bare',
    ]);
  });

  it('keeps apart names that have a dot, or that every object has', () => {
    const match = Switch.Dict({ 'constructor.done': logout, constructor: remove })(
      { 'constructor.done': 'plain' },
      { started: 1, done: 2, failed: 3 },
    );
    assert.deepEqual([logout(), remove.async.done({})].map(match), ['plain', 2]);
  });

  it('lets an earlier where or pattern take some of the actions of a routine', async () => {
    const reducer = Switch.Dict({
      pear: where(remove.async.done, { params: 'pear' }),
      numbered: { payload: P.number },
      remove,
    }).reducer([], notes('', 'pear', 'numbered'), shared);
    assert.deepEqual(await stateAfter(reducer, remove('pear'), remove(1)), [
      'shared started',
      'pear',
      'numbered',
      'shared failed',
    ]);
    assert.deepEqual(takeLogged(), []);
  });

  itInFullBuild('reports a where that comes after its routine', () => {
    const late = where(remove.async.done, { params: 'pear' });
    Switch.Dict({ remove, late }).reducer([], { late: [] }, shared);
    assert.match(String(takeLogged()), /late is never reached, because remove\.done comes first/);
  });

  const STAGES = 'remove.aborted, remove.started, remove.done, remove.failed';
  const reducerOf = (cases, sharedCases) => () => cart.reducer([], { ...own, ...cases }, sharedCases);
  itRefusesInFullBuild([
    [reducerOf({ add: {} }, shared), 'Switch.Dict: expected a case for add.soldOut, got undefined'],
    [reducerOf({}, undefined), 'Switch.Dict: expected a case for add.started, got undefined'],
    [reducerOf({ logout: undefined }, shared), 'Switch.Dict: expected a case for logout, got undefined'],
    [
      reducerOf({}, { ...shared, done: undefined }),
      'Switch.Dict: expected a case for remove.done, got undefined',
    ],
    [
      reducerOf({ remove: { dnoe: [] } }, shared),
      `Switch.Dict: expected one of ${STAGES}, got 'remove.dnoe'`,
    ],
    [reducerOf({ remvoe: {} }, shared), "Switch.Dict: expected one of add, remove, logout, got 'remvoe'"],
    [
      reducerOf({}, { ...shared, logout: [] }),
      "Switch.Dict shared cases: expected one of aborted, soldOut, started, done, failed, got 'logout'",
    ],
    ...[
      [note(''), 'some function'],
      [[], 'some object'],
      [null, 'null'],
    ].map(([whole, shown]) => [
      reducerOf({ remove: whole }, shared),
      `Switch.Dict: expected an object with separate cases for ${STAGES}, got ${shown as string}`,
    ]),
    [() => cart.partial(own), 'Switch.Dict: expected a case for DEFAULT, got undefined'],
    [() => cart.cases({ logout: [] }, shared), 'Switch.Dict: expected a case for add.soldOut, got undefined'],
    [() => cart(), 'Switch.Dict: expected an object of cases, got undefined'],
  ]);
});
