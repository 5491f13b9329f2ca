import assert from 'node:assert/strict';
import { combineReducers } from 'redux';
import { revive } from 'typescript-fsa-routines';
import { createQuery, optimistic } from 'typescript-fsa-routines/query';
import { createApp, manualWorker } from '../support/app.js';
import { flush } from '../support/watch.js';
import { appending, createAsync, fakeTime, setUp, setUpLoaded, throughJson } from './set-up.js';

describe('revive, of a write that has succeeded behind a pending one', () => {
  fakeTime();

  for (const isReloading of [false, true])
    it(`keeps the write, and loads the entry once more${isReloading ? ', if saved during a reload' : ''}`, async () => {
      const before = setUpLoaded();
      before.watch();
      if (isReloading) before.invalidate();
      const write = before.writing(before.change({ idempotent: true, reload: false }));
      write('x');
      write('y');
      await before.commit(1);
      const { select, load, reads } = setUp({ state: revive(throughJson(before.getState())) });
      assert.deepEqual(select(), { status: 'done', data: ['a', 'y'] });
      load();
      assert.equal(reads.length, 1);
    });
});

describe('optimistic, on a query whose reducer is not injected yet', () => {
  fakeTime();

  function setUpLate(isNested) {
    const [reader, writer] = [manualWorker(), manualWorker()];
    const options = isNested ? { slice: (state) => state.admin.lists } : {};
    const lists: any = createQuery('lists', createAsync('Fetch', reader), options);
    let reducer: any = () => ({});
    const app = createApp({ reducer: (state, action) => reducer(state, action) });
    const own = combineReducers({ lists: lists.reducer });
    return {
      ...app,
      lists,
      reads: reader.calls,
      writes: writer.calls,
      inject: () => (reducer = isNested ? combineReducers({ admin: own }) : own),
      write(overrides) {
        const save = createAsync('Save', writer).with(
          optimistic(lists, { ...appending, ...overrides }) as never,
        );
        return app.dispatch(save({ id: 1, item: 'x' })).outcome();
      },
    };
  }

  for (const isNested of [false, true]) {
    const where = isNested ? 'under a slice option' : 'at the root';

    it(`sends the write, and still refuses a read, ${where}`, async () => {
      const { write, writes, reads, dispatch, lists } = setUpLate(isNested);
      const outcome = write({});
      writes[0].resolve('saved');
      assert.equal((await outcome).status, 'done');
      await assert.rejects(async () => dispatch(lists.load(1)), TypeError);
      assert.equal(reads.length, 0);
    });

    for (const idempotent of [true, false])
      it(`reaches an entry that loads meanwhile, ${where}, if ${idempotent ? '' : 'not '}idempotent`, async () => {
        const { write, writes, reads, inject, lists, store, getState } = setUpLate(isNested);
        void write({ idempotent, reload: false });
        inject();
        lists.watch(store, 1);
        reads[0].resolve(['a']);
        await flush();
        assert.deepEqual(lists.select(getState(), 1).data, idempotent ? ['a', 'x'] : ['a']);
        writes[0].resolve();
        await flush();
        assert.equal(reads.length, idempotent ? 1 : 2);
      });
  }
});

describe('an object that an edit moves', () => {
  const row = (id) => ({ id, tags: [], author: { name: 'Ada' } });
  const rowsOf = (data) => [data.todo, data.done, data.pinned].flat(2);

  for (const [name, edit] of Object.entries({
    'a row is added at the top': (data) => ({ ...data, todo: [row(0), ...data.todo] }),
    'the first row is removed': (data) => ({ ...data, todo: data.todo.slice(1) }),
    'the list is reversed': (data) => ({ ...data, todo: [...data.todo].reverse() }),
    'it goes to another list': (data) => ({
      ...data,
      todo: data.todo.slice(1),
      done: [data.todo[0], ...data.done],
    }),
    'it goes to a field': (data) => ({ ...data, todo: data.todo.slice(1), pinned: data.todo[0] }),
  }))
    for (const how of ['update', 'write'])
      it(`stays the same object when ${name}, by ${how}`, async () => {
        const app = setUp();
        const todo = Array.from({ length: 200 }, (_, index) => row(index + 1));
        app.set(1, { todo, done: [row(-1), row(-2)], pinned: row(-3) });
        const olds = new Set(rowsOf(app.select().data));
        const copies = () => rowsOf(app.select().data).filter((each) => each.id !== 0 && !olds.has(each));
        const expected = edit(app.select().data);
        if (how === 'update') app.dispatch(app.lists.update(1, edit));
        else app.writing(app.change({ apply: edit, reload: false }))('x');
        assert.deepEqual([app.select().data, copies()], [expected, []]);
        if (how === 'write') await app.commit(0);
        assert.deepEqual([app.select().data, copies(), app.reads.length], [expected, [], 0]);
      });
});
