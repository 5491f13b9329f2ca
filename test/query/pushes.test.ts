import assert from 'node:assert/strict';
import { resetAll } from 'typescript-fsa-routines';
import { matching, setActive } from 'typescript-fsa-routines/query';
import { itRefusesInFullBuild, throwing } from '../support/app.js';
import { clock, fakeTime, setUp, setUpLoaded, takeReports } from './set-up.js';

const adding = (item) => (list) => (list.includes(item) ? list : [...list, item]);
const push = (app, item, options?, params: unknown = 1) =>
  app.dispatch(app.lists.update(params, adding(item), options));
const IDEMPOTENT = { idempotent: true };

describe('update', () => {
  fakeTime();

  it('edits the data, and makes it neither fresher nor staler', () => {
    const app = setUpLoaded();
    clock.tick(29_999);
    push(app, 'p');
    app.load();
    assert.deepEqual([app.select(), app.reads.length], [{ status: 'done', data: ['a', 'p'] }, 0]);
    clock.tick(1);
    app.load();
    assert.equal(app.reads.length, 1);
  });

  it('does not swallow an invalidation', () => {
    const app = setUpLoaded();
    app.invalidate(1);
    push(app, 'p');
    app.load();
    assert.equal(app.reads.length, 1);
  });

  it('goes beneath a pending change, and stays when that fails', async () => {
    const app = setUpLoaded();
    const frames = app.film();
    app.writing(app.change())('x');
    push(app, 'p');
    await app.reject(0, 'no');
    assert.deepEqual(frames, ['a', 'ax', 'apx', 'ap']);
  });

  it('shows nothing, and makes no entry, if there is no data', () => {
    const app = setUp();
    push(app, 'p');
    assert.deepEqual(app.actions, []);
  });

  it('shows nothing for a watched entry that a reset has cleared', () => {
    const app = setUpLoaded();
    app.watch();
    app.dispatch(resetAll());
    push(app, 'p');
    assert.deepEqual(app.keys(), []);
  });

  it('asks again for a first answer that its edit throws on, while a write is pending', async () => {
    const app = setUpLoaded();
    app.writing(app.change())('x');
    app.dispatch(app.lists.remove(1));
    app.load();
    app.dispatch(app.lists.update(1, throwing(new Error('oops')), IDEMPOTENT));
    await app.answer(0, ['a']);
    assert.deepEqual([takeReports().length, app.reads.length], [1, 2]);
  });

  for (const who of ['watch', 'load'])
    for (const [has, make] of Object.entries({ data: setUpLoaded, 'no data': setUp }))
      it(`replaces the request of a ${who} of an entry with ${has}`, async () => {
        const app = make({ options: { freshFor: 0 } });
        app[who]();
        push(app, 'p');
        assert.deepEqual(app.aborts(), [true, false]);
        await app.answer(1, ['b', 'p']);
        assert.deepEqual(app.select(), { status: 'done', data: ['b', 'p'] });
      });

  it('is not laid over an answer of undefined, which stands', async () => {
    const app = setUp();
    app.watch();
    push(app, 'p', IDEMPOTENT);
    await app.answer(0, undefined);
    assert.deepEqual([app.select(), app.reads.length], [{ status: 'done' }, 1]);
  });

  it('lets a request finish after ten pushes in a row, and then reloads', async () => {
    const app = setUp();
    app.watch();
    for (let count = 0; count < 15; count++) push(app, count);
    assert.equal(app.reads.length, 11);
    await app.answer(10, ['a']);
    assert.deepEqual([app.select().data, app.reads.length], [['a'], 12]);
  });

  for (const [has, make] of Object.entries({ data: setUpLoaded, 'no data': setUp }))
    it(`lets the request of an entry with ${has} go on if idempotent, and edits its answer`, async () => {
      const app = make();
      app.invalidate(1);
      const run = app.load();
      for (const item of 'pq') push(app, item, IDEMPOTENT);
      await app.answer(0, ['b', 'p']);
      assert.deepEqual(
        [await run, await app.load(), app.aborts()],
        [['b', 'p', 'q'], ['b', 'p', 'q'], [false]],
      );
    });

  it('does not edit the answer of a request that began after it', async () => {
    const app = setUp();
    app.watch();
    push(app, 'p', IDEMPOTENT);
    app.invalidate(1);
    await app.answer(1, ['b']);
    assert.deepEqual(app.select().data, ['b']);
  });

  it('edits a selection in one action', () => {
    const app = setUpLoaded();
    app.set(2, ['b']);
    app.actions.length = 0;
    push(app, 'p', undefined, matching());
    assert.deepEqual(
      [app.select(1).data, app.select(2).data, app.events()],
      [['a', 'p'], ['b', 'p'], ['updated']],
    );
  });

  it('takes no params for a query that has none', () => {
    const { dispatch, lists, getState } = setUp();
    dispatch(lists.set(['a']));
    dispatch(lists.update(adding('p')));
    dispatch(lists.update(adding('q'), IDEMPOTENT));
    assert.deepEqual(lists.select(getState()).data, ['a', 'p', 'q']);
  });

  for (const [edit, message] of [
    [
      (list) => (list[0] === 'a' ? [] : throwing(new Error('oops'))()),
      'lists.update: the edit callback threw: oops',
    ],
    [
      (list) => (list[0] === 'a' ? [] : undefined),
      'lists.update: expected edit to return the new data, got undefined',
    ],
  ] as const)
    it(`changes no entry, and says "${message}"`, () => {
      const app = setUpLoaded();
      app.set(2, ['b']);
      const before = app.getState();
      assert.throws(() => app.dispatch(app.lists.update(matching(), edit)), { message });
      assert.equal(app.getState(), before);
    });

  it('logs an edit that throws on an answer, keeps what it showed, and asks again', async () => {
    const app = setUpLoaded();
    app.invalidate(1);
    const run = app.load();
    app.dispatch(app.lists.update(1, (list) => [list[0].toUpperCase()], IDEMPOTENT));
    await app.answer(0, []);
    assert.deepEqual([app.select().data, takeReports().length], [['A'], 1]);
    await app.answer(1, ['B']);
    assert.deepEqual(await run, ['B']);
  });

  const { lists } = setUp();
  itRefusesInFullBuild([
    [
      () => lists.set(1, adding('p')),
      'lists.set: expected the data; to edit it with a function, use lists.update, got some function',
    ],
    [() => lists.update(1, ['a']), 'lists.update edit: expected a function, got some object'],
    [
      () => lists.update(1, adding('p'), { reload: false }),
      "lists.update: expected one of idempotent, got 'reload'",
    ],
    [() => setActive({} as never), 'setActive: expected true or false, got some object'],
  ]);
});

