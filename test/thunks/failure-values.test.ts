// Values that must be what their types say. type-tests/ has the types.
import assert from 'node:assert/strict';
import { combineReducers } from 'redux';
import { P } from 'ts-pattern';
import {
  asyncReducer,
  createRoutine,
  effects,
  keyedReducer,
  matchOutcome,
  serializeError,
  Switch,
  where,
} from 'typescript-fsa-routines';
import { createQuery } from 'typescript-fsa-routines/query';
import { createApp, never } from '../support/app.js';
import { takeLogged } from '../support/watch.js';

const rethrow = (error) => Promise.reject(error);

class Locked extends Error {
  until: Date | null = new Date(0);
  tries = null;
  get seconds() {
    return 30;
  }
  get broken() {
    throw new Error('Unreadable');
  }
  describe() {}
}

describe('the error of a named failure in the state', () => {
  async function stored(failures, error, reducerOf: any = asyncReducer) {
    const routine = createApp().createAsync('A', rethrow).failures(failures);
    const app = createApp({ reducer: reducerOf(routine) });
    await app.dispatch(routine(error)).outcome();
    return app.getState() as any;
  }
  const kept = { name: 'Error', message: 'No', tries: null };

  for (const [title, locked] of [
    ['that its pattern read', { seconds: P.number }],
    ['of the class that its pattern names', P.instanceOf(Locked)],
  ] as const) {
    it(`keeps a getter ${title}, and nothing that JSON cannot hold`, async () => {
      assert.deepEqual(await stored({ locked }, new Locked('No')), {
        status: 'failed',
        failure: 'locked',
        error: { ...kept, seconds: 30 },
      });
    });
  }

  it('keeps a getter in a keyedReducer too', async () => {
    const keyed = (routine) => keyedReducer(routine, { key: () => 'one' });
    assert.equal((await stored({ locked: { seconds: 30 } }, new Locked(), keyed)).one.error.seconds, 30);
  });

  it('keeps a getter in a query too', async () => {
    const routine = createApp().createAsync('A', () => rethrow(new Locked()));
    const query = createQuery('query', routine.failures({ locked: { seconds: 30 } }));
    const app = createApp({ reducer: combineReducers({ query: query.reducer }) as never });
    await app.dispatch(query.load()).outcome();
    assert.equal(query.select(app.getState()).error?.seconds, 30);
  });

  it('keeps a field that is inherited or not enumerable', async () => {
    class Old extends Error {}
    Object.assign(Old.prototype, { kind: 'old' });
    const error = Object.defineProperty(new Old('No'), 'wait', { value: 5 });
    const state = await stored({ old: { kind: 'old', wait: 5 } }, error);
    assert.deepEqual(state.error, { name: 'Error', message: 'No', kind: 'old', wait: 5 });
  });

  it("leaves out the constants of the error's class", async () => {
    class Coded extends Error {}
    Object.defineProperty(Coded.prototype, 'NOT_FOUND', { value: 8, enumerable: true });
    const state = await stored({ coded: P.instanceOf(Coded) }, new Coded('No'));
    assert.deepEqual(state.error, { name: 'Error', message: 'No' });
  });

  it('reads no getter where no name fits', async () => {
    assert.deepEqual((await stored({ gone: { status: 404 } }, new Locked('No'))).error, kept);
  });

  it('is there with its name while another run is live', async () => {
    const routine = createApp().createAsync('A', (error) => (error ? rethrow(error) : never()));
    const named = routine.failures({ locked: { seconds: 30 } });
    const app = createApp({ reducer: asyncReducer(named) });
    const live = app.dispatch(named(undefined));
    await app.dispatch(named(new Locked())).outcome();
    const { status, failure, error } = app.getState() as any;
    assert.deepEqual([status, failure, error.seconds], ['pending', 'locked', 30]);
    live.abort();
  });
});

