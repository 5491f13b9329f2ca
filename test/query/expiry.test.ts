import assert from 'node:assert/strict';
import { resetAll } from 'typescript-fsa-routines';
import { matching } from 'typescript-fsa-routines/query';
import { clock, entriesIn, fakeTime, NOW, setUp, setUpLoaded } from './set-up.js';

describe('later answers drop the entries that nobody uses', () => {
  fakeTime();
  const options = { keepFor: 100, freshFor: Infinity };

  for (const [given, ms] of [
    [undefined, 300_000],
    [options, 100],
  ] as const)
    it(`keeps one for ${ms} ms, with no timer`, async () => {
      const { load, answer, keys } = setUpLoaded({ options: given });
      assert.equal(clock.countTimers(), 0);
      clock.tick(ms - 1);
      load(2);
      await answer(0, []);
      assert.deepEqual(keys(), ['1', '2']);
      clock.tick(1);
      load(3);
      await answer(1, []);
      assert.deepEqual(keys(), ['2', '3']);
    });

  it('counts from the last load, even one that made no request', async () => {
    const { set, load, answer, keys } = setUpLoaded({ options });
    set(2, []);
    clock.tick(60);
    load(1);
    clock.tick(60);
    load(3);
    await answer(0, []);
    assert.deepEqual(keys(), ['1', '3']);
  });

  it('names a dropped entry in one action only', () => {
    const { set, actions } = setUpLoaded({ options });
    clock.tick(100_000);
    set(2, []);
    set(3, []);
    assert.deepEqual(
      actions.map(({ payload }) => payload.dropped),
      [['1'], undefined],
    );
  });

  for (const [use, begin] of [
    ['watched', (app) => app.watch()],
    ['being loaded', (app) => (app.invalidate(1), app.load().abort)],
    ['being written', (app) => app.writing(app.change())('x').abort],
  ] as const)
    it(`keeps one that is ${use}, and counts from the end of that`, () => {
      const app = setUpLoaded({ options });
      const end = begin(app);
      const isKeptAfter = (ms) => (clock.tick(ms), app.set(2, []), app.keys().includes('1'));
      assert.equal(isKeptAfter(1e6), true);
      end();
      assert.deepEqual([isKeptAfter(99), isKeptAfter(1)], [true, false]);
    });

  it('keeps the old data of the very entry that is loaded', () => {
    const { load, select } = setUpLoaded();
    clock.tick(1e6);
    load();
    assert.deepEqual(select().data, ['a']);
  });

  it('shrinks the table again, and keeps every entry that is left', () => {
    const { set, watch, getState, keys } = setUp({ options });
    for (let id = 0; id < 300; id++) set(id, []);
    const stop = watch(7);
    clock.tick(100);
    set('b', []);
    assert.deepEqual(keys(), ['"b"', '7']);
    stop();
    clock.tick(100);
    set('c', []);
    assert.equal((getState() as any).lists.table.length, 1);
  });

  const saved = (entryKey, loadedAt) => ({ entryKey, state: { status: 'done', data: 0 }, loadedAt });

  it('ages saved entries from when they were loaded or, if that is unknown, first seen', () => {
    const table = [saved('1', NOW - 50), saved('2', undefined), saved('3', NOW - 100), saved('4', NOW - 70)];
    const { set, keys } = setUp({ options, state: { lists: { table } } });
    const keysAfter = (ms) => (clock.tick(ms), set(9, []), keys().join(''));
    assert.deepEqual([0, 30, 20, 49, 1].map(keysAfter), ['1249', '129', '29', '29', '9']);
  });

  it('finds entries that were restored after its first load, and ages them like any other', () => {
    const { store, reducer, set, keys } = setUpLoaded({ options });
    store.replaceReducer((state: any, action) =>
      action.type === 'restore'
        ? { lists: { table: [...entriesIn(state.lists.table), saved('5', NOW - 50)] } }
        : reducer(state, action),
    );
    store.dispatch({ type: 'restore' });
    const keysAfter = (ms) => (clock.tick(ms), set(9, []), keys().join(''));
    assert.deepEqual([49, 1].map(keysAfter), ['159', '19']);
  });

  for (const [ending, end] of Object.entries<(app, run) => unknown>({
    'has yet to end': () => {},
    fails: (app) => app.refuse(0, 'offline'),
    'is aborted': (_app, run) => run.abort(),
  }))
    it(`keeps saved entries, however old, while the first request ${ending}`, async () => {
      const app = setUp({
        state: { lists: { table: [saved('1', NOW - 600_000), saved('2', NOW - 600_000)] } },
      });
      await end(app, app.load(1));
      assert.deepEqual(app.keys(), ['1', '2']);
      app.set(1, []);
      assert.deepEqual(app.keys(), ['1']);
    });

  it('counts up to when the answer was asked for, however slow it is', async () => {
    const { load, answer, keys } = setUpLoaded({ options });
    clock.tick(99);
    load(2);
    clock.tick(1_000);
    await answer(0, []);
    assert.deepEqual(keys(), ['1', '2']);
  });

  const edits = Object.entries<(app, entry) => unknown>({
    'a write': (app, entry) => (app.writing(app.change({ entry: () => entry }))('x'), app.commit(-1)),
    'a write that fails': (app, entry) => (
      app.writing(app.change({ entry: () => entry }))('x'),
      app.reject(-1, 'no')
    ),
    'a push': (app, entry) => app.dispatch(app.lists.update(entry, (list) => [...list, 'x'])),
  });
  for (const [name, edit] of edits) {
    it(`keeps only the searches of the last keepFor, with ${name} to matching() every four minutes`, async () => {
      const app = setUp();
      for (let search = 0; search < 120; search++) {
        clock.tick(30_000);
        app.set(search, []);
        if (search % 8 === 0) await edit(app, matching());
      }
      assert.deepEqual(
        app.keys(),
        Array.from({ length: 10 }, (_, index) => `${110 + index}`),
      );
    });

    it(`counts ${name} to one entry as use of it`, async () => {
      const app = setUpLoaded({ options });
      clock.tick(60);
      await edit(app, 1);
      const isKeptAfter = (ms) => (clock.tick(ms), app.set(2, []), app.keys().includes('1'));
      assert.deepEqual([isKeptAfter(99), isKeptAfter(1)], [true, false]);
    });
  }

  it('keeps an entry until a write to matching() has ended, and no longer', async () => {
    const app = setUpLoaded({ options });
    app.writing(app.change({ entry: () => matching() }))('x');
    clock.tick(100);
    app.set(2, []);
    assert.deepEqual(app.keys(), ['1', '2']);
    await app.commit(0);
    app.set(2, []);
    assert.deepEqual(app.keys(), ['2']);
  });

  it('keeps for a minute an entry that another tab is loading', () => {
    const [app, tab] = [setUpLoaded({ options }), setUp({ options })];
    tab.load(7);
    app.dispatch(tab.actions[0]);
    const isKeptAfter = (ms) => (clock.tick(ms), app.set(2, []), app.keys().includes('7'));
    app.set(2, []);
    assert.deepEqual([isKeptAfter(59_999), isKeptAfter(1)], [true, false]);
  });

  it('goes on dropping after a reset', () => {
    const { dispatch, set, keys } = setUpLoaded({ options });
    dispatch(resetAll());
    set(1, []);
    clock.tick(100);
    set(2, []);
    assert.deepEqual(keys(), ['2']);
  });

  it('lets an entry expire on time that was edited in reaction to the abort of its request', () => {
    const app = setUpLoaded({ options: { keepFor: 1_000 } });
    app.invalidate(1);
    const load = app.load();
    app.once('Fetch_FAILED', () => app.dispatch(app.lists.update(1, (list) => [...list, 'b'])));
    load.abort();
    clock.tick(1_000);
    app.set(2, []);
    assert.deepEqual(app.keys(), ['2']);
  });
});
