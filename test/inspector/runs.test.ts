import assert from 'node:assert/strict';
import {
  actionCreatorFactory,
  around,
  asyncFactory,
  debounce,
  latest,
  leading,
  queue,
  retry,
  share,
  sleep,
  timeout,
  when,
} from 'typescript-fsa-routines';
import { step } from '../react/dom.js';
import { aborted, createApp, manualWorker, never, throwing } from '../support/app.js';
import { clock, inspect, withInspector } from './set-up.js';

const takes = (ms) => (_, dispatch) => dispatch(sleep(ms));

describe("the inspector's runs", () => {
  withInspector();

  it('shows a debounced call as waiting at its gate, then as running, then as done', async () => {
    const { app, call, detailsOf, runs, wait } = await inspect();
    await call(app.createAsync('Search', takes(200)).with(debounce(300))('pear'));
    await wait(100);
    assert.deepEqual([runs(), app.actions], [['Search "pear" waiting for debounce 100 ms'], []]);
    await wait(300);
    assert.deepEqual(runs(), ['Search "pear" running 400 ms']);
    await wait(1_000);
    assert.deepEqual(runs(), ['Search "pear" done after debounce 500 ms']);
    assert.deepEqual(await detailsOf(0), [
      'Params: "pear"',
      'Wait for debounce: 300 ms',
      'Attempt 1: 200 ms · done',
      'Outcome: done · after debounce',
    ]);
  });

  it('shows each gate that has held a run, and none that let it pass at once', async () => {
    const { app, call, detailsOf, wait } = await inspect();
    const save = app.createAsync('Save', takes(300)).with(
      when(() => true),
      debounce(100, { key: String }),
      queue(),
    );
    await call(save(1), save(2));
    await wait(700);
    assert.deepEqual((await detailsOf(1)).slice(1, -1), [
      'Wait for debounce: 100 ms',
      'Wait for queue: 300 ms',
      'Attempt 1: 300 ms · done',
    ]);
  });

  it('shows no wait for a gate that is slow but lets the run go on in the same call', async () => {
    const { app, call, runs } = await inspect();
    await call(app.createAsync('A', () => 1).with(when(() => clock.tick(5) > 0))());
    assert.deepEqual(runs(), ['A done 5 ms']);
  });

  it("names the factory's beforeStart as the gate that holds a run", async () => {
    const { call, runs } = await inspect();
    await call(asyncFactory(actionCreatorFactory(), never)('A', never)());
    assert.deepEqual(runs(), ['A waiting for beforeStart 0 ms']);
  });

  it('says which gate skipped a call, and where a call was superseded', async () => {
    const { app, call, runs } = await inspect();
    const routine = app.createAsync('A', never);
    const [first, paused, newest] = [leading(), debounce(9), latest()].map((policy) => routine.with(policy));
    await call(
      first!(1),
      first!(2),
      routine.with(when(() => false))(3),
      paused!(4),
      paused!(5),
      newest!(6),
      newest!(7),
    );
    assert.deepEqual(runs(), [
      'A 1 running 0 ms',
      'A 2 aborted skipped by leading 0 ms',
      'A 3 aborted skipped by when 0 ms',
      'A 4 aborted superseded at debounce 0 ms',
      'A 5 waiting for debounce 0 ms',
      'A 6 aborted superseded 0 ms',
      'A 7 running 0 ms',
    ]);
  });

  it('shows each attempt of a retry with its error, also one that timed out and never settled', async () => {
    const { app, call, detailsOf, runs, wait } = await inspect();
    const worker = manualWorker();
    await call(app.createAsync('A', worker).with(retry({ delay: 100 }), timeout(200))());
    await step(() => worker.calls[0].reject(new Error('offline')));
    assert.deepEqual(runs(), ['A running attempt 1 failed 0 ms']);
    await wait(500);
    assert.deepEqual(runs(), ['A running attempt 3 500 ms']);
    await step(() => worker.calls.forEach(({ resolve }) => resolve()));
    assert.deepEqual(await detailsOf(0), [
      'Attempt 1: 0 ms · failed · offline',
      'Attempt 2: 200 ms · failed · A timed out after 200 ms',
      'Attempt 3: 100 ms · done',
      'Outcome: done · 3 attempts',
    ]);
  });

  it('counts each call of next() in an around as an attempt', async () => {
    const { app, call, runs } = await inspect();
    await call(app.createAsync('A', () => 1).with(around((next) => next().then(next)))());
    assert.deepEqual(runs(), ['A done 2 attempts 0 ms']);
  });

  it('keeps only the last 30 attempts of a run that has made 100', async () => {
    const { app, call, detailsOf, wait } = await inspect();
    await call(app.createAsync('A', throwing('no')).with(retry({ retries: 99, delay: 1 }))());
    await wait(1_000);
    const lines = await detailsOf(0);
    assert.deepEqual([lines.length, lines.at(-2)], [31, 'Attempt 100: 0 ms · failed · no']);
  });

  it('shows a named failure by its name, and an error with no message by its fields', async () => {
    const { app, call, detailsOf, runs } = await inspect();
    await call(
      app
        .createAsync<void, never, any>('Pay', throwing({ status: 402 }))
        .failures({ broke: { status: 402 } })(),
    );
    assert.deepEqual(runs(), ['Pay failed broke 0 ms']);
    assert.equal((await detailsOf(0)).at(-1), 'Outcome: failed · broke · { status: 402 }');
  });

  it('puts children under their parents, ahead of runs that began before them', async () => {
    const { app, call, runs, wait } = await inspect();
    const leaf = app.createAsync('Leaf', never);
    const child = app.createAsync('Child', (_, dispatch) => dispatch(leaf()));
    const parent = app.createAsync('Parent', (_, dispatch) =>
      dispatch(sleep(100)).then(() => dispatch(child())),
    );
    await call(parent(), leaf());
    await wait(100);
    assert.deepEqual(runs(), [
      'Parent running 100 ms',
      '> Child running 0 ms',
      '> > Leaf running 0 ms',
      'Leaf running 100 ms',
    ]);
  });

  it('shows shared work under its first caller, and goes on showing it when that caller leaves', async () => {
    const { app, call, press, runs, wait } = await inspect();
    const fetchUser = app.createAsync('User', takes(100)).with(share());
    await call(fetchUser(7), fetchUser(7));
    await press('Abort User 7');
    assert.deepEqual(runs(), [
      'User 7 aborted manual at share 0 ms',
      '> User 7 running shared work 0 ms',
      'User 7 waiting for share 0 ms',
    ]);
    await wait(100);
    assert.deepEqual(runs().slice(1), [
      '> User 7 done shared work 100 ms',
      'User 7 done through share 100 ms',
    ]);
  });

  it("aborts a run and its children by the run's button, and no other run", async () => {
    const { app, press, runs } = await inspect();
    const child = app.createAsync('Child', never);
    const parent = app.createAsync('Parent', (_, dispatch) => dispatch(child()));
    let run;
    await step(() => ([run] = [app.dispatch(parent(1)), app.dispatch(parent(2))]));
    await press('Abort Parent 1');
    assert.deepEqual(await run.outcome(), aborted('manual'));
    assert.deepEqual(runs(), [
      'Parent 1 aborted manual 0 ms',
      '> Child aborted parent 0 ms',
      'Parent 2 running 0 ms',
      '> Child running 0 ms',
    ]);
  });

  it('filters by name in any case, and keeps the children of a run that fits', async () => {
    const { app, call, runs, text, type } = await inspect();
    const child = app.createAsync('Child', () => 1);
    await call(
      app.createAsync('Parent', (_, dispatch) => dispatch(child()))(),
      app.createAsync('Other', () => 1)(),
    );
    await type('Filter runs', 'pAR');
    assert.deepEqual(runs(), ['Parent done 0 ms', '> Child done 0 ms']);
    await type('Filter runs', 'child');
    assert.deepEqual(runs(), ['Child done 0 ms']);
    await type('Filter runs', '(');
    assert.match(text(), /No run fits/);
  });

  it('forgets the ended runs on Clear, and keeps the live ones', async () => {
    const { app, call, press, runs } = await inspect();
    await call(app.createAsync('Over', () => 1)(), app.createAsync('Live', never)());
    await press('Clear');
    assert.deepEqual(runs(), ['Live running 0 ms']);
  });

  it('shows the runs that were live when it mounted, and follows them to their end', async () => {
    const app = createApp();
    const worker = manualWorker();
    const child = app.createAsync('Child', worker).with(retry({ delay: 100 }));
    app.dispatch(app.createAsync('Parent', (_, dispatch) => dispatch(child()))());
    app.dispatch(app.createAsync('Paused', () => 1).with(debounce(100))());
    const { detailsOf, runs, wait } = await inspect(app);
    assert.deepEqual(runs(), [
      'Parent running ≥ 0 ms',
      '> Child running ≥ 0 ms',
      'Paused waiting for debounce ≥ 0 ms',
    ]);

    await step(() => worker.calls[0].reject(new Error('offline')));
    await wait(100);
    await step(() => worker.calls[1].resolve());
    assert.deepEqual(runs(), [
      'Parent done ≥ 100 ms',
      '> Child done 2 attempts ≥ 100 ms',
      'Paused done after debounce ≥ 100 ms',
    ]);
    assert.deepEqual((await detailsOf(1)).slice(0, 2), ['Work: 100 ms · failed', 'Attempt 2: 0 ms · done']);
  });

  it('keeps the last 500 runs, and among them an old one that is still live', async () => {
    const { app, call, runs } = await inspect();
    const skipped = app.createAsync('Job', never).with(when(() => false));
    await call(
      app.createAsync('Socket', never)(),
      ...Array.from({ length: 600 }, (_, index) => skipped(index)),
    );
    const names = runs().map((row) => row.split(/ (?:running|aborted)/)[0]);
    assert.deepEqual([names.length, names[0], names[1], names[499]], [500, 'Socket', 'Job 101', 'Job 599']);
  });

  it('keeps 500 runs, the newest among them, when more than that are live', async () => {
    const { app, call, runs } = await inspect();
    const job = app.createAsync('Job', never);
    await call(...Array.from({ length: 600 }, (_, index) => job(index)));
    assert.deepEqual([runs().length, runs().at(-1)], [500, 'Job 599 running 0 ms']);
  });
});
