import assert from 'node:assert/strict';
import { around, isAborted, retry, sleep, timeout, TimeoutError } from 'typescript-fsa-routines';
import {
  aborted,
  createApp,
  done,
  failed,
  manualWorker,
  never,
  rejection,
  throwing,
} from '../support/app.js';
import { flush, takeUnhandled, useClock } from '../support/watch.js';
import { setUp } from './set-up.js';

describe('around', () => {
  it('is given what the worker is given, between started and the ending', async () => {
    const app = createApp({ extra: 'extra' });
    const worker = manualWorker();
    let given;
    const spy = around((next, call) => ((given = call), call.dispatch({ type: 'before' }), next()));
    const run = app.dispatch(app.createAsync('A', worker).with(spy)(1));
    assert.deepEqual(
      [given.params, given.getState(), given.extra, given.attempt, given.signal.aborted],
      [1, {}, 'extra', 1, false],
    );
    run.abort();
    given.dispatch({ type: 'dropped' });
    given.detached({ type: 'after' });
    assert.deepEqual(
      [given.signal.aborted, app.story()],
      [true, ['A started 1', 'before', 'A aborted 1', 'after']],
    );
  });

  it('may answer without the worker, or throw', async () => {
    const cached = setUp(around(() => 'cached'));
    assert.deepEqual([await cached.call().outcome(), cached.calls.length], [done('cached'), 0]);
    assert.deepEqual(
      await setUp(around(throwing('no')))
        .call()
        .outcome(),
      failed('no'),
    );
  });

  it('may call next again, within one started and one ending', async () => {
    const { app, call, calls } = setUp(around((next) => next().catch(next)));
    const run = call();
    calls[0].reject('no');
    await flush();
    calls[1].resolve('yes');
    assert.deepEqual([await run, app.story()], ['yes', ['A started', 'A done']]);
  });

  it('stops the work that is still going when it finishes, and none that has ended', async () => {
    const clock = useClock();
    const { app, call, calls } = setUp(
      around((next) => Promise.race([next(), next()])),
      timeout(100),
    );
    const run = call();
    calls[1].dispatch(app.createAsync('Child', never)());
    calls[1].resolve('second');
    assert.equal(await run, 'second');
    assert.deepEqual(
      [calls.map(({ context }) => context.signal.aborted), clock.countTimers()],
      [[true, false], 0],
    );
    assert.deepEqual(app.story(), ['A started', 'Child started', 'A done']);
  });

  it('starts nothing once it has finished, though retry goes on', async () => {
    useClock();
    let late;
    const { call, calls } = setUp(
      retry(),
      around((next) => ((late = next), Promise.reject('no'))),
    );
    call();
    await flush();
    assert.deepEqual([(await rejection(late())).message, calls.length], ['A was aborted (parent)', 0]);
  });

  it('hears of an abort at once, and can neither swallow it nor start the worker again', async () => {
    const heard: unknown[] = [];
    const { app, call, calls } = setUp(
      around(async (next) => {
        heard.push(await rejection(next()), await rejection(next()));
        return 'swallowed';
      }),
    );
    const run = call();
    run.abort();
    await flush();
    assert.deepEqual(
      [heard.map(isAborted), calls.length, await run.outcome()],
      [[true, true], 1, aborted('manual')],
    );
    assert.deepEqual(app.story(), ['A started', 'A aborted']);
  });

  it('is left waiting if it goes on calling next after an abort', async () => {
    let rounds = 0;
    const { call } = setUp(
      around(async (next) => {
        for (; rounds < 50_000; rounds++) await next().catch(() => {});
      }),
    );
    call().abort();
    await flush();
    assert.equal(rounds, 1_001);
  });

  it('runs once for each attempt inside retry, and hears of a timeout around it', async () => {
    const clock = useClock();
    const heard: unknown[] = [];
    const note = around((next, { attempt }) =>
      next().catch((error) => heard.push([attempt, error instanceof TimeoutError])),
    );
    const { call, calls } = setUp(retry({ retries: 1, delay: 0 }), timeout(10), note);
    void call().outcome();
    await clock.tickAsync(30);
    assert.deepEqual(heard, [
      [1, true],
      [2, true],
    ]);
    assert.deepEqual(
      calls.map(({ context }) => context.attempt),
      [1, 2],
    );
  });

  it('leaves a failure of next that it ignores unhandled, but no abort', async () => {
    const { call, calls } = setUp(around((next) => (void next(), never())));
    call().abort();
    call();
    calls[1].reject('ignored');
    assert.deepEqual(await takeUnhandled(), ['ignored']);
  });

  it("stays inside a factory's, which it does not replace", async () => {
    const app = createApp();
    const tag = (name) => around(async (next) => `${name}(${(await next()) as string})`);
    const routine = app.createAsync
      .with(tag('a'))
      .with(tag('b'))('A', () => 'work')
      .with(tag('c'));
    assert.deepEqual([await app.dispatch(routine()), tag('a').kind], ['a(b(c(work)))', 'around']);
  });

  it('starts nothing when next is called in answer to a timeout', async () => {
    const clock = useClock();
    const errors = [];
    const persistent = around(async (next, { dispatch, signal }) => {
      signal.addEventListener('abort', () => void next().catch((error) => errors.push(error)));
      await dispatch(sleep(100));
    });
    const { call, calls } = setUp(timeout(10), persistent);
    void call().outcome();
    await clock.tickAsync(10);

    assert.equal(calls.length, 0);
    assert.ok(errors[0] instanceof TimeoutError);
  });
});
