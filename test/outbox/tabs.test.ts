import assert from 'node:assert/strict';
import { getEventListeners } from 'node:events';
import { debounce, effects, queue } from 'typescript-fsa-routines';
import { durable } from 'typescript-fsa-routines/outbox';
import { optimistic } from 'typescript-fsa-routines/query';
import { throwing } from '../support/app.js';
import { asyncStorage, syncStorage, withGlobals } from './origin.js';
import { clock, fakeTime, REQUEST, setUpWorld, wait } from './set-up.js';

const offline = { isOnline: false };

async function addInTurn(...calls) {
  for (const [tab, item] of calls) {
    tab.add(item);
    await wait(50);
  }
}

for (const [kind, makeStorage] of Object.entries({ synchronous: syncStorage, asynchronous: asyncStorage }))
  describe(`O5 tabs that share ${kind} storage`, () => {
    fakeTime();

    async function setUpTabs(...settings) {
      const world = setUpWorld({ storage: makeStorage() });
      const tabs = settings.map((each, index) => world.openTab('ABC'[index], each));
      await wait(100);
      return [world, ...tabs];
    }

    it('show all calls, and each sends its own in the order of the calls', async () => {
      const [world, a, b] = await setUpTabs(offline, offline);
      await addInTurn([a, '1'], [b, '2'], [a, '3'], [b, '4']);
      assert.deepEqual(
        [a.shown(), b.shown(), a.counts.at(-1), b.counts.at(-1)],
        ['1 2 3 4', '1 2 3 4', 4, 4],
      );
      b.report(true);
      await wait(1_000);
      assert.equal(world.sent(), '');
      a.report(true);
      await wait(4 * (REQUEST + 20));
      assert.deepEqual([world.sent(), world.stored()], ['A:1 B:2 A:3 B:4', []]);
      assert.deepEqual(
        [a.shown(), b.shown(), a.counts.at(-1), b.counts.at(-1)],
        ['1 2 3 4', '1 2 3 4', 0, 0],
      );
      assert.deepEqual([clock.countTimers(), world.origin.lockRequests()], [0, 2]);
    });

    it('do not send a call again when a second tab opens', async () => {
      const [world, a] = await setUpTabs(offline);
      await addInTurn([a, '1']);
      const b = world.openTab('B');
      await wait(30_000);
      assert.deepEqual([b.shown(), world.sent()], ['1', '']);
      a.report(true);
      await wait(1_000);
      assert.deepEqual([world.sent(), b.shown(), b.counts.at(-1)], ['A:1', '1', 0]);
    });

    for (const end of ['die', 'close'])
      it(`take over at once, in one tab and in order, from a tab that ${end}s`, async () => {
        const [world, a, b, c] = await setUpTabs(offline, {}, {});
        await addInTurn([a, '1'], [c, '2'], [a, '3']);
        a[end]();
        await wait(50);
        assert.equal(world.sent(), 'B:1');
        await wait(1_000);
        assert.deepEqual(
          [world.sent(), world.stored(), b.shown(), c.shown()],
          ['B:1 C:2 B:3', [], '1 2 3', '1 2 3'],
        );
      });

    it('do not let a call that is taken over pass an older one in its debounce', async () => {
      const debounced = { policies: (change) => [durable(), change, debounce(5_000), queue()] };
      const [world, a, b] = await setUpTabs(debounced, debounced);
      await addInTurn([a, '1'], [b, '2']);
      b.die();
      await wait(6_000);
      assert.equal(world.sent(), 'A:1 A:2');
    });

    it('take the calls of a tab that is silent for 10 s, which opens again when it wakes', async () => {
      const [world, a, b] = await setUpTabs(offline, {});
      await addInTurn([a, '1']);
      a.freeze();
      b.add('2');
      await wait(9_999);
      assert.equal(world.sent(), '');
      await wait(1_000);
      assert.equal(world.sent(), 'B:1 B:2');
      a.wake();
      await wait(100);
      a.report(true);
      a.add('3');
      await wait(1_000);
      assert.deepEqual([world.sent(), world.stored()], ['B:1 B:2 A:3', []]);
      a.close();
      b.close();
      await wait(100);
      assert.deepEqual(
        [world.origin.lockRequests(), world.origin.openChannels(), clock.countTimers()],
        [0, 0, 0],
      );
    });

    it('reload, on waking, the entries of the calls that were taken', async () => {
      const [, a, b] = await setUpTabs(offline, {});
      a.list.watch(a.store);
      await addInTurn([a, '1']);
      a.freeze();
      b.add('2');
      await wait(11_000);
      assert.equal(a.reloads, 0);
      a.wake();
      await wait(100);
      assert.deepEqual([a.shown(), a.events()], ['reloaded', ['Add started 2', 'Add done 2']]);
    });

    it('leave its calls to a tab that only waits', async () => {
      const [world, a, b] = await setUpTabs(offline, {});
      await addInTurn([a, '1'], [b, '2']);
      await wait(50_000);
      a.report(true);
      await wait(1_000);
      assert.equal(world.sent(), 'A:1 B:2');
    });

    it("can each abort another's call", async () => {
      const [world, a, b] = await setUpTabs(offline, {});
      const run = a.add('1');
      await addInTurn([b, '2']);
      b.dispatch(b.routine.abort((item) => item === '1'));
      await wait(1_000);
      assert.deepEqual(
        [run.ended.status, world.sent(), a.shown(), b.shown(), world.stored()],
        ['aborted', 'B:2', '2', '2', []],
      );
    });

    it('do not send a later call while all are being aborted', async () => {
      const [world, a, b] = await setUpTabs(offline, {});
      await addInTurn([a, '1'], [b, '2']);
      b.dispatch(b.routine.abort());
      await wait(1_000);
      assert.deepEqual([world.sent(), world.stored(), a.shown()], ['', [], '']);
    });
  });