describe('setActive', () => {
  fakeTime();
  const asked = (reads) => reads.map(({ params }) => params);

  it('holds polls while false, and then makes one that fell due at once', async () => {
    const { watch, set, dispatch, reads, answer } = setUpLoaded();
    set(2, []);
    watch(1, { pollEvery: 100 });
    watch(2, { pollEvery: 5_000 });
    dispatch(setActive(false));
    clock.tick(1_000);
    assert.deepEqual(reads, []);
    dispatch(setActive(true));
    await answer(0, ['a']);
    clock.tick(100);
    assert.deepEqual(asked(reads), [1, 1]);
  });

  it('holds the polls of a query that is first used afterwards', () => {
    const { dispatch, set, watch, reads } = setUp();
    dispatch(setActive(false));
    set(1, []);
    watch(1, { pollEvery: 100 });
    clock.tick(1_000);
    assert.deepEqual(reads, []);
  });

  it('loads, on each true, what is watched and has failed or is no longer fresh', async () => {
    const { set, watch, refuse, dispatch, reads } = setUpLoaded();
    set('unwatched', []);
    watch(1);
    clock.tick(30_000);
    set('fresh', []);
    for (const id of ['fresh', 'failed', 'loading']) watch(id);
    await refuse(0, 'down');
    reads.length = 0;
    dispatch(setActive(false));
    assert.deepEqual(reads, []);
    dispatch(setActive(true));
    dispatch(setActive(true));
    assert.deepEqual(asked(reads), [1, 'failed']);
  });

  it('loads nothing that a reset has cleared, or that is being written', () => {
    const { watch, set, writing, change, dispatch, reads } = setUpLoaded();
    watch(1, { pollEvery: 100 });
    dispatch(setActive(false));
    clock.tick(100);
    dispatch(resetAll());
    set(2, []);
    watch(2);
    writing(change())('x', 2);
    dispatch(setActive(true));
    assert.deepEqual(reads, []);
  });
});
