import assert from 'node:assert/strict';
import { combineReducers } from 'redux';
import { resetAll } from 'typescript-fsa-routines';
import { dehydrate } from 'typescript-fsa-routines/query';
import { mount } from '../dom.js';
import { setUpUsers } from '../users.js';
import { all } from '../users.js';
import { clock, setUpBrowser, snapshotOf, throughJson, under, withTime } from './set-up.js';

describe('Q10 a snapshot that comes again, or after a reset', () => {
  withTime();

  it('does not undo a saved write on going back, and costs no request', async () => {
    const { store, reader, seen, rename, calls } = setUpBrowser();
    const page = under(snapshotOf({ 1: 'Ada' }), reader);
    const { show } = await mount(store, page);
    await rename('Eve');
    await show(null);
    await show(page);
    assert.deepEqual([seen, calls], [['done Ada', 'done Eve'], []]);
  });

  for (const [hasChanged, shown] of [
    [false, 'pending Ada'],
    [true, 'pending'],
  ] as const)
    it(`gives an expired entry ${hasChanged ? 'nothing if it had changed' : 'nothing fresh'} from a snapshot that was taken before`, async () => {
      const { store, users, reader, seen, send } = setUpBrowser({ keepFor: 0 });
      const page = under(snapshotOf({ 1: 'Ada' }), reader);
      const { show } = await mount(store, page);
      if (hasChanged) await send(users.set(1, 'Eve'));
      await show(null);
      await send(users.set(2, 'Bob'));
      seen.length = 0;
      await show(page);
      assert.deepEqual(seen, [shown]);
    });

  for (const reset of [resetAll(), { type: 'logout' }])
    it(`gives nothing after ${typeof reset === 'function' ? 'resetAll' : "a root reducer's reset"}, but a new snapshot does`, async () => {
      const { store, users, reader, seen, send } = setUpBrowser();
      const root = combineReducers({ users: users.reducer });
      store.replaceReducer((state: any, action) =>
        root(action.type === 'logout' ? undefined : state, action),
      );
      const page = under(snapshotOf({ 1: 'secret' }, 3_600_000), reader);
      const { show } = await mount(store, page);
      await show(null);
      await send(reset);
      await show(page);
      await show(null);
      await show(under(snapshotOf({ 1: 'Bob' }), reader));
      assert.deepEqual(seen, ['done secret', 'pending', 'done Bob']);
    });

  it('gives nothing from a snapshot that was on its way during a reset', async () => {
    const { store, reader, seen, send } = setUpBrowser();
    const snapshot = snapshotOf({ 1: 'secret' });
    clock.tick(1);
    await send(resetAll());
    await mount(store, under(snapshot, reader));
    assert.deepEqual(seen, ['pending']);
  });

  it('gives nothing from a snapshot whose data was asked for before a reset, and does once it is asked for again', async () => {
    const [server, { store, reader, seen, send }] = [setUpUsers(), setUpBrowser()];
    server.app.dispatch(server.users.load(1));
    clock.tick(1);
    await send(resetAll());
    await server.answer(1, 'secret');
    const { show } = await mount(store, under(server.app.dispatch(dehydrate()), reader));
    await show(null);
    assert.deepEqual(seen, ['pending']);

    await server.send(server.users.invalidate(1));
    server.app.dispatch(server.users.load(1));
    await server.answer(1, 'Bob');
    await show(under(server.app.dispatch(dehydrate()), reader));
    assert.deepEqual(seen, ['pending', 'done Bob']);
  });

  it('gives an expired entry nothing from a snapshot that was already behind when it first came', async () => {
    const { store, users, reader, seen, send, answer } = setUpBrowser({ keepFor: 0 });
    const page = under(snapshotOf({ 1: 'Ada' }), reader);
    await send(users.set(1, 'Eve'));
    const { show } = await mount(store, page);
    await answer(1, 'Eve');
    await show(null);
    clock.tick(60_000);
    await send(users.set(2, 'Bob'));
    await show(page);
    assert.deepEqual(seen, ['pending Eve', 'done Eve', 'pending']);
  });

  it('gives an expired entry the data of the snapshot that last replaced it, and not of the one before', async () => {
    const { store, users, reader, seen, send } = setUpBrowser({ keepFor: 0 });
    const first = under(snapshotOf({ 1: 'Eve' }), reader);
    const { show } = await mount(store, first);
    clock.tick(6_000);
    const second = under(snapshotOf({ 1: 'Ada' }), reader);
    await show(second);
    for (const page of [null, first, second]) {
      await show(page);
      await show(null);
      clock.tick(60_000);
      await send(users.set(2, 'Bob'));
    }
    assert.deepEqual(seen, ['done Eve', 'done Ada', 'pending', 'pending Ada']);
  });

  for (const reset of [resetAll(), { type: 'logout' }])
    for (const ahead of [0, 3_600_000])
      it(`gives nothing after hundreds of refreshes and ${typeof reset === 'function' ? 'resetAll' : "a root reducer's reset"}, by a clock ${ahead} ms ahead`, async () => {
        const { store, users, status, send } = setUpBrowser();
        const root = combineReducers({ users: users.reducer });
        store.replaceReducer((state: any, action) =>
          root(action.type === 'logout' ? undefined : state, action),
        );
        const secrets = Array.from({ length: 450 }, () => snapshotOf({ 1: 'secret' }, ahead));
        const { show, text } = await mount(store, all(...secrets.map((snapshot) => under(snapshot))));
        await show(null);
        await send(reset);
        await show(all(...secrets.map((snapshot) => under(throughJson(snapshot)))));
        assert.equal(users.select(store.getState(), 1).data, undefined);
        await show(under(snapshotOf({ 1: 'Bob' }), status(1)));
        assert.equal(text(), '[done Bob]');
      });

  it('takes a cached page for the first time, though it is older than hundreds that came before it', async () => {
    const { store, status } = setUpBrowser();
    const cached = { ...snapshotOf({ 2: 'Bob' }), id: 'cached' };
    clock.tick(1_000);
    const refreshes = Array.from({ length: 450 }, (_, id) =>
      under({ ...snapshotOf({ 1: 'Ada' }), id: `${id}` }),
    );
    const { show, text } = await mount(store, all(...refreshes));
    await show(under(cached, status(2)));
    assert.equal(text(), '[done Bob]');
  });
});