describe("O5 the ending of another tab's call", () => {
  fakeTime();

  async function end(respond, derive = (routine) => routine) {
    const world = setUpWorld();
    world.respond = respond;
    const effectsRun: string[] = [];
    const open = (name) =>
      world.openTab(name, {
        derive: (routine) => derive(routine).with(effects({ onSettled: () => effectsRun.push(name) })),
      });
    const [a, b] = [open('A'), open('B')];
    b.list.watch(b.store);
    a.add('tea', { meta: { from: 'form' } });
    await wait(REQUEST);
    return { b, effectsRun, actions: b.actions.filter(({ type }) => type.startsWith('Add')) };
  }

  it('is dispatched after started, with otherTab in its meta, and runs no effects', async () => {
    const { actions, effectsRun } = await end(() => 'saved');
    const meta = { from: 'form', otherTab: true };
    assert.deepEqual(actions, [
      { type: 'Add_STARTED', payload: 'tea', meta },
      { type: 'Add_DONE', payload: { params: 'tea', result: 'saved' }, meta },
    ]);
    assert.deepEqual(effectsRun, ['A']);
  });

  it('has a serialized error, and reloads what the call has changed', async () => {
    const { actions, b } = await end(throwing(Object.assign(new Error('Taken'), { status: 409 })));
    assert.deepEqual(actions[1].payload.error, { name: 'Error', message: 'Taken', status: 409 });
    assert.deepEqual([b.shown(), b.problems], ['reloaded', []]);
  });

  it('has an error that mapError has mapped only once', async () => {
    const { actions } = await end(throwing('no'), (routine) => routine.mapError((thrown) => ({ thrown })));
    assert.deepEqual(actions[1].payload.error, { thrown: 'no' });
  });

  it('only reloads what the call has changed if its result cannot be cloned', async () => {
    const { actions, b } = await end(() => ({ method() {} }));
    assert.deepEqual([actions, b.shown(), b.counts.at(-1)], [[], 'reloaded', 0]);
  });

  it('is still waited for by a tab that cannot show its change', async () => {
    const world = setUpWorld();
    const a = world.openTab('A', offline);
    const b = world.createTab('B');
    const apply = (items, item) => (item === '1' ? assert.fail('oops') : items);
    const c = world.openTab('C', { policies: () => [durable(), optimistic(b.list, { apply })] });
    await addInTurn([a, '1'], [c, '2']);
    a.report(true);
    await wait(1_000);
    assert.deepEqual([world.sent(), c.problems], ['A:1 C:2', []]);
  });
});

describe('O5 tabs without Web Locks', () => {
  fakeTime();

  it('each take all the saved calls, under the same key', async () => {
    const world = setUpWorld({ hasLocks: false });
    const a = world.openTab('A', offline);
    a.add('1');
    world.openTab('B');
    a.report(true);
    await wait(REQUEST);
    assert.deepEqual([world.sent(), world.stored()], ['B:1 A:1', []]);
    assert.equal(world.requests[0].key, world.requests[1].key);
  });
});

describe('O5 tabs whose localStorage lags behind', () => {
  fakeTime();

  it("send a dead tab's call whose record becomes visible only after its lock was freed", async () => {
    const world = setUpWorld();
    const window = new EventTarget();
    const lagging = syncStorage();
    const a = world.openTab('A', offline);
    const b = world.createTab('B', { storage: lagging });
    const globals = {
      addEventListener: window.addEventListener.bind(window),
      removeEventListener: window.removeEventListener.bind(window),
    };
    withGlobals(globals, () => b.open());
    await addInTurn([a, '1']);
    a.die();
    await wait(10);
    assert.equal(world.sent(), '');

    const [[key, newValue]] = world.storage.items;
    lagging.setItem(key, newValue);
    window.dispatchEvent(Object.assign(new Event('storage'), { key, newValue }));
    await wait(1_000);
    assert.deepEqual([world.sent(), lagging.length], ['B:1', 0]);
    b.close();
    assert.deepEqual(getEventListeners(window, 'storage'), []);
  });
});
