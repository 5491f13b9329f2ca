import assert from 'node:assert/strict';
import { createElement, useLayoutEffect } from 'react';
import { renderToString } from 'react-dom/server';
import {
  createRoutine,
  debounce,
  effects,
  latest,
  leading,
  queue,
  retry,
  share,
  timeout,
  when,
} from 'typescript-fsa-routines';
import { useRoutine } from 'typescript-fsa-routines/react';
import { aborted, createApp, done, itInFullBuild, manualWorker, never, rejection } from '../support/app.js';
import { isCollected } from '../support/memory.js';
import { useClock } from '../support/watch.js';
import { inApp, mount, mountHook, step, tick, withDom } from './dom.js';

const PENDING = { status: 'pending', running: 1, settled: 'idle' };
const loaded = (data) => ({ status: 'done', data });

async function setUp(...policies) {
  const app = createApp();
  const worker = manualWorker();
  const routine = app.createAsync('A', worker).with(...policies);
  const hook = await mountHook(app.store, (given = routine) => useRoutine(given));
  const runs: any[] = [];
  return {
    app,
    hook,
    runs,
    calls: worker.calls,
    state: () => hook.value()[1],
    start: (...args) => step(() => runs.push(hook.value()[0](...args))),
    /** Lets the worker's call for these params succeed. */
    answer: (params) =>
      step(() => worker.calls.find((call) => call.params === params).resolve(`answer ${params}`)),
  };
}

