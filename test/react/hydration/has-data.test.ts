import assert from 'node:assert/strict';
import { createElement } from 'react';
import { useQuery } from 'typescript-fsa-routines/react';
import { mount } from '../dom.js';
import { all, setUpUsers } from '../users.js';
import { clock, setUpBrowser, snapshotOf, throughJson, under, withTime } from './set-up.js';

describe('Q10 a snapshot of an entry that has data', () => {
  withTime();

  it("keeps the store's data on show if the two differ, and settles it by one reload", async () => {
    const { store, users, reader, seen, calls, send, answer } = setUpBrowser();
    await send(users.set(1, 'Eve'));
    const snapshot = snapshotOf({ 1: 'Ada' }, 5_000);
    const { show } = await mount(store, under(snapshot, reader));
    await answer(1, 'Eve');
    await show(all(under(snapshot, reader), under(throughJson(snapshot), reader)));
    assert.deepEqual([seen, calls.length], [['pending Eve', 'done Eve'], 1]);
  });

  it('does not make equal data fresh again once another snapshot has differed from it', async () => {
    const { store, users, reader, calls, send } = setUpBrowser();
    await send(users.set(1, 'Ada'));
    const older = snapshotOf({ 1: 'Ada' });
    const { show } = await mount(store, under(snapshotOf({ 1: 'Bea' }), reader));
    await show(null);
    await show(under(older, reader));
    assert.equal(calls.length, 2);
  });

  it('leaves a reload of equal data in flight', async () => {
    const { store, users, reader, calls, send } = setUpBrowser();
    await send(users.set(1, 'Ada'));
    clock.tick(30_000);
    const { show, text } = await mount(store, all(reader));
    await show(all(reader, under(snapshotOf({ 1: 'Ada' }))));
    assert.deepEqual([text(), calls[0].context.signal.aborted], ['pending Ada', false]);
  });

  it('keeps the very data of the store in the first render, if the snapshot has an equal copy', async () => {
    const { store, users, send } = setUpUsers();
    const data = { name: 'Ada' };
    await send(users.set(1, data));
    clock.tick(1);
    const seen = new Set();
    function Reader() {
      seen.add(useQuery(users, 1).data === data);
      return null;
    }
    await mount(store, under(snapshotOf({ 1: { name: 'Ada' } }), createElement(Reader)));
    assert.deepEqual([...seen], [true]);
  });

  it('leaves equal data as old as it was, unless it is clearly newer', async () => {
    const { store, users, reader, seen, calls, send } = setUpBrowser({ freshFor: 3_000 });
    await send(users.set(1, 'Ada'));
    clock.tick(3_000);
    await mount(store, under(snapshotOf({ 1: 'Ada' }), reader));
    assert.deepEqual([seen, calls.length], [['pending Ada'], 1]);
  });

  it('leaves restored data, which may hold a write of any age', async () => {
    const saved = setUpBrowser();
    await saved.send(saved.users.set(1, 'Ada'));
    clock.tick(10_000);
    const cachedPage = snapshotOf({ 1: 'Ada' });
    await saved.rename('Eve');
    const { store, reader, seen } = setUpBrowser({ state: throughJson(saved.store.getState()) });
    await mount(store, under(cachedPage, reader));
    assert.deepEqual(seen, ['pending Eve']);
  });

  it('does not let an entry expire in the very action that brings the others', async () => {
    const { store, users, send, rename } = setUpBrowser({ keepFor: 1_000 });
    await send(users.set(1, 'Ada'));
    await rename('Eve');
    clock.tick(10_000);
    await mount(store, under(snapshotOf({ 0: 'Bob', 1: 'Ada' })));
    assert.equal(users.select(store.getState(), 1).data, 'Eve');
  });
});
