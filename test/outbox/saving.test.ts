import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { debounce, latest, leading, queue, throttle } from 'typescript-fsa-routines';
import { durable } from 'typescript-fsa-routines/outbox';
import { throwing } from '../support/app.js';
import { takeLogged } from '../support/watch.js';
import { asyncStorage, namedError, syncStorage } from './origin.js';
import { clock, fakeTime, keyOf, NOW, recordOf, REQUEST, setUpWorld, wait } from './set-up.js';

const storageWith = (entries, make: any = syncStorage) => {
  const storage = make();
  for (const [key, value] of entries) storage.items.set(key, value);
  return storage;
};
const KINDS = Object.entries({ synchronous: syncStorage, asynchronous: asyncStorage });

describe('O1 a durable call', () => {
  fakeTime();

  for (const place of [0, 1, 2, 3])
    it(`is saved and shown before its debounce, with durable in place ${place}`, async () => {
      const world = setUpWorld();
      const tab = world.openTab('A', {
        policies: (change) => [change, debounce(500), queue()].toSpliced(place, 0, durable()),
      });
      const run = tab.add('tea');
      assert.deepEqual([world.stored(), tab.shown(), world.sent()], [['tea'], 'tea', '']);
      await wait(500 + REQUEST);
      assert.deepEqual(
        [await run, world.times(), world.stored(), tab.counts],
        ['tea!', [500], [], [0, 1, 0]],
      );
    });

  it('is stored in the documented format', () => {
    const world = setUpWorld();
    world.user = 'a/b@c';
    world.openTab().add({ id: 1 }, { meta: { from: 'form' } });
    const [[key, value]] = world.storage.items;
    assert.match(key, /^fsa-outbox\/a%2Fb%40c\/000000001000000-[a-z0-9]+$/);
    assert.equal(value, '{"v":1,"routine":"Add","params":{"id":1},"meta":{"from":"form"}}');
  });

  it('is not sent until its save has finished', async () => {
    const world = setUpWorld({ storage: asyncStorage(50) });
    const tab = world.openTab();
    await wait(200);
    tab.add('tea');
    await wait(1_000);
    assert.deepEqual([world.times(), world.stored()], [[250], []]);
  });

  it('is forgotten when it fails or is aborted', async () => {
    const world = setUpWorld();
    world.respond = throwing({ status: 400 });
    const tab = world.openTab();
    const [failing, aborted] = [tab.add('tea'), tab.add('jam')];
    aborted.abort();
    await wait(REQUEST);
    assert.deepEqual(
      [failing.ended.status, world.sent(), world.stored(), tab.problems],
      ['failed', 'A:tea', [], []],
    );
  });

  it('stays stored until its successor is saved, and is gone before that is sent', async () => {
    const world = setUpWorld({ storage: asyncStorage(50) });
    const tab = world.openTab('A', { policies: () => [durable(), debounce(10)], isOnline: true });
    await wait(200);
    tab.add('first');
    await wait(5);
    tab.add('second');
    const seen = new Set();
    for (let ms = 0; ms < 300; ms++) {
      seen.add(`${world.stored().join(' ')} | ${world.sent()}`);
      await wait(1);
    }
    assert.deepEqual([...seen], [' | ', 'first | ', 'first second | ', 'second | A:second', ' | A:second']);
  });

  it('is not removed before its successor is saved, even by storage that removes faster than it saves', async () => {
    const storage = asyncStorage(50);
    const world = setUpWorld({ storage: { ...storage, removeItem: (key) => storage.items.delete(key) } });
    const tab = world.openTab('A', { policies: () => [durable(), debounce(1_000)] });
    tab.add('first');
    await wait(200);
    tab.add('second');
    await wait(49);
    assert.deepEqual(world.stored(), ['first']);
    await wait(1);
    assert.deepEqual(world.stored(), ['second']);
  });

  for (const [kind, make] of KINDS)
    it(`costs one reload for a queue of twelve on ${kind} storage`, async () => {
      const world = setUpWorld({ storage: make() });
      const tab = world.openTab('A', { isOnline: false, reload: true });
      tab.list.watch(tab.store);
      for (let item = 0; item < 12; item++) tab.add(item);
      await wait(1_000);
      tab.report(true);
      await wait(5_000);
      assert.deepEqual([world.requests.length, tab.reloads], [12, 1]);
    });

  it('is saved once if the routine is given durable twice', () => {
    const world = setUpWorld();
    world.openTab('A', { policies: () => [durable(), durable()] }).add('tea');
    assert.deepEqual(world.stored(), ['tea']);
  });
});

