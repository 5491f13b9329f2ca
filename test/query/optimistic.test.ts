import assert from 'node:assert/strict';
import { combineReducers } from 'redux';
import {
  abortAll,
  bindThunkAction,
  createRoutine,
  debounce,
  latest,
  leading,
  merge,
  queue,
  resetAll,
  retry,
  share,
  trailing,
  when,
} from 'typescript-fsa-routines';
import { createQuery, optimistic } from 'typescript-fsa-routines/query';
import {
  aborted,
  createApp,
  done,
  itInFullBuild,
  never,
  outcomes,
  rejection,
  throwing,
} from '../support/app.js';
import { flush } from '../support/watch.js';
import { clock, createAsync, factory, fakeTime, setUp, setUpLoaded, takeReports } from './set-up.js';

const confirm = (list, { result }) => [...list, result];

describe('Q3 writes are replayed, never undone', () => {
  fakeTime();

  it('shows a change before its write starts, and keeps it once that has succeeded', async () => {
    const { writing, change, film, commit, select, events } = setUpLoaded();
    const frames = film();
    const run = writing(change())('x');
    assert.deepEqual(select(), { status: 'done', data: ['a', 'x'] });
    await commit(0, 'saved');
    assert.deepEqual([await run, frames], ['saved', ['a', 'ax']]);
    assert.deepEqual(events(), ['changed', 'Save_STARTED', 'Save_DONE', 'changed']);
  });

  for (const [title, steps, expected] of [
    ['the first fails', 'reject 0, commit 1, commit 2', ['ayz']],
    ['the middle one fails last', 'commit 2, commit 0, reject 1', ['axz']],
    ['the first fails last', 'commit 2, commit 1, reject 0', ['ayz']],
    ['they succeed in reverse', 'commit 2, commit 1, commit 0', []],
    ['all fail', 'reject 1, reject 0, reject 2', ['axz', 'az', 'a']],
  ] as const)
    it(`keeps three changes in the order of their calls when ${title}`, async () => {
      const app = setUpLoaded();
      const frames = app.film();
      for (const item of 'xyz') app.writing(app.change())(item);
      for (const [how, index] of steps.split(', ').map((step) => step.split(' '))) await app[how](+index);
      assert.deepEqual(frames, ['a', 'ax', 'axy', 'axyz', ...expected]);
    });

  it("takes away an aborted write's change at once", () => {
    const { writing, change, select } = setUpLoaded();
    const write = writing(change());
    const first = write('x');
    write('y');
    first.abort();
    assert.deepEqual(select().data, ['a', 'y']);
  });

  it('changes only the entry that it names', () => {
    const { writing, change, set, select } = setUpLoaded();
    set(2, ['b']);
    writing(change())('x', 2);
    assert.deepEqual([select(1).data, select(2).data], [['a'], ['b', 'x']]);
  });

  it('puts confirm in the place of apply, with the params and the result', async () => {
    const { writing, change, film, commit, reject } = setUpLoaded();
    const frames = film();
    const write = writing(change({ confirm: (list, { params, result }) => [...list, params.item + result] }));
    for (const item of 'xyz') write(item);
    await commit(1, 2);
    await reject(2);
    await commit(0, 1);
    assert.deepEqual(frames.slice(3), ['axyz', 'axy2z', 'axy2', 'ax1y2']);
  });

  const [one, two] = [1, 2].map((id) => ({ id, text: 'old' }));
  for (const [name, result, expected] of [
    ['concat', { id: 3 }, [one, two, { id: 3 }]],
    ['replace', [two], [two]],
    ['replaceById', { id: 2 }, [one, { id: 2 }]],
    ['patchById', { id: 1, seen: true }, [{ ...one, seen: true }, two]],
    ['removeById', undefined, [two]],
    ['remove', two, [one]],
    ['clear', undefined, []],
  ] as const)
    it(`takes merge.${name} as confirm`, async () => {
      const { set, writing, change, commit, select } = setUp();
      set(1, [one, two]);
      writing(change({ confirm: merge[name] }))('draft');
      await commit(0, result);
      assert.deepEqual(select().data, expected);
    });

  it('replays pending changes on data that is set, which holds the writes that have succeeded', async () => {
    const { writing, change, commit, reject, set, film } = setUpLoaded();
    for (const item of 'xy') writing(change())(item);
    await commit(1);
    const frames = film();
    set(1, ['b', 'y']);
    await reject(0);
    assert.deepEqual(frames, ['axy', 'byx', 'by']);
  });

  it('serves a named routine', async () => {
    const { dispatch, change, select } = setUpLoaded();
    const save: any = bindThunkAction(createRoutine('SAVE'), async () => 'X');
    const run = dispatch(save.with(change({ confirm }))({ id: 1, item: 'x' }));
    assert.deepEqual(select().data, ['a', 'x']);
    await run;
    assert.deepEqual(select().data, ['a', 'X']);
  });

  it('makes and takes away each change of a routine with several, in one query or in two', () => {
    const [lists, counts]: any[] = ['lists', 'counts'].map((name) =>
      createQuery(name, createAsync(name, never)),
    );
    const reducer = combineReducers({ lists: lists.reducer, counts: counts.reducer });
    const { dispatch, getState } = createApp({ reducer: reducer as never });
    const shown = () => [lists.select(getState()).data, counts.select(getState()).data];
    dispatch(lists.set('a'));
    dispatch(counts.set(1));
    const adding = (query, more) => optimistic(query, { apply: (data) => data + more });
    const save = factory().with(adding(lists, 'x'))('Save', never);
    const run = dispatch(save.with(adding(counts, 1), adding(lists, 'y'))());
    assert.deepEqual(shown(), ['axy', 2]);
    run.abort();
    assert.deepEqual(shown(), ['a', 1]);
  });
});

