import assert from 'node:assert/strict';
import { createElement, Profiler, useEffect } from 'react';
import { renderToString } from 'react-dom/server';
import { useDispatch } from 'react-redux';
import { combineReducers } from 'redux';
import { resetAll } from 'typescript-fsa-routines';
import { createQuery } from 'typescript-fsa-routines/query';
import { useQuery } from 'typescript-fsa-routines/react';
import { never } from '../../support/app.js';
import { guarded, inApp, mount } from '../dom.js';
import { all, setUpUsers } from '../users.js';
import { snapshotOf, textOf, under, withTime } from './set-up.js';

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

  for (const none of [undefined, null])
    it(`renders its children with ${none}, beneath an outer snapshot, and keeps them as a snapshot comes and goes`, async () => {
      const { store, status, calls } = setUpUsers();
      const outer = snapshotOf({ 1: 'Ada' });
      const pageOf = (snapshot, id) => under(outer, under(snapshot, all(status(id))));
      const html = renderToString(inApp(setUpUsers().store, pageOf(none, 1)));
      const { show, text, container } = await mount(store, pageOf(none, 1), html);
      const element = container.firstChild;
      assert.deepEqual([textOf(html), text()], ['[done Ada]', '[done Ada]']);
      await show(pageOf(snapshotOf({ 2: 'Bob' }), 2));
      await show(pageOf(none, 2));
      assert.deepEqual([text(), container.firstChild === element, calls], ['[done Bob]', true, []]);
    });

  it('reads no clock on a server, which Next.js refuses while it prerenders', () => {
    const { store, status, name } = setUpUsers();
    const page = inApp(store, under(snapshotOf({ 1: 'Ada' }), status(1), name(1)));
    const { now } = Date;
    Date.now = () => assert.fail('the clock was read');
    try {
      assert.equal(textOf(renderToString(page)), '[done Ada][Ada]');
    } finally {
      Date.now = now;
    }
  });

  it('lets the app take out the reducer of a query that a snapshot has filled', async () => {
    const snapshot = snapshotOf({ 1: 'Ada' });
    const { store, users } = setUpUsers({ slice: (state) => state.section.users });
    store.replaceReducer(combineReducers({ section: combineReducers({ users: users.reducer }) }) as never);
    await mount(store, under(snapshot));
    assert.equal(users.select(store.getState(), 1).data, 'Ada');
    store.replaceReducer(() => ({}));
    assert.deepEqual(store.getState(), {});
  });

  it('commits a reader once', async () => {
    const { store, status } = setUpUsers();
    const phases: string[] = [];
    const onRender = (_id, phase) => phases.push(phase);
    await mount(
      store,
      under(snapshotOf({ 1: 'Ada' }), createElement(Profiler, { id: '', onRender }, status(1))),
    );
    assert.deepEqual(phases, ['mount']);
  });
});
