import assert from 'node:assert/strict';
import { combineReducers } from 'redux';
import { queue, resetAll } from 'typescript-fsa-routines';
import { createQuery, invalidateAll, matching } from 'typescript-fsa-routines/query';
import { aborted, createApp, itRefuses, never, rejection, throwing } from '../support/app.js';
import { create, createAsync, fakeTime, setUp, setUpLoaded } from './set-up.js';

const asked = (reads) => reads.map(({ params }) => params);
const [NEWS, OLD_NEWS, SPORT] = [{ tag: 'news' }, { tag: 'news', year: 1999 }, { tag: 'sport' }];

function setUpFeeds(options?) {
  const app = setUp(options);
  for (const params of [NEWS, OLD_NEWS, SPORT]) app.set(params, ['a']);
  app.actions.length = 0;
  return { ...app, shown: () => [NEWS, OLD_NEWS, SPORT].map((params) => app.select(params).data?.join('')) };
}

describe('matching', () => {
  fakeTime();

  for (const [part, params, fits] of [
    [undefined, 7, true],
    [{}, { a: 1 }, true],
    [{ a: 1 }, { b: 2, a: 1 }, true],
    [{ a: 1 }, { a: '1' }, false],
    [{ a: 1, b: 2 }, { a: 1 }, false],
    [{ a: undefined }, { b: 1 }, true],
    [{ a: undefined }, { a: null }, false],
    [{ a: undefined }, { a: 'undefined' }, false],
    [{ a: undefined }, undefined, true],
    [{ a: null }, {}, false],
    [{ a: { b: 1 } }, { a: { b: 1, c: 2 } }, true],
    [{ a: { b: 1 } }, { a: 1 }, false],
    [{ a: {} }, { a: [] }, false],
    [['x'], ['x', 'y'], true],
    [['y'], ['x', 'y'], false],
    [['x', 'y'], ['x'], false],
    [[{ a: 1 }], [{ a: 1, b: 2 }], true],
    [{ day: new Date(0) }, { day: new Date(0), n: 1 }, true],
    [{ n: NaN }, { n: NaN, big: 1n }, true],
    [{ text: 'a",:{\\' }, { text: 'a",:{\\', 'b:': ']' }, true],
    [{ text: 'a:' }, { text: 'a:' }, true],
    [{ constructor: undefined }, {}, true],
    [JSON.parse('{"__proto__":1}'), {}, false],
    ['a', 'ab', false],
    [{ a: 1 }, { a: 12 }, false],
    [{ a: 1 }, { b: { a: 1 } }, false],
    [{ a: 1, c: 3 }, { a: 1, b: 2, c: 3 }, true],
    [{ 'a,b': undefined, c: 1 }, { c: 1 }, true],
    [{ a: 1 }, { a: { 0: 1 } }, false],
    [{ a: {} }, { a: 1 }, false],
    [{ a: 1 }, { a: {} }, false],
    [{}, 7, false],
    [7, 7, true],
  ] as any[]) {
    const spell = (value) => setUp().lists.invalidate(matching(value)).payload.part;
    it(`${spell(part)} ${fits ? 'stands' : 'does not stand'} for ${spell(params)}`, () => {
      const { dispatch, lists, keys } = setUp();
      dispatch(lists.set(params, []));
      dispatch(lists.remove(matching(part)));
      assert.equal(keys().length, fits ? 0 : 1);
    });
  }

  it('invalidates its entries and no others, also those that a reset has cleared', () => {
    const { watch, invalidate, dispatch, reads } = setUpFeeds();
    for (const params of [NEWS, OLD_NEWS, SPORT]) watch(params);
    invalidate(matching(NEWS));
    assert.deepEqual(asked(reads.splice(0)), [NEWS, OLD_NEWS]);
    dispatch(resetAll());
    invalidate(matching(SPORT));
    assert.deepEqual(asked(reads), [SPORT]);
  });

  it("fits staleOn's callback, beside rules that give keys", () => {
    const moved = create<string>('Moved');
    const refine = (query) =>
      query.staleOn(moved, () => SPORT).staleOn(moved, (tag) => matching({ tag, year: undefined }));
    const { watch, dispatch, reads } = setUpFeeds({ refine });
    for (const params of [NEWS, OLD_NEWS, SPORT]) watch(params);
    dispatch(moved('news'));
    assert.deepEqual(asked(reads), [SPORT, NEWS]);
  });

  it('stands for every entry of a query with a key', () => {
    const { set, dispatch, lists, keys } = setUp({ options: { key: ({ id }) => id } });
    set({ id: 1 }, []);
    dispatch(lists.remove(matching()));
    assert.deepEqual(keys(), []);
  });

  const { lists } = setUp({ options: { key: ({ id }) => id } });
  const keyed = `query lists: expected matching() with no part, since the query has a key, got '{"id":1}'`;
  itRefuses([
    [
      () => matching({ at: new Map() }),
      'matching: expected a part that is small, plain data, got some object',
    ],
    [() => lists.invalidate(matching({ id: 1 })), keyed],
    [() => lists.update(matching({ id: 1 }), (data) => data), keyed],
    [
      () => setUp().load(matching()),
      'query lists: expected the params of one entry, not a matching(), got some object',
    ],
  ]);
});