for (const [place, order] of [
  ['before', (change, other) => [change, other]],
  ['after', (change, other) => [other, change]],
] as const)
  describe(`optimistic ${place} another policy`, () => {
    fakeTime();

    function under(policy) {
      const app = setUpLoaded();
      return { ...app, frames: app.film(), write: app.writing(...order(app.change(), policy)) };
    }

    it('shows a change that waits in a queue, and takes it away if it is aborted there', async () => {
      const { write, writes, frames, commit, events } = under(queue());
      const [, second] = ['x', 'y', 'z'].map((item) => write(item));
      assert.equal(writes.length, 1);
      second.abort();
      await commit(0);
      assert.deepEqual(events().slice(-3), ['Save_DONE', 'changed', 'Save_STARTED']);
      await commit(1);
      assert.deepEqual(frames, ['a', 'ax', 'axy', 'axyz', 'axz']);
    });

    for (const [name, policy, expected] of [
      ['latest', latest(), ['a', 'ax', 'ay', 'az']],
      ['debounce', debounce(10), ['a', 'ax', 'ay', 'az']],
      ['trailing', trailing(), ['a', 'ax', 'axy', 'axz']],
    ] as const)
      it(`replaces a change that ${name} supersedes in one step`, () => {
        const { write, frames } = under(policy);
        for (const item of 'xyz') write(item);
        assert.deepEqual(frames, expected);
      });

    it('never shows a call that leading skips', async () => {
      const { write, frames, select } = under(leading());
      write('x');
      const before = select();
      assert.deepEqual(await write('y').outcome(), aborted('skipped'));
      assert.deepEqual(frames, ['a', 'ax']);
      assert.equal(select(), before);
    });

    it('leaves the entry fresh after a call that when skips at once', () => {
      const { write, load, actions } = under(when(() => false));
      write('x');
      load();
      assert.deepEqual(actions, []);
    });

    it('shows a change while an async condition is weighed', async () => {
      const { write, frames } = under(when(async () => false));
      await write('x').outcome();
      assert.deepEqual(frames, ['a', 'ax', 'a']);
    });

    it('keeps a change on show between retries', async () => {
      const { write, frames, reject, commit } = under(retry({ delay: 10 }));
      write('x');
      await reject(0, 'down');
      await clock.tickAsync(10);
      await commit(1);
      assert.deepEqual(frames, ['a', 'ax']);
    });

    it('makes one change for calls that share a write, until the last has left', () => {
      const { write, frames, events } = under(share());
      const runs = [write('x'), write('x')];
      runs[0].abort();
      assert.deepEqual(events(), ['changed', 'Save_STARTED']);
      runs[1].abort();
      assert.deepEqual(frames, ['a', 'ax', 'a']);
    });
  });

describe('a call that supersedes a write and is then skipped', () => {
  fakeTime();

  it('leaves no change behind', () => {
    const { writing, change, select } = setUpLoaded();
    const write = writing(
      change(),
      latest(),
      when(({ item }) => item === 'x'),
    );
    write('x');
    write('y');
    assert.deepEqual(select().data, ['a']);
  });
});

