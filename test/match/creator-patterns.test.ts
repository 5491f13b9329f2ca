import assert from 'node:assert/strict';
import { createAction, createReducer } from '@reduxjs/toolkit';
import fc from 'fast-check';
import { legacy_createStore as createStore } from 'redux';
import { isMatching, match, P } from 'ts-pattern';
import fsa from 'typescript-fsa';
import { reducerWithInitialState } from 'typescript-fsa-reducers';
import {
  actionCreatorFactory,
  addCases,
  asyncFactory,
  createRoutine,
  Switch,
  where,
} from 'typescript-fsa-routines';
import { itInFullBuild, never } from '../support/app.js';
import { takeLogged } from '../support/watch.js';

const create = actionCreatorFactory();
const pay = asyncFactory(create)('Pay', never).failures({ declined: { status: 402 } });
const { started, done, failed } = pay.async;
const logout = create('Logout');
const paid = done({ params: 1, result: 'receipt' });
const refusal = (status) => failed({ params: 1, error: { status } });
const twin = createRoutine('TWIN', {
  START: { role: 'started', suffix: '/START' },
  OK: { role: 'done', suffix: '/END' },
  BAD: { role: 'failed', suffix: '/END' },
}).stages;
const matches = (pattern) => Switch([[pattern, true]], false);

describe('a creator inside a pattern', () => {
  const creators = {
    'this library': create('Ours'),
    'a named stage': createRoutine('USER').success,
    'typescript-fsa': (fsa.actionCreatorFactory ?? fsa)()('Theirs'),
    'Redux Toolkit': createAction('toolkit'),
  };
  for (const [source, creator] of Object.entries(creators))
    it(`matches its actions at any depth, from ${source}`, () => {
      const test = matches({ log: [P._, { last: creator }] });
      const holding = (last) => test({ log: [0, { last }] });
      assert.equal(holding(creator(1)), true);
      for (const other of [logout(), null, undefined, creator.type, {}]) assert.equal(holding(other), false);
    });

  it('tells apart stages that share a type, and named failures', () => {
    const label = Switch(
      [
        [{ action: twin.OK }, 'ok'],
        [{ action: twin.BAD }, 'bad'],
        [{ action: pay.stages.declined }, 'declined'],
      ],
      'other',
    );
    const actions = [twin.OK(1), twin.BAD(1), refusal(402), refusal(500)];
    assert.deepEqual(
      actions.map((action) => label({ action })),
      ['ok', 'bad', 'declined', 'other'],
    );
  });

  it('still matches the creator itself, and no other creator of its type', () => {
    for (const creator of [twin.OK, where(twin.OK), where(twin.OK, 1)]) {
      assert.equal(matches({ creator })({ creator }), true);
      assert.equal(matches({ creator })({ creator: twin.BAD }), false);
    }
  });

  it('drives a state machine on pairs of a state and an action', () => {
    for (const machine of [Switch, Switch.withTypes()]) {
      const next = machine(
        [
          [[{ step: 'cart' }, started], { step: 'paying' }],
          [[{ step: 'paying' }, pay.stages.declined], { step: 'cart' }],
          [[{ step: 'paying' }, done], ([, { payload }]) => ({ step: 'paid', receipt: payload.result })],
          [[P._, logout], { step: 'cart' }],
        ],
        ([state]) => state,
      );
      const store = createStore((state = { step: 'cart' }, action) => next([state, action]));
      const after = (action) => (store.dispatch(action), Object.values(store.getState()).join());
      assert.deepEqual(
        [paid, started(1), refusal(402), started(1), refusal(500), paid, logout()].map(after),
        ['cart', 'paying', 'cart', 'paying', 'paying', 'paid,receipt', 'cart'],
      );
    }
  });

  it('works beside a spread, an optional field and a symbol key', () => {
    const key = Symbol('key');
    const test = matches({ [key]: [started, ...P.array(P.number), done], note: P.optional('x') });
    assert.equal(test({ [key]: [started(1), 1, 2, paid] }), true);
    assert.equal(test({ [key]: [started(1), 'one', paid] }), false);
  });

  it('works in a frozen pattern, and writes to neither the pattern nor the creator', () => {
    const creator = Object.freeze(createAction('frozen'));
    const inner = [creator, 1];
    assert.equal(matches(Object.freeze({ inner }))({ inner: [creator(), 1] }), true);
    assert.equal(inner[0], creator);
    assert.equal(matches({ inner: Object.freeze(inner) })({ inner: [creator(), 1] }), true);
  });

  it('works at every turn of a cyclic pattern', () => {
    let turns = 0;
    const pattern = { action: logout, count: P.when(() => ++turns) };
    pattern.next = pattern;
    const link = (action, next) => ({ action, count: 0, next });
    assert.equal(matches(pattern)(link(logout(), link(logout(), link(logout(), link(paid))))), false);
    assert.equal(turns, 3);
  });

  it('leaves a getter unread until a value is matched', () => {
    const test = matches({
      inner: {
        action: logout,
        get size() {
          return later;
        },
      },
    });
    const later = 2;
    assert.equal(test({ inner: { action: logout(), size: 2 } }), true);
  });

  it('gives the first match, whichever key the patterns are indexed by', () => {
    const actions = [started(1), paid, refusal(402), refusal(500), logout()];
    const slot = fc.constantFrom(started, done, failed, pay.stages.declined, where(logout), 'a', 'b', P._);
    const item = fc.constantFrom(...actions, 'a', 'b', null);
    const fits = (part, value) =>
      typeof part === 'function' ? Boolean(value && part.match(value)) : isMatching(part, value);
    const shapes = fc.constantFrom(
      (pair) => pair,
      ([type, other]) => ({ type, other }),
    );
    fc.assert(
      fc.property(fc.array(fc.tuple(slot, slot)), fc.tuple(item, item), shapes, (pairs, value, shape) => {
        const cases = pairs.map((pair, index) => [shape(pair), index]);
        const found = Switch.withTypes()(cases, -1)(shape(value));
        takeLogged();
        assert.equal(
          found,
          pairs.findIndex((pair) => pair.every((part, index) => fits(part, value[index]))),
        );
      }),
      { seed: 1, numRuns: 300 },
    );
  });
});