describe('O2 opening an outbox', () => {
  fakeTime();

  for (const [kind, make] of KINDS)
    for (const hasLocks of [true, false])
      it(`restores calls from ${kind} storage in order and before new ones, ${hasLocks ? 'with' : 'without'} locks, though the clock has gone back`, async () => {
        const saved = [
          [keyOf(NOW + 9_000, 'b'), recordOf('second')],
          [keyOf(NOW + 9_500, 'a'), recordOf('third')],
          [keyOf(NOW + 5_000, 'a'), recordOf('first', { from: 'form' })],
        ];
        const world = setUpWorld({ storage: storageWith(saved, make), hasLocks });
        const tab = world.openTab('A', { isOnline: false });
        tab.add('new');
        await wait(1_000);
        assert.deepEqual(
          [tab.shown(), world.stored().join(' ')],
          ['first second third new', 'first second third new'],
        );
        tab.report(true);
        await wait(1_000);
        assert.deepEqual(
          [world.sent(), tab.shown(), world.stored()],
          ['A:first A:second A:third A:new', 'first second third new', []],
        );
        assert.deepEqual(tab.actions.find(({ type }) => type === 'Add_STARTED').meta, { from: 'form' });
      });

  const two = () =>
    storageWith([
      [keyOf(1), recordOf('one')],
      [keyOf(2), recordOf('two')],
    ]);

  for (const [name, merging] of Object.entries({ debounce, throttle }))
    it(`lets restored calls skip ${name}`, async () => {
      const world = setUpWorld({ storage: two() });
      world.openTab('A', { policies: () => [durable(), merging(5_000)] });
      await wait();
      assert.equal(world.sent(), 'A:one A:two');
    });

  it('applies other policies to them', async () => {
    const world = setUpWorld({ storage: two() });
    const tab = world.openTab('A', { policies: () => [durable(), latest()], isOnline: false });
    await wait();
    assert.deepEqual([world.stored(), tab.problems], [['two'], []]);
  });

  it("leaves another user's calls alone", async () => {
    const world = setUpWorld({ storage: storageWith([[keyOf(1, 'old', 'ada2'), recordOf('theirs')]]) });
    world.openTab();
    await wait(1_000);
    assert.deepEqual([world.sent(), world.stored()], ['', ['theirs']]);
  });

  it('opens the records of format 1', async () => {
    const records = JSON.parse(readFileSync(new URL('format-1.json', import.meta.url), 'utf8'));
    const world = setUpWorld({ storage: storageWith(Object.entries(records)) });
    world.user = 'ada@example.com';
    const tab = world.openTab();
    await wait(1_000);
    assert.deepEqual(
      world.requests.map(({ item, key }) => [item, key]),
      [
        [{ id: 7, title: 'Tea', tags: ['green'] }, '001798156800000-k3v9x0a1'],
        [undefined, '001798156800001-k3v9x0a1'],
      ],
    );
    assert.deepEqual([tab.problems, world.stored()], [[], []]);
  });
});

describe('O7 a problem in the outbox', () => {
  fakeTime();
  const described = (tab) => tab.problems.map(({ kind, storageKey }) => [kind, storageKey]);

  for (const [kind, setItem] of Object.entries({
    throws: throwing(namedError('QuotaExceededError')),
    rejects: () => Promise.reject(namedError('QuotaExceededError')),
  }))
    it(`is reported once if a save ${kind}, and the call goes on`, async () => {
      const world = setUpWorld({ storage: Object.assign(syncStorage(), { setItem }) });
      const tab = world.openTab();
      const run = tab.add('tea');
      await wait(REQUEST);
      assert.deepEqual(described(tab), [['storage', `fsa-outbox/ada/${world.requests[0].key}`]]);
      assert.deepEqual([await run, tab.problems[0].error.name], ['tea!', 'QuotaExceededError']);
    });

  it('is logged by default, as when there is no localStorage', async () => {
    const world = setUpWorld();
    const run = world.openTab('A', { storage: undefined, onProblem: undefined }).add('tea');
    await wait(REQUEST);
    assert.equal(await run, 'tea!');
    assert.deepEqual(
      takeLogged().map(([text]) => /outbox problem \(storage\)/.test(text)),
      [true, true],
    );
  });

  for (const [kind, make] of KINDS)
    it(`is reported for each unreadable record of ${kind} storage, oldest first, and blocks nothing`, async () => {
      const unreadable = [
        [keyOf(1), '{"v":1,"rout'],
        [keyOf(2), JSON.stringify({ v: 2, routine: 'Add' })],
        [keyOf(3), JSON.stringify({ v: 1, routine: 'Gone' })],
        [keyOf(4), 'null'],
        ['fsa-outbox/ada/odd', recordOf('odd')],
      ];
      const storage = storageWith([[keyOf(5), recordOf('sound')], ...unreadable.toReversed()], make);
      const world = setUpWorld({ storage });
      const tab = world.openTab();
      tab.add('new');
      await wait(1_000);
      assert.deepEqual(
        described(tab),
        unreadable.map(([key]) => ['unreadable', key]),
      );
      assert.deepEqual(
        [world.sent(), new Map(storage.items)],
        ['A:sound A:new', new Map(unreadable as never)],
      );
      assert.match(tab.problems[1].error.message, /expected a record of version 1, got 2/);
    });

  it('is reported for a restored call that fails or is skipped', async () => {
    const world = setUpWorld({
      storage: storageWith([
        [keyOf(1), recordOf('one')],
        [keyOf(2), recordOf('two')],
      ]),
    });
    world.respond = throwing({ status: 400 });
    const tab = world.openTab('A', { policies: () => [durable(), leading()] });
    await wait(REQUEST);
    assert.deepEqual(described(tab), [
      ['failed', keyOf(2)],
      ['failed', keyOf(1)],
    ]);
    assert.deepEqual([tab.problems[1].error, world.stored(), clock.countTimers()], [{ status: 400 }, [], 0]);
  });

  it('does not stop a call when onCount or onProblem throws', async () => {
    const world = setUpWorld({ storage: storageWith([[keyOf(1), 'damaged']]) });
    const oops = throwing(new Error('oops'));
    const run = world.openTab('A', { onCount: oops, onProblem: oops }).add('tea');
    await wait(REQUEST);
    assert.deepEqual([await run, takeLogged().length], ['tea!', 4]);
  });
});