describe('Q4 a read never lands on a write', () => {
  fakeTime();

  it('aborts the request in flight, whose callers get what is shown', async () => {
    const { invalidate, load, writing, change, aborts, answer, select } = setUpLoaded();
    invalidate(1);
    const run = load();
    writing(change())('x');
    assert.deepEqual(aborts(), [true]);
    await answer(0, ['late']);
    assert.deepEqual(await run, ['a', 'x']);
    assert.deepEqual(select(), { status: 'done', data: ['a', 'x'] });
  });

  it('asks nothing while a change is pending, and reloads once after the last', async () => {
    const { watch, load, invalidate, writing, change, commit, answer, reads, film } = setUpLoaded();
    const frames = film();
    for (const item of 'xy') writing(change())(item);
    watch();
    invalidate(1);
    assert.deepEqual(await load(), ['a', 'x', 'y']);
    await commit(0);
    assert.equal(reads.length, 0);
    await commit(1);
    await answer(0, ['a', 'x', 'y', 'z']);
    assert.deepEqual([reads.length, frames], [1, ['a', 'ax', 'axy', 'axyz']]);
  });

  for (const [ending, end] of [
    ['succeeds', (app) => app.commit(0)],
    ['fails', (app) => app.reject(0, 'lost')],
    ['is aborted', (_, run) => run.abort()],
  ] as const) {
    it(`leaves the entry stale when the write ${ending}, even if it was set meanwhile`, async () => {
      const app = setUpLoaded();
      const run = app.writing(app.change())('x');
      app.set(1, ['b']);
      app.watch();
      await end(app, run);
      assert.equal(app.reads.length, 1);
    });

    it(`doubts a first answer that was asked for before a write that then ${ending}`, async () => {
      const app = setUp();
      const first = app.load();
      await end(app, app.writing(app.change())('x'));
      await app.answer(0, ['a']);
      assert.deepEqual([await first, app.select().data], [['a'], ['a']]);
      app.load();
      assert.equal(app.reads.length, 2);
    });
  }

  it('lets the first load go on, and never shows a write that its answer may hold', async () => {
    const { watch, writing, change, answer, commit, film, aborts } = setUp();
    const frames = film();
    watch();
    writing(change({ confirm }))('x');
    await answer(0, ['a', 'x']);
    assert.deepEqual(aborts(), [false]);
    await commit(0, 'x');
    assert.deepEqual(frames, [undefined, 'ax']);
    assert.deepEqual(aborts(), [false, false]);
  });

  it('shows a write that had not yet started when the first data came', async () => {
    const { load, writing, change, answer, film } = setUp();
    const frames = film();
    const write = writing(change(), queue());
    write('x');
    write('y');
    const run = load();
    await answer(0, ['a']);
    assert.deepEqual(await run, ['a', 'y']);
    assert.deepEqual(frames, [undefined, 'ay']);
  });

  it('calls apply for no entry without data', async () => {
    const { load, refuse, writing, change, select, commit } = setUp();
    load();
    const write = writing(change(), queue());
    write('x');
    const second = write('y');
    await refuse(0, 'down');
    assert.deepEqual(select(), { status: 'failed', error: 'down' });
    await commit(0);
    await commit(1, 'saved');
    assert.deepEqual(await second.outcome(), done('saved'));
  });

  it('makes no entry for a write to params that have none, and leaves a later load alone', async () => {
    const { writing, change, commit, keys, load, answer, reads } = setUp();
    writing(change())('x');
    await commit(0);
    assert.deepEqual(keys(), []);
    load();
    await answer(0, ['a', 'x']);
    assert.deepEqual([await load(), reads.length], [['a', 'x'], 1]);
  });

  it('remembers a pending write to params with no entry when another has ended', async () => {
    const { writing, change, commit, load, answer, select } = setUp();
    const write = writing(change(), queue({ limit: 1 }));
    for (const item of 'xyz') write(item);
    await commit(0);
    load();
    await answer(0, ['x']);
    assert.deepEqual(select().data, ['x', 'z']);
  });

  it('calls no worker for a write that is aborted in reaction to the request that it drops', async () => {
    const app = setUpLoaded();
    app.watch();
    app.invalidate(1);
    app.once('Fetch_FAILED', () => app.dispatch(abortAll()));
    const write = app.writing(app.change())('b');
    assert.equal((await write.outcome()).status, 'aborted');
    assert.equal(app.writes.length, 0);
  });
});