describe('a list of creators', () => {
  it('matches an action of any of them, and gives its case the payload and the action', () => {
    const read = Switch([[[done, pay.stages.declined], (...args) => args]], 'other');
    assert.deepEqual(read(paid), [paid.payload, paid]);
    assert.deepEqual(read(refusal(402)), [refusal(402).payload, refusal(402)]);
    assert.equal(read(refusal(500)), 'other');
  });

  it('is one case of a dictionary', () => {
    const ends = Switch.Dict({ ended: [done, failed], logout });
    const store = createStore(ends.reducer(0, { ended: (count) => count + 1, logout: 0 }));
    for (const action of [paid, started(1), refusal(500)]) store.dispatch(action);
    assert.equal(store.getState(), 2);
    assert.deepEqual([paid, started(1)].map(ends.has), [true, false]);
  });

  it('goes into a builder as action types, which further cases may follow', () => {
    const ends = Switch.Dict({ ended: [done, failed] });
    const cases = { ended: (count) => count + 1 };
    const reducers = [
      reducerWithInitialState(0)
        .withHandling(ends.cases(cases))
        .case(logout, () => 0),
      createReducer(0, (builder) => addCases(builder, ends, cases).addCase(logout, () => 0)),
    ];
    for (const reducer of reducers)
      assert.equal(
        [paid, logout(), paid, started(1), refusal(500)].reduce((count, action) => reducer(count, action), 0),
        2,
      );
  });

  it('still matches the list itself, and no pair of actions', () => {
    const read = Switch(
      [
        [[done, where(logout)], 'pair'],
        [[done, logout], (...args) => args],
      ],
      'other',
    );
    takeLogged();
    assert.deepEqual(read([done, logout]), [[done, logout]]);
    for (const other of [[paid, logout()], [done], [logout, done]]) assert.equal(read(other), 'other');
  });

  it('is a tuple under withTypes', () => {
    const test = Switch.withTypes()([[[done, logout], true]], false);
    assert.deepEqual([[paid, logout()], [done, logout], paid].map(test), [true, true, false]);
  });

  it('leaves [] and undefined as the patterns that they are', () => {
    assert.deepEqual([[], paid].map(matches([])), [true, false]);
    assert.deepEqual([undefined, paid].map(matches(undefined)), [true, false]);
  });
});