describe('useRoutine', () => {
  withDom();

  it('is idle until start, which runs the routine once and returns the run', async () => {
    const { app, start, state, answer, runs } = await setUp();
    assert.deepEqual([state(), app.story()], [{ status: 'idle' }, []]);
    await start(1);
    assert.deepEqual(state(), PENDING);
    await answer(1);
    assert.deepEqual([state(), await runs[0]], [loaded('answer 1'), 'answer 1']);
    assert.deepEqual(app.story(), ['A started 1', 'A done 1']);
  });

  it('keeps data while reloading, after a failure and after an abort', async () => {
    const { start, state, answer, calls, runs } = await setUp();
    await start(1);
    await answer(1);
    await start(2);
    assert.deepEqual(state(), { ...PENDING, settled: 'done', data: 'answer 1' });
    const error = new Error('no');
    await step(() => calls[1].reject(error));
    assert.deepEqual(state(), {
      status: 'failed',
      data: 'answer 1',
      error: { name: 'Error', message: 'no' },
    });
    assert.equal(await rejection(runs[1]), error);
    await start(3);
    await step(runs[2].abort);
    assert.deepEqual(state(), loaded('answer 1'));
  });

  it('passes a signal and meta on', async () => {
    const { app, start, state, runs } = await setUp();
    const controller = new AbortController();
    await start(1, { signal: controller.signal, meta: { from: 'form' } });
    await step(() => controller.abort());
    assert.deepEqual(
      [app.actions[0].meta, await runs[0].outcome(), state()],
      [{ from: 'form' }, aborted('manual'), { status: 'idle' }],
    );
  });

  it('follows the newest run alone, whichever ends first, and handles the failures of the others', async () => {
    const { start, state, answer, calls } = await setUp();
    for (const params of [1, 2, 3, 4]) await start(params);
    await answer(1);
    assert.deepEqual(state(), PENDING);
    await answer(4);
    const newest = state();
    await answer(2);
    await step(() => calls[2].reject(new Error('late')));
    assert.deepEqual(newest, loaded('answer 4'));
    assert.equal(state(), newest);
  });

  it("takes a run that is started in reaction to another's start as the newer", async () => {
    const { app, hook, start, state, answer } = await setUp();
    app.once('A_STARTED', () => hook.value()[0](2));
    await start(1);
    await answer(1);
    assert.deepEqual(state(), PENDING);
    await answer(2);
    assert.deepEqual(state(), loaded('answer 2'));
  });

  const policies: [string, unknown, worked: number[], shown: number][] = [
    ['when', when((params) => params === 1), [1], 1],
    ['an asynchronous when', when(async (params) => params === 1), [1], 1],
    ['latest', latest(), [1, 2], 2],
    ['leading', leading(), [1], 1],
    ['queue', queue(), [1, 2], 2],
    ['debounce', debounce(50), [2], 2],
    ['share', share({ key: () => 'all' }), [1], 1],
    ['retry', retry(), [1, 2], 2],
    ['timeout', timeout(1_000), [1, 2], 2],
    ['effects', effects({ onDone: () => ({ type: 'after' }) }), [1, 2], 2],
  ];
  for (const [name, policy, worked, shown] of policies) {
    it(`is pending after two starts with ${name}, until it shows answer ${shown}`, async () => {
      const clock = useClock();
      const { start, state, answer, calls } = await setUp(policy);
      await start(1);
      await start(2);
      await tick(clock, 50);
      for (const params of worked) {
        assert.deepEqual(state(), PENDING);
        await answer(params);
      }
      assert.deepEqual([state(), calls.map(({ params }) => params)], [loaded(`answer ${shown}`), worked]);
    });
  }

  it('keeps showing a failure after a call that is skipped', async () => {
    const { start, state, calls } = await setUp(when((params) => params === 1));
    await start(1);
    await step(() => calls[0].reject('no'));
    await start(2);
    assert.deepEqual(state(), { status: 'failed', error: 'no' });
  });

  it('shows the run that ended while a newer call was waiting to be skipped', async () => {
    let decide;
    const gate = when((params) => params === 1 || new Promise<boolean>((resolve) => (decide = resolve)));
    const { start, state, answer } = await setUp(gate);
    await start(1);
    await start(2);
    await answer(1);
    assert.deepEqual(state(), PENDING);
    await step(() => decide(false));
    assert.deepEqual(state(), loaded('answer 1'));
  });

  it("does not follow another component's run of the routine", async () => {
    const app = createApp();
    const routine = app.createAsync('A', () => 'one');
    const mine = await mountHook(app.store, () => useRoutine(routine));
    const theirs = await mountHook(app.store, () => useRoutine(routine));
    await step(() => theirs.value()[0]());
    assert.deepEqual([mine.value()[1], theirs.value()[1]], [{ status: 'idle' }, loaded('one')]);
  });

  it('lets its runs finish after unmount, and still handles their failures', async () => {
    const { app, hook, start, answer, calls, runs } = await setUp();
    await start(1);
    await start(2);
    await hook.unmount();
    await answer(1);
    await step(() => calls[1].reject(new Error('no')));
    assert.deepEqual(await runs[0].outcome(), done('answer 1'));
    assert.deepEqual(app.story().slice(2), ['A done 1', 'A failed 2']);
  });

  it('keeps one start, which uses the routine and the store of the last render', async () => {
    const { app, hook, start, state } = await setUp();
    const [first] = hook.value();
    const other = createApp();
    await hook.rerender(
      app.createAsync('B', () => 'other'),
      other.store,
    );
    await start(1);
    assert.equal(hook.value()[0], first);
    assert.deepEqual(
      [app.story(), other.story(), state()],
      [[], ['B started 1', 'B done 1'], loaded('other')],
    );
  });

  it("has the new routine by the time of a child's layout effect", async () => {
    const app = createApp();
    const [before, after] = ['A', 'B'].map((type) => app.createAsync(type, () => type));
    function Child({ start, go }) {
      useLayoutEffect(() => {
        if (go) start();
      }, [start, go]);
      return null;
    }
    const Parent = ({ routine }) =>
      createElement(Child, { start: useRoutine(routine)[0], go: routine === after });
    const { show } = await mount(app.store, createElement(Parent, { routine: before }));
    await show(createElement(Parent, { routine: after }));
    assert.deepEqual(app.story(), ['B started', 'B done']);
  });

  it('is idle after reset, with no data, and a run that was live goes on and does not show', async () => {
    const { hook, start, state, answer, runs } = await setUp();
    const { reset } = hook.value()[0];
    await start(1);
    await answer(1);
    await start(2);
    await step(() => reset({ type: 'click' }));
    assert.deepEqual(state(), { status: 'idle' });
    await answer(2);
    assert.deepEqual(
      [state(), await runs[1], hook.value()[0].reset],
      [{ status: 'idle' }, 'answer 2', reset],
    );
    await start(3);
    assert.deepEqual(state(), PENDING);
    await answer(3);
    assert.deepEqual(state(), loaded('answer 3'));
  });

  it('does not go back to a run from before reset when the next is skipped', async () => {
    const { hook, start, state, answer } = await setUp(leading());
    await start(1);
    await step(hook.value()[0].reset);
    await start(2);
    await answer(1);
    assert.deepEqual(state(), { status: 'idle' });
  });

  it("keeps a run's data when the next starts in reaction to its ending", async () => {
    const { app, hook, start, state, answer } = await setUp();
    app.once('A_DONE', () => hook.value()[0](2));
    await start(1);
    await answer(1);
    assert.deepEqual(state(), { ...PENDING, settled: 'done', data: 'answer 1' });
  });

  for (const [ending, policy] of [
    ['superseded', latest()],
    ['skipped', leading()],
  ] as const) {
    it(`lets go of a run that is ${ending}, while another is live`, async () => {
      const app = createApp();
      const routine = app
        .createAsync('A', never)
        .mapParams(() => 0)
        .with(policy);
      const hook = await mountHook(app.store, () => useRoutine(routine));
      const references = [];
      for (let count = 0; count < 3; count++)
        await step(() => references.push(new WeakRef(hook.value()[0]({}))));
      app.actions.length = 0;
      assert.deepEqual([await isCollected(references[1]), hook.value()[1]], [true, PENDING]);
    });
  }

  itInFullBuild('refuses a routine with no worker', () => {
    const Probe = () => useRoutine(createRoutine('B') as never)[1].status;
    assert.throws(
      () => renderToString(inApp(createApp().store, createElement(Probe))),
      /useRoutine: expected a routine made by createAsync or bindThunkAction/,
    );
  });
});
