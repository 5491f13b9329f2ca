import assert from 'node:assert/strict';
import { createRoutine, Switch, where } from 'typescript-fsa-routines';
import { createApp, itRefusesInFullBuild, never } from '../support/app.js';

const login = createApp().createAsync('Login', never);
const two = { started: 1, done: 2 };
const all = { ...two, failed: 3 };
const NO_PATTERN =
  'to be a pattern or an action creator (name one stage of a routine, such as routine.async.done, or give the routine to a Switch.Dict without withTypes; wrap a predicate in P.when), got some function';
const lookalike = (fields) => Object.assign(() => {}, fields);

describe('G9 Clear refusals, of matchers', () => {
  itRefusesInFullBuild([
    [() => login.switch(two), 'Login switch: expected a case for failed, got undefined'],
    [() => login.switch({ ...two, DEFAULT: 0 }), 'Login switch: expected a case for failed, got undefined'],
    [() => login.switch(), 'Login switch: expected a case for started, got undefined'],
    [() => login.switch.reducer(0, two), 'Login switch: expected a case for failed, got undefined'],
    [() => login.switch.cases(two), 'Login switch: expected a case for failed, got undefined'],
    [() => login.switch.partial(two), 'Login switch: expected a case for DEFAULT, got undefined'],
    [
      () => login.switch({ ...all, faild: 3 }),
      "Login switch: expected one of aborted, started, done, failed, DEFAULT, got 'faild'",
    ],
    [
      () => login.switch.partial({ faild: 3, DEFAULT: 0 }),
      "Login switch: expected one of aborted, started, done, failed, DEFAULT, got 'faild'",
    ],
    [
      () => login.switch.reducer(0, { ...all, DEFAULT: 0 }),
      "Login switch: expected one of aborted, started, done, failed, got 'DEFAULT'",
    ],
    [
      () => createRoutine('FETCH').switch({ TRIGGER: 1, DEFAULT: 0 }),
      'FETCH switch: expected a case for REQUEST, got undefined',
    ],
    [() => Switch({ a: 1 }, 0), 'Switch: expected an array of [pattern, result] pairs, got some object'],
    [() => Switch(['ab'], 0), "Switch: expected case 0 to be [pattern, result], got 'ab'"],
    [() => Switch([[1, 1], [2]], 0), 'Switch: expected case 1 to be [pattern, result], got some object'],
    [() => Switch([[(value) => value > 1, 1]], 0), `Switch: expected case 0 ${NO_PATTERN}`],
    [() => Switch.Dict(null), 'Switch.Dict: expected an object of named patterns, got null'],
    [() => Switch.Dict(7), 'Switch.Dict: expected an object of named patterns, got 7'],
    [() => Switch.Dict([1]), 'Switch.Dict: expected an object of named patterns, got some object'],
    [() => Switch.withTypes().Dict({ login }), `Switch.Dict: expected login ${NO_PATTERN}`],
    [() => Switch.Dict({ typed: lookalike({ type: 'A' }) }), `Switch.Dict: expected typed ${NO_PATTERN}`],
    [() => Switch.Dict({ loose: lookalike({ match: never }) }), `Switch.Dict: expected loose ${NO_PATTERN}`],
    [
      () => Switch.Dict({ DEFAULT: 1 }),
      "Switch.Dict: expected a name other than the reserved DEFAULT, got 'DEFAULT'",
    ],
    [
      () => Switch.Dict({ ...login.stages, one: 1 }).cases({ ...all, one: 1 }),
      "Switch.Dict cases: expected only action creators; use reducer instead, got 'one'",
    ],
    [
      () => where(login, {}),
      'where: expected an action creator, such as routine.async.failed, got some function',
    ],
  ]);

  it('accepts a dictionary with no entries', () => {
    assert.equal(Switch.Dict({})({ DEFAULT: 'other' })(1), 'other');
  });
});
