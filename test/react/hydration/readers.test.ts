import assert from 'node:assert/strict';
import { createElement, useEffect } from 'react';
import { useDispatch } from 'react-redux';
import { combineReducers } from 'redux';
import { resetAll } from 'typescript-fsa-routines';
import { createQuery } from 'typescript-fsa-routines/query';
import { useQuery } from 'typescript-fsa-routines/react';
import { never } from '../../support/app.js';
import { guarded, mount } from '../dom.js';
import { all, setUpUsers } from '../users.js';
import { snapshotOf, under, withTime } from './set-up.js';

describe('Hydrate and its readers', () => {
  withTime();

  it("comes before a child's effect and a reader outside it, in one action", async () => {
    const { app, store, users, status, calls } = setUpUsers();
    function Prefetch() {
      const dispatch: any = useDispatch();
      useEffect(() => void dispatch(users.load(2)), [dispatch]);
      return null;
    }
    const { text } = await mount(
      store,
      all(status(1), under(snapshotOf({ 1: 'Ada', 2: 'Bob' }), createElement(Prefetch))),
    );
    assert.deepEqual(
      [text(), calls, app.types()],
      ['[done Ada]', [], ['typescript-fsa-routines/query/hydrated']],
    );
  });

  it('takes each new snapshot that it is given, though no hook beneath it reads that', async () => {
    const { store, users } = setUpUsers();
    const { show } = await mount(store, under(snapshotOf({ 1: 'Ada' })));
    await show(under(snapshotOf({ 2: 'Bob' })));
    assert.deepEqual(
      [1, 2].map((id) => users.select(store.getState(), id).data),
      ['Ada', 'Bob'],
    );
  });

  it('gives keepPrevious the data that it has filled in', async () => {
    const { store, status } = setUpUsers();
    const snapshot = snapshotOf({ 1: 'Ada' });
    const { show, text } = await mount(store, under(snapshot, status(1, { keepPrevious: true })));
    await show(under(snapshot, status(2, { keepPrevious: true })));
    assert.equal(text(), '[pending Ada]');
  });

  it('wakes a mounted useSuspenseQuery that a reset has left waiting', async () => {
    const { store, name, send } = setUpUsers();
    const { show, text } = await mount(store, guarded(1, under(snapshotOf({ 1: 'Ada' }), name(1))));
    await send(resetAll());
    await show(guarded(1, under(snapshotOf({ 1: 'Bob' }), name(1))));
    assert.equal(text(), '[Bob]');
  });

  it('does no harm with a query that the store lacks, and serves that if its reducer comes later', async () => {
    const snapshot = {
      ...snapshotOf({}),
      entries: [{ query: 'late', key: '1', data: 'Ada', loadedAt: Date.now() }],
    };
    const { app, store, users } = setUpUsers();
    const { show, text } = await mount(store, under(snapshot));
    assert.deepEqual(app.actions, []);
    const late = createQuery(
      'late',
      app.createAsync('Late', (_id: number) => never()),
    );
    store.replaceReducer(combineReducers({ users: users.reducer, late: late.reducer }) as never);
    await show(
      under(
        snapshot,
        createElement(() => JSON.stringify(useQuery(late, 1))),
      ),
    );
    assert.equal(text(), '{"status":"done","data":"Ada"}');
  });
});
