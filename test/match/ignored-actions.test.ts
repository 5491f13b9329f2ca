import assert from 'node:assert/strict';
import { P } from 'ts-pattern';
import { createRoutine, Switch } from 'typescript-fsa-routines';
import { createApp, itInFullBuild, never } from '../support/app.js';
import { takeLogged } from '../support/watch.js';

const { create, createAsync } = createApp();
const logout = create('Logout');
const add = createAsync('Add', never);
const user = createRoutine('USER');
const keep = (state) => state;

function assertLoggedOnce(expected) {
  const logged = takeLogged();
  assert.equal(logged.length, 1);
  assert.match(String(logged), expected);
}

describe('a reducer that would ignore actions', () => {
  itInFullBuild('logs an undefined entry among actions once, and handles the others', () => {
    const dictionary = Switch.Dict({ logout, reset: undefined });
    dictionary.reducer(0, { logout: 1, reset: 2 });
    assert.equal(dictionary.reducer(0, { logout: 1, reset: 2 })(0, logout()), 1);
    assertLoggedOnce(/Switch\.Dict: reset is undefined.*import cycle/);
  });

  itInFullBuild('logs an undefined item in a list of creators', () => {
    Switch.Dict({ leave: [logout, undefined] }).reducer(0, { leave: 1 });
    assertLoggedOnce(/an item of leave is undefined/);
  });

  itInFullBuild('logs an undefined routine before it refuses the cases that were meant for it', () => {
    const shared = { started: keep, done: keep, failed: keep };
    assert.throws(() => Switch.Dict({ add, remove: undefined }).reducer(0, {}, shared), /a case for remove/);
    assertLoggedOnce(/remove is undefined/);
  });

  itInFullBuild('logs a list that has a whole routine in it', () => {
    Switch.Dict({ any: [add, logout] }).reducer(0, { any: 1 });
    assertLoggedOnce(/any is a list with a routine in it/);
  });

  it('takes undefined as a pattern outside a reducer, beside other patterns, and under withTypes', () => {
    assert.equal(Switch.Dict({ logout, nothing: undefined })({ logout: 1, nothing: 2 })(undefined), 2);
    const cases = { some: 1, nothing: 2 };
    assert.equal(Switch.Dict({ some: P.number, nothing: undefined }).reducer(0, cases)(0, undefined), 2);
    assert.equal(
      Switch.withTypes().Dict({ some: logout, nothing: undefined }).reducer(0, cases)(0, undefined),
      2,
    );
    assert.deepEqual(takeLogged(), []);
  });

  for (const [form, entry] of Object.entries({ 'a bare createRoutine': user, 'its stages': user.stages }))
    itInFullBuild(`logs nested cases that are given to ${form}, and names the cure`, () => {
      Switch.Dict({ user: entry }).reducer(0, { user: { REQUEST: keep, SUCCESS: keep } });
      assertLoggedOnce(/user is matched as one pattern.*user\.switch/);
      Switch.Dict({ user: entry }).reducer(0, { user: { REQUEST: 1, SUCCESS: 2 } });
      assertLoggedOnce(/user is matched as one pattern.*user\.switch/);
    });

  it('takes an object as the next state for a bare createRoutine', () => {
    const reducer = Switch.Dict({ user }).reducer({ done: true }, { user: { done: false } });
    assert.deepEqual(reducer(undefined, user()), { done: false });
    assert.deepEqual(takeLogged(), []);
  });
});
