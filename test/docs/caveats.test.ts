// The warnings of docs/react.md, docs/queries.md, docs/other-caches.md and docs/data.md, and their cures.
import assert from 'node:assert/strict';
import { combineSlices, configureStore } from '@reduxjs/toolkit';
import { actionCreatorFactory, asyncFactory, serializeError } from 'typescript-fsa-routines';
import { createQuery, optimistic } from 'typescript-fsa-routines/query';
import { useQuery, useRoutine } from 'typescript-fsa-routines/react';
import { step, withDom } from '../react/dom.js';
import { openPage } from './rivals.js';
import { LATENCY, refuse, slow, storeOf, wait, withFakeTime } from './set-up.js';

const routineOf = (worker, name = 'Work'): any =>
  asyncFactory(actionCreatorFactory()).mapError(serializeError)(name, (params) => worker(params));

describe('a caveat in the docs', () => {
  withDom();
  withFakeTime();

  async function openForm() {
    const save = routineOf(slow((text) => text || refuse()));
    const { show, value } = await openPage();
    await show(() => useRoutine(save));
    return { start: value()[0], status: () => value()[1].status };
  }

  it("useRoutine hides an earlier run's failure, which that run's outcome still gives", async () => {
    const { start, status } = await openForm();
    let first;
    await step(() => void (first = start('')));
    await step(() => void start('second'));
    await wait(2 * LATENCY);
    assert.equal(status(), 'done');
    assert.equal((await first.outcome()).status, 'failed');
  });

  for (const [resets, expected] of [
    [false, 'done'],
    [true, 'idle'],
  ])
    it(`useRoutine is '${expected}' after an abort, ${resets ? 'with' : 'without'} a reset first`, async () => {
      const { start, status } = await openForm();
      await step(() => void start('first'));
      await wait(2 * LATENCY);
      let second;
      await step(() => {
        if (resets) start.reset();
        second = start('second');
      });
      await step(() => second.abort());
      await wait(2 * LATENCY);
      assert.equal(status(), expected);
    });

  for (const [keepSettled, expected] of <const>[
    [false, ['pending', 'done']],
    [true, []],
  ])
    it(`a reload of equal data renders ${keepSettled ? 'nothing under keepSettled' : 'by default'}`, async () => {
      const query: any = createQuery('list', routineOf(slow(() => ['same'])), { keepSettled });
      const store = storeOf([query]);
      const { show } = await openPage(store);
      const statuses: string[] = [];
      await show(function useList() {
        statuses.push(useQuery(query, 1).status);
      });
      await wait(2 * LATENCY);
      statuses.length = 0;
      await step(() => store.dispatch(query.invalidate()));
      await wait(2 * LATENCY);
      assert.deepEqual([...new Set(statuses)], expected);
    });

  it('of two staleOn copies, only the one whose reducer is mounted acts', async () => {
    const read = slow(() => []);
    const base: any = createQuery('list', routineOf(read));
    const create = actionCreatorFactory();
    const [heard, unheard] = [create('Heard'), create('Unheard')];
    const [mounted, other] = [base.staleOn(heard), base.staleOn(unheard)];
    const reducer = combineSlices({ none: () => null });
    const store = configureStore({ reducer });
    reducer.inject(mounted);
    const stop = other.watch(store, 1);
    async function readsAfter(action) {
      store.dispatch(action);
      await wait(2 * LATENCY);
      return read.calls.splice(0).length;
    }
    assert.equal(await readsAfter({ type: 'Nothing' }), 1);
    assert.deepEqual([await readsAfter(unheard()), await readsAfter(heard())], [0, 1]);
    stop();
  });

  it('an entry keeps a relayed change whose write never ends', async () => {
    const query: any = createQuery('list', routineOf(slow(() => ['saved'])));
    const save = routineOf(slow(), 'Save').with(
      optimistic(query, { entry: () => 1, apply: (list: any) => [...list, 'unsaved'] }),
    );
    const staying = storeOf([query]);
    let isOpen = true;
    const relay = () => (next) => (action) => {
      if (isOpen) staying.dispatch(action);
      return next(action);
    };
    const closing: any = configureStore({
      reducer: combineSlices(query),
      middleware: (defaults) => defaults().concat(relay),
    });
    closing.dispatch(query.load(1));
    await wait(2 * LATENCY);
    const stop = query.watch(staying, 1);
    closing.dispatch(save());
    await wait(LATENCY / 2);
    isOpen = false;

    await wait(60_000);
    assert.deepEqual(query.select(staying.getState(), 1).data, ['saved', 'unsaved']);
    stop();
  });

  it('a long key throws if it is an object, and not if it is a bare string', () => {
    const query: any = createQuery('list', routineOf(slow()));
    const text = 'x'.repeat(100_001);
    const state = storeOf([query]).getState();
    assert.equal(query.select(state, text).status, 'idle');
    assert.throws(() => query.select(state, { text }), /key/);
  });
});
