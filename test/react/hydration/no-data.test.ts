import assert from 'node:assert/strict';
import { createElement } from 'react';
import { when } from 'typescript-fsa-routines';
import { invalidateAll, matching, optimistic } from 'typescript-fsa-routines/query';
import { useQuery } from 'typescript-fsa-routines/react';
import { never } from '../../support/app.js';
import { mount } from '../dom.js';
import { all, setUpUsers } from '../users.js';
import { clock, setUpBrowser, snapshotOf, under, withTime } from './set-up.js';

describe('Q10 a snapshot of an entry that has no data', () => {
  withTime();

  for (const [ahead, seenFirst, requests] of [
    [0, 'done Ada', 0],
    [3_600_000, 'done Ada', 0],
    [-30_000, 'pending Ada', 1],
  ] as const)
    it(`fills an entry with no data by a clock that is ${ahead} ms ahead, and it is fresh for one freshFor at most`, async () => {
      const { store, users, reader, seen, calls, send } = setUpBrowser();
      await mount(store, under(snapshotOf({ 1: 'Ada' }, ahead), reader));
      assert.deepEqual([seen, calls.length], [[seenFirst], requests]);
      clock.tick(30_000);
      await send(users.load(1));
      assert.equal(calls.length, 1);
    });

  it('shows a pending write that makes a new instance of a class each time, without a loop', async () => {
    class Draft {
      toString = () => 'draft';
    }
    const { app, store, users, reader, seen, calls, send } = setUpBrowser();
    const change = optimistic(users, { entry: () => 1, apply: () => new Draft(), idempotent: true });
    await send(app.createAsync('Write', never).with(change)());
    await mount(store, under(snapshotOf({ 1: 'Ada' }), reader));
    assert.deepEqual([seen, calls.length], [['done draft'], 0]);
  });

  for (const [what, act, shown] of [
    ['written to', ({ rename }) => rename('Eve'), 'pending'],
    ['invalidated', ({ send, users }) => send(users.invalidate(1)), 'pending Ada'],
    ['invalidated with all', ({ send }) => send(invalidateAll()), 'pending Ada'],
    [
      'invalidated before another',
      ({ send, users }) => send(users.invalidate(1)).then(() => send(users.invalidate(2))),
      'pending Ada',
    ],
    ['pushed to', ({ send, users }) => send(users.update(matching(), () => 'Eve')), 'pending Ada'],
    ['removed', ({ send, users }) => send(users.set(1, 'Eve')).then(() => send(users.remove(1))), 'pending'],
  ] as const)
    it(`reloads an entry with no data that was lately ${what}, whatever the clocks say`, async () => {
      const browser = setUpBrowser();
      const snapshot = snapshotOf({ 1: 'Ada' }, 3_600_000);
      await act(browser);
      await mount(browser.store, under(snapshot, browser.reader));
      assert.deepEqual([browser.seen, browser.asked()], [[shown], [1]]);
    });

  it('trusts a snapshot of an entry that was written to long ago, or of another entry', async () => {
    const { store, status, rename, calls } = setUpBrowser();
    await rename('Eve');
    const { show } = await mount(store, under(snapshotOf({ 2: 'Bob' }), status(2)));
    clock.tick(300_000);
    await show(under(snapshotOf({ 1: 'Eve' }), status(1)));
    assert.deepEqual(calls, []);
  });

  for (const [answered, requests] of [
    ['Ada', 1],
    ['Old', 2],
  ] as const)
    it(`lets a first load go on, and shows its answer ${requests > 1 ? 'only after a reload if it differs' : 'if it is equal'}`, async () => {
      const { store, reader, seen, calls, answer } = setUpBrowser();
      const { show } = await mount(store, all(reader));
      await show(all(reader, under(snapshotOf({ 1: 'Ada' }))));
      await answer(1, answered);
      await answer(1, 'Ada');
      assert.deepEqual([seen, calls.length], [['pending', 'pending Ada', 'done Ada'], requests]);
    });

  for (const [what, entry, idempotent, shown] of [
    ['an idempotent write to its entry', 1, true, 'Ada!'],
    ['an idempotent write to every entry', matching(), true, 'Ada!'],
    ['no write to another entry', 2, true, 'Ada'],
    ['no write that it may hold already', 1, false, 'Ada'],
  ] as const)
    it(`shows ${what} over the data from the first render on, while that is pending`, async () => {
      const { app, store, users, send } = setUpUsers();
      const apply = ({ name }: any) => ({ name: `${name.replace('!', '')}!` });
      await send(
        app.createAsync('Cheer', never).with(optimistic(users, { entry: () => entry, apply, idempotent }))(),
      );
      const seen = new Set();
      const Reader = () => void seen.add((useQuery(users, 1).data as any).name);
      await mount(store, under(snapshotOf({ 1: { name: 'Ada' } }), createElement(Reader)));
      assert.deepEqual([...seen], [shown]);
    });

  it('replaces a first load that began before an invalidation, and shows the snapshot meanwhile', async () => {
    const { store, users, reader, seen, calls, send, answer } = setUpBrowser();
    await send(users.invalidate(1));
    const { show } = await mount(store, all(reader));
    await show(all(reader, under(snapshotOf({ 1: 'Ada' }))));
    assert.equal(calls.length, 2);
    await answer(1, 'Eve');
    assert.deepEqual(seen, ['pending', 'pending Ada', 'done Eve']);
  });

  it('trusts a snapshot after the removal of another entry, a write that was skipped, or a push to other parts', async () => {
    const { app, store, users, reader, seen, send } = setUpBrowser();
    const change = optimistic(users, { entry: () => 1, apply: () => 'Eve' });
    const skipped = app.createAsync('Skipped', never).with(
      change,
      when(() => false),
    );
    for (const action of [
      users.set(2, 'Bob'),
      users.remove(2),
      skipped(),
      users.update(matching(3), () => ''),
    ])
      await send(action);
    await mount(store, under(snapshotOf({ 1: 'Ada' }), reader));
    assert.deepEqual(seen, ['done Ada']);
  });

  it('remembers an invalidation of each part, and a write through a later invalidation', async () => {
    const { store, users, status, rename, send } = setUpBrowser();
    await rename('Eve');
    for (const part of [1, 2, 3])
      for (const action of [users.invalidate(matching(part)), users.invalidate(1), users.load(9)])
        await send(action);
    const { text } = await mount(store, under(snapshotOf({ 1: 'Ada', 2: 'Bob' }), status(1), status(2)));
    assert.equal(text(), '[pending ][pending Bob]');
  });
});