describe('where, as a pattern of ts-pattern', () => {
  it('works in match, in P.union and in P.not', () => {
    const label = (value) =>
      match(value)
        .with(where(failed, { error: { status: 401 } }), () => 'refused')
        .with(P.union(where(done), where(pay.stages.declined)), () => 'answered')
        .with({ last: P.not(where(logout)) }, () => 'busy')
        .otherwise(() => 'other');
    assert.deepEqual(
      [refusal(401), paid, refusal(402), refusal(500), { last: paid }, { last: logout() }, null].map(label),
      ['refused', 'answered', 'answered', 'other', 'busy', 'other', 'other'],
    );
  });

  it('can be replaced by a named failure', () => {
    assert.deepEqual([refusal(402), refusal(500)].map(isMatching(pay.stages.declined)), [true, false]);
  });

  it('takes undefined for a pattern, and no pattern for any payload', () => {
    assert.deepEqual([started(undefined), started(1)].map(where(started, undefined)), [true, false]);
    assert.deepEqual([started(undefined), started(1), paid, null].map(where(started)), [
      true,
      true,
      false,
      false,
    ]);
  });

  it('finds a creator in its own pattern', () => {
    const undo = create('Undo');
    assert.deepEqual([undo({ of: paid }), undo({ of: logout() })].map(where(undo, { of: done })), [
      true,
      false,
    ]);
  });
});

describe('the report of a case that is never reached, with creators', () => {
  const reports = (...patterns) => {
    Switch(
      patterns.map((pattern) => [pattern, 0]),
      0,
    );
    return takeLogged().map(String);
  };
  const { declined } = pay.stages;
  const hidden = {
    'a named failure after its creator': [{ action: failed }, { action: declined }],
    'a creator after its type': [{ action: { type: done.type } }, { action: done }],
    'a type after its creator': [{ action: done }, { action: { type: done.type } }],
    'a creator after a where with no pattern': [where(declined), declined],
    'a creator after a list that has it': [[done, failed], failed],
    'a list after a longer one': [
      [done, failed, logout],
      [failed, done],
    ],
  };
  for (const [title, patterns] of Object.entries(hidden))
    itInFullBuild(`names ${title}`, () => {
      assert.match(
        reports(...patterns).join('\n'),
        /^Switch: case 1 is never reached, because case 0 comes .*$/,
      );
    });

  itInFullBuild('names every case that hides a part of a list', () => {
    assert.deepEqual(reports(done, failed, [done, failed]), [
      'Switch: case 2 is never reached, because case 0 and case 1 come first and match all that it does. ' +
        'Move it before case 0 and case 1, or remove it.',
    ]);
  });

  const reached = {
    'a creator after its named failure': [{ action: declined }, { action: failed }],
    'a list with one creator left': [done, [done, failed]],
    'a list that repeats itself': [[failed, declined, failed]],
    'a tuple after a list': [
      [done, logout],
      [done, { type: logout.type }],
    ],
    'the other stage of a shared type': [
      [1, where(twin.OK)],
      [1, twin.BAD],
    ],
  };
  for (const [title, patterns] of Object.entries(reached))
    it(`spares ${title}`, () => assert.deepEqual(reports(...patterns), []));
});