describe('a write to a selection', () => {
  fakeTime();
  const toNews = (app, overrides?, ...policies) =>
    app.writing(app.change({ entry: () => matching(NEWS), ...overrides }), ...policies);

  it('shows in each of its entries in one action, and is taken away in one', async () => {
    const app = setUpFeeds();
    toNews(app)('x');
    assert.deepEqual(app.shown(), ['ax', 'ax', 'a']);
    await app.reject(0, 'no');
    assert.deepEqual(app.shown(), ['a', 'a', 'a']);
    assert.deepEqual(app.events(), ['changed', 'Save_STARTED', 'Save_FAILED', 'changed']);
  });

  it('keeps its place among the writes to one entry', async () => {
    const app = setUpFeeds();
    app.writing(app.change())('w', NEWS);
    toNews(app)('x');
    app.writing(app.change())('y', NEWS);
    await app.commit(1);
    await app.reject(0, 'no');
    assert.deepEqual(app.shown(), ['axy', 'ax', 'a']);
  });

  it('aborts the requests of its entries, and reloads the watched ones after it', async () => {
    const app = setUpFeeds();
    for (const params of [NEWS, SPORT]) app.watch(params);
    app.invalidate();
    toNews(app)('x');
    assert.deepEqual(app.aborts(), [true, false]);
    await app.commit(0);
    assert.deepEqual(asked(app.reads), [NEWS, SPORT, NEWS]);
  });

  for (const [idempotent, expected] of [
    [false, ['b']],
    [true, ['b', 'x']],
  ] as const)
    it(`reaches an entry that appears meanwhile, and ${idempotent ? 'shows there if idempotent' : 'does not show there'}`, async () => {
      const app = setUpFeeds();
      const late = { tag: 'news', year: 2000 };
      toNews(app, { idempotent, reload: false })('x');
      app.watch(late);
      await app.answer(0, ['b']);
      assert.deepEqual(app.select(late).data, expected);
      await app.commit(0);
      assert.deepEqual(asked(app.reads), idempotent ? [late] : [late, late]);
    });

  it('leaves alone an entry that appears after it has ended, or after a reset', async () => {
    const app = setUp();
    const write = toNews(app, { idempotent: true }, queue());
    write('x');
    await app.commit(0);
    app.set(NEWS, ['a']);
    assert.deepEqual(app.select(NEWS).data, ['a']);
    write('y');
    app.once('Save_DONE', () => (app.dispatch(resetAll()), app.set(OLD_NEWS, ['b'])));
    await app.commit(1);
    assert.deepEqual(app.select(OLD_NEWS).data, ['b']);
  });

  it('is not sent, and leaves every entry as it was, if apply throws on one', async () => {
    const app = setUpFeeds();
    app.set(OLD_NEWS, ['b']);
    const apply = (list) => (list[0] === 'a' ? [...list, 'x'] : throwing(new Error('oops'))());
    assert.equal(
      (await rejection(toNews(app, { apply })('x'))).message,
      'Save: the apply callback threw: oops',
    );
    assert.deepEqual([app.shown(), app.writes], [['a', 'b', 'a'], []]);
  });
});

describe('remove', () => {
  fakeTime();

  it('drops an entry with its request, whose caller is aborted', async () => {
    const { load, set, dispatch, lists, answer, keys } = setUp();
    set(2, []);
    const run = load();
    dispatch(lists.remove(1));
    await answer(0, ['late']);
    assert.deepEqual([keys(), await run.outcome()], [['2'], aborted('manual')]);
  });

  it('leaves every other entry of a table that has branches', () => {
    const { set, dispatch, lists, keys } = setUp();
    for (let id = 0; id < 10; id++) set(id, []);
    dispatch(lists.remove(0));
    assert.equal(keys().join(''), '123456789');
  });

  it('has a watcher load it afresh, also if it was the last entry', () => {
    const { watch, invalidate, dispatch, lists, aborts, select } = setUpLoaded();
    watch();
    invalidate(1);
    dispatch(lists.remove(1));
    assert.deepEqual(
      [aborts(), select()],
      [[true, false], { status: 'pending', running: 1, settled: 'idle' }],
    );
  });

  it('drops its pending changes, and the entry is still reloaded after their write', async () => {
    const { watch, writing, change, dispatch, lists, answer, commit, select, reads } = setUpLoaded();
    watch();
    writing(change({ idempotent: true, reload: false, confirm: (list) => [...list, 'X'] }))('x');
    dispatch(lists.remove(1));
    await answer(0, ['b']);
    assert.deepEqual(select().data, ['b']);
    await commit(0);
    assert.deepEqual([select().data, reads.length], [['b'], 2]);
  });

  it('ends a first load in reaction to its own request', async () => {
    const { lists, dispatch, load, once, reads } = setUp();
    once('typescript-fsa-routines/query/requested', () => dispatch(lists.remove(1)));
    const run = load();
    assert.equal(reads.length, 0);
    assert.equal((await run.outcome()).status, 'aborted');
  });
});

describe('invalidateAll', () => {
  fakeTime();

  it('reloads the watched entries of every query, also after a reset', () => {
    const requests: string[] = [];
    const [one, two]: any[] = ['one', 'two'].map((name) =>
      createQuery(
        name,
        createAsync(name, () => (requests.push(name), never())),
      ),
    );
    const { store, dispatch } = createApp({
      reducer: combineReducers({ one: one.reducer, two: two.reducer }) as never,
    });
    for (const query of [one, two]) {
      dispatch(query.set([]));
      query.watch(store);
    }
    dispatch(invalidateAll());
    dispatch(resetAll());
    assert.deepEqual(requests.splice(0).sort(), ['one', 'two']);
    dispatch(invalidateAll());
    assert.deepEqual(requests.sort(), ['one', 'two']);
  });
});
