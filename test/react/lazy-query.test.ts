import assert from 'node:assert/strict';
import { resetAll } from 'typescript-fsa-routines';
import { createQuery } from 'typescript-fsa-routines/query';
import { useRoutine } from 'typescript-fsa-routines/react';
import { setUpFeeds, TAG } from '../query/feeds.js';
import { aborted, itInFullBuild } from '../support/app.js';
import { mount, mountHook, step, withDom } from './dom.js';
import { setUpUsers } from './users.js';

const loaded = (data) => ({ status: 'done', data });

async function follow(store, load) {
  const hook = await mountHook(store, () => useRoutine(load));
  const runs: any[] = [];
  return {
    hook,
    runs,
    state: () => hook.value()[1],
    start: (...args) => step(() => runs.push(hook.value()[0](...args))),
  };
}

async function setUp(options?) {
  const world = setUpUsers(options);
  return { ...world, ...(await follow(world.store, world.users.load)) };
}

describe("useRoutine of a query's load", () => {
  withDom();

  it('loads nothing until start, and then fills the cache', async () => {
    const { start, state, answer, asked, runs, users, app } = await setUp();
    assert.deepEqual([state(), asked()], [{ status: 'idle' }, []]);
    await start(1);
    assert.equal(state().status, 'pending');
    await answer(1, 'Ada');
    assert.deepEqual(
      [state(), await runs[0], users.select(app.getState(), 1)],
      [loaded('Ada'), 'Ada', loaded('Ada')],
    );
  });

  it('shows a fresh entry at once, with no request and no pending render', async () => {
    const { start, send, users, hook, asked } = await setUp();
    await send(users.set(1, 'Ada'));
    await start(1);
    const statuses = new Set(hook.renders.map(({ value }) => value[1].status));
    assert.deepEqual([[...statuses], hook.value()[1], asked()], [['idle', 'done'], loaded('Ada'), []]);
  });

  it("shares a reader's request", async () => {
    const { store, status, start, state, answer, asked } = await setUp();
    const { text } = await mount(store, status(1));
    await start(1);
    await answer(1, 'Ada');
    assert.deepEqual([state(), text(), asked()], [loaded('Ada'), '[done Ada]', [1]]);
  });

  it('shows its newest call, and does not watch the entry afterwards', async () => {
    const { start, state, answer, send, users, asked } = await setUp();
    await start(1);
    await start(2);
    await answer(2, 'Bob');
    await answer(1, 'Ada');
    await send(users.set(2, 'Ben'));
    await send(users.invalidate());
    assert.deepEqual([state(), asked()], [loaded('Bob'), [1, 2]]);
  });

  it('shows a named failure, which counts as handled', async () => {
    const { start, state, refuse } = await setUp({ failures: { missing: { status: 404 } } });
    await start(1);
    await refuse(1, { status: 404 });
    assert.deepEqual(state(), { status: 'failed', error: { status: 404 }, failure: 'missing' });
  });

  it('takes a signal, which ends the request that nobody else waits for', async () => {
    const { start, state, runs, calls } = await setUp();
    const controller = new AbortController();
    await start(1, { signal: controller.signal });
    await step(() => controller.abort());
    assert.deepEqual(
      [state(), await runs[0].outcome(), calls[0].context.signal.aborted],
      [{ status: 'idle' }, aborted('manual'), true],
    );
  });

  it('is idle after reset and after resetAll', async () => {
    const { hook, start, state, send } = await setUp({ reply: () => 'Ada' });
    await start(1);
    await step(hook.value()[0].reset);
    assert.deepEqual(state(), { status: 'idle' });
    await start(1);
    assert.deepEqual(state(), loaded('Ada'));
    await send(resetAll());
    assert.deepEqual(state(), { status: 'idle' });
  });

  it('gives the data with one more page, for more', async () => {
    const feed = await setUpFeeds().loadTwo();
    const { start, state } = await follow(feed.store, feed.feeds.more);
    await start(TAG);
    assert.equal(state().status, 'pending');
    await step(() => feed.answer('c'));
    assert.deepEqual([state().status, state().data.rows, feed.cursors()], ['done', 'abc', ['3']]);
  });

  itInFullBuild('does not make a load a routine for anything else', () => {
    assert.throws(() => createQuery('again', setUpUsers().users.load as never), /expected a routine/);
  });
});