describe('an effect that is followed by another mapError', () => {
  const error = Object.assign(new Error('No'), { status: 401 });
  const names = { refused: { status: 401 } };

  function setUp() {
    const heard: unknown[] = [];
    const hear = (value) => void heard.push(value);
    return { app: createApp(), heard, hearing: effects({ onFailed: hear, onSettled: hear }) };
  }

  for (const [place, build] of Object.entries({
    'on a routine': (createAsync, hearing) =>
      createAsync('A', rethrow).mapError(serializeError).with(hearing).mapError(String),
    'on a factory': (createAsync, hearing) =>
      createAsync.mapError(serializeError).with(hearing).mapError(String)('A', rethrow),
    'on a routine of that factory': (createAsync, hearing) =>
      createAsync.mapError(serializeError).with(hearing)('A', rethrow).mapError(String),
    "after a factory's": (createAsync, hearing) =>
      createAsync.mapError(serializeError)('A', rethrow).with(hearing).mapError(String),
  })) {
    it(`gets the error that it was typed with, ${place}`, async () => {
      const { app, heard, hearing } = setUp();
      const outcome = await app.dispatch(build(app.createAsync, hearing).failures(names)(error)).outcome();
      const serialized = serializeError(error);
      assert.deepEqual(heard, [serialized, { status: 'failed', failure: 'refused', error: serialized }]);
      assert.deepEqual(outcome, { status: 'failed', error: 'Error: No' });
    });
  }

  it('maps once for an effect of each mapError', async () => {
    const { app, heard, hearing } = setUp();
    let calls = 0;
    const routine = app.createAsync('A', rethrow).mapError(() => ++calls);
    await app.dispatch(routine.with(hearing).mapError(String)(error)).outcome();
    await app.dispatch(routine.with(hearing)(error)).outcome();
    assert.deepEqual([heard[0], heard[2], calls], [1, 2, 2]);
  });

  it('logs an earlier mapError that throws, and the outcome stands', async () => {
    const app = createApp();
    const routine = app
      .createAsync('A', rethrow)
      .mapError(() => assert.fail('Broken'))
      .with(effects({ onFailed: () => ({ type: 'never' }) }))
      .mapError(String);
    assert.deepEqual(await app.dispatch(routine(error)).outcome(), { status: 'failed', error: 'Error: No' });
    assert.deepEqual([takeLogged().length, app.types().includes('never')], [1, false]);
  });
});

describe('what the compiler assumes', () => {
  it("is that an effect's outcome has the name of its failure", async () => {
    const app = createApp();
    const cases = { done: 'done', refused: { type: 'refused' }, failed: 'failed', aborted: 'aborted' };
    const routine = app
      .createAsync('A', rethrow)
      .failures({ refused: { status: 401 } })
      .with(effects({ onSettled: (end) => matchOutcome(end, cases) }));
    await app.dispatch(routine({ status: 401 })).outcome();
    assert.equal(app.types().at(-1), 'refused');
  });

  it('is that an effect with no case for a named failure takes it as failed', async () => {
    const app = createApp();
    const cases = { done: 'done', failed: { type: 'failed' }, aborted: 'aborted' };
    const routine = app
      .createAsync('A', rethrow)
      .failures({ refused: { status: 401 } })
      .with(effects({ onSettled: (end) => matchOutcome(end, cases) }));
    await app.dispatch(routine({ status: 401 })).outcome();
    assert.equal(app.types().at(-1), 'failed');
  });

  it("is that the last mapError revives a routine's or its factory's failure that no error matched", async () => {
    const app = createApp();
    const failures = { range: P.instanceOf(RangeError) };
    for (const dead of [
      app.createAsync('A', rethrow).mapError(serializeError).failures(failures),
      app.createAsync.mapError(serializeError).failures(failures)('B', rethrow),
    ]) {
      const nameBy = async (routine) => (await app.dispatch(routine(new RangeError())).outcome()).failure;
      const revived = dead.mapError(String).mapError((thrown) => thrown);
      assert.deepEqual([await nameBy(dead), await nameBy(revived)], [undefined, 'range']);
    }
  });

  it('is that only P.optional and where match a named stage with no payload', () => {
    const { success } = createRoutine('A');
    const patterns = [
      { payload: undefined },
      { payload: P._ },
      { payload: P.optional(1) },
      where(success, P._),
    ];
    const matches = patterns.map((pattern) => Switch([[pattern, true]], false)(success(undefined)));
    assert.deepEqual(matches, [false, false, true, true]);
  });

  it('is that P.optional matches a list, which lacks its field', () => {
    assert.equal(Switch([[{ admin: P.optional(false) }, true]], false)(['ada']), true);
  });
});