describe('Q5 a reset is final', () => {
  fakeTime();

  it('lets no earlier answer, rollback or confirmation reach an entry', async () => {
    const app = setUpLoaded();
    app.watch(1);
    const write = app.writing(app.change({ confirm }));
    const runs = [write('x'), write('y'), app.load(2)];
    app.dispatch(resetAll());
    await app.commit(0, 'X');
    await app.reject(1, 'down');
    await app.answer(0, ['late']);
    assert.deepEqual(await outcomes(...runs), Array(3).fill(aborted('manual')));
    assert.deepEqual([app.getState(), app.reads.length], [{ lists: { table: [] } }, 1]);
  });

  it('drops a write that has succeeded and waits for an earlier one', async () => {
    const { writing, change, commit, dispatch, set, select } = setUpLoaded();
    for (const item of 'xy') writing(change())(item);
    await commit(1);
    dispatch(resetAll());
    set(1, ['b']);
    assert.deepEqual(select().data, ['b']);
  });

  it('drops an answer whose own done action causes the reset', async () => {
    const { load, once, dispatch, answer, keys } = setUp();
    const run = load();
    once('Fetch_DONE', () => dispatch(resetAll()));
    await answer(0, ['secret']);
    assert.deepEqual([keys(), await run.outcome()], [[], aborted('manual')]);
  });

  it("keeps a write whose own done action causes the reset from the next user's data", async () => {
    const { writing, change, once, dispatch, load, commit, answer, select, reads } = setUpLoaded();
    writing(change())('x');
    once('Save_DONE', () => (dispatch(resetAll()), load()));
    await commit(0);
    await answer(0, ['b']);
    load();
    assert.deepEqual([select().data, reads.length], [['b'], 1]);
  });

  it('does not hear an invalidation from before it again', () => {
    const { invalidate, watch, dispatch, set, reads } = setUp();
    watch(1);
    invalidate(1);
    dispatch(resetAll());
    set(2, []);
    assert.equal(reads.length, 2);
  });
});

describe('a callback of optimistic that goes wrong', () => {
  fakeTime();
  const cause = new Error('oops');

  for (const [overrides, message, test = it] of [
    [{ apply: throwing(cause) }, 'Save: the apply callback threw: oops'],
    [{ apply: () => {} }, 'Save: expected apply to return the new data, got undefined'],
    [
      { apply: async () => [] },
      'Save apply: expected a callback that is not async, got some object',
      itInFullBuild,
    ],
    [{ entry: throwing(cause) }, 'Save: the entry callback threw: oops'],
    [
      { entry: () => new Set() },
      'query lists: expected params that are small, plain data, or a key option that gives that, got some object',
    ],
  ] as const)
    test(`fails the write before it starts with "${message}"`, async () => {
      const { writing, change, writes, film, load, reads, invalidate } = setUpLoaded();
      const frames = film();
      assert.equal((await rejection(writing(change(overrides), share())('x'))).message, message);
      assert.deepEqual([writes, frames], [[], ['a']]);
      invalidate(1);
      load();
      assert.equal(reads.length, 1);
    });

  it("takes away the write's other changes too", async () => {
    const { writing, change, select } = setUpLoaded();
    const error = await rejection(writing(change(), change({ apply: throwing(cause) }))('x'));
    assert.equal(error.cause, cause);
    assert.deepEqual(select().data, ['a']);
  });

  it('logs an apply that throws in a replay once, and lets its write and the other changes go on', async () => {
    const { writing, change, set, select, commit } = setUpLoaded();
    const apply = (list) => (list[0] === 'a' ? [...list, 'x'] : throwing(cause)());
    const run = writing(change({ apply }))('x');
    writing(change())('y');
    set(1, ['b']);
    assert.deepEqual(select().data, ['b', 'y']);
    await commit(0, 'saved');
    assert.equal(await run, 'saved');
    assert.deepEqual(takeReports(), [
      ['typescript-fsa-routines: Save threw', 'Save: the apply callback threw: oops'],
    ]);
  });

  it('logs a confirm that throws, keeps what apply gives, and reloads', async () => {
    const { watch, writing, change, commit, select } = setUpLoaded();
    watch();
    const run = writing(change({ confirm: throwing(cause) }))('x');
    await commit(0, 'saved');
    await flush();
    assert.equal(await run, 'saved');
    assert.deepEqual(select(), { status: 'pending', running: 1, settled: 'done', data: ['a', 'x'] });
    assert.deepEqual(takeReports(), [
      ['typescript-fsa-routines: Save threw', 'Save: the confirm callback threw: oops'],
    ]);
  });
});
