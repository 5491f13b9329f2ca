import assert from 'node:assert/strict';
import { debounce, queue, revive } from 'typescript-fsa-routines';
import { setActive } from 'typescript-fsa-routines/query';
import { throwing } from '../support/app.js';
import { clock, fakeTime, setUp, setUpLoaded, takeReports, throughJson } from './set-up.js';

const confirm = (list, { result }) => [...list, result];

describe('a write with reload: false', () => {
  fakeTime();
  const write = (app, overrides?, ...policies) =>
    app.writing(app.change({ reload: false, ...overrides }), ...policies)('x');

  it('leaves the entry as fresh as it was', async () => {
    const app = setUpLoaded();
    app.watch();
    clock.tick(20_000);
    write(app, { confirm });
    await app.commit(0, 'X');
    clock.tick(9_999);
    assert.deepEqual([await app.load(), app.reads.length], [['a', 'X'], 0]);
    clock.tick(1);
    app.load();
    assert.equal(app.reads.length, 1);
  });

  it('leaves it fresh for a watcher that comes meanwhile, and tells of its end in one action', async () => {
    const app = setUpLoaded();
    write(app);
    app.watch();
    await app.commit(0);
    assert.deepEqual([app.reads, app.events()], [[], ['changed', 'Save_STARTED', 'Save_DONE', 'changed']]);
  });

  it('calls confirm for no write that has failed', async () => {
    const app = setUpLoaded();
    write(app);
    write(app, { confirm: throwing(new Error('oops')) });
    await app.reject(1, 'no');
    assert.deepEqual(app.select().data, ['a', 'x']);
  });

  it('leaves nothing behind on params that have no entry', async () => {
    const app = setUp();
    write(app, { idempotent: true });
    await app.commit(0);
    app.load();
    await app.answer(0, ['a']);
    assert.deepEqual(app.select().data, ['a']);
  });

  it('leaves it fresh if it is superseded before it is sent', async () => {
    const app = setUpLoaded();
    app.watch();
    const save = app.writing(app.change({ reload: false }), debounce(10));
    for (const item of 'xy') save(item);
    await clock.tickAsync(10);
    await app.commit(0);
    assert.deepEqual([app.select().data, app.reads], [['a', 'y'], []]);
  });

  for (const [cause, play] of Object.entries<(app) => unknown>({
    'it fails': (app) => (write(app), app.reject(0, 'no')),
    'it is aborted after it was sent': (app) => write(app).abort(),
    'the entry was stale before': (app) => (app.invalidate(1), write(app), app.commit(0)),
    'the entry is invalidated meanwhile': (app) => (write(app), app.invalidate(1), app.commit(0)),
    'it has dropped a request': (app) => (clock.tick(30_000), app.load(), write(app), app.commit(0)),
    'another write wants a reload': async (app) => {
      write(app);
      app.writing(app.change())('y');
      await app.commit(1);
      await app.commit(0);
    },
    'its confirm throws': async (app) => {
      write(app, { confirm: throwing(new Error('oops')) });
      await app.commit(0);
      assert.equal(takeReports().length, 1);
    },
  }))
    it(`leaves it stale if ${cause}`, async () => {
      const app = setUpLoaded();
      await play(app);
      const { length } = app.reads;
      app.load();
      assert.equal(app.reads.length, length + 1);
    });

  it('has a first load made again if it is unsafe and ends before that answer', async () => {
    const app = setUp();
    app.watch();
    write(app);
    await app.commit(0);
    assert.deepEqual(app.aborts(), [true, false]);
  });

  it('leaves it fresh if a set has taken the place of the request that it dropped', async () => {
    const app = setUpLoaded();
    clock.tick(30_000);
    app.load();
    write(app);
    app.set(1, ['b']);
    await app.commit(0);
    assert.deepEqual([await app.load(), app.reads.length], [['b', 'x'], 1]);
  });

  it('is not made fresh by a push to state that was saved meanwhile', () => {
    const before = setUpLoaded();
    write(before);
    const { dispatch, lists, load, reads } = setUp({ state: throughJson(before.getState()) });
    dispatch(lists.update(1, (list) => [...list, 'p']));
    load();
    assert.equal(reads.length, 1);
  });

  it('is not fresh in state that was saved meanwhile, revived or not', () => {
    const before = setUpLoaded();
    write(before);
    const state = throughJson(before.getState());
    for (const { load, reads, select } of [setUp({ state }), setUp({ state: revive(state) })]) {
      load();
      assert.deepEqual([reads.length, select().data], [1, ['a']]);
    }
  });

  for (const [comer, come] of Object.entries<(app) => unknown>({
    'a new watcher': (app) => app.watch(),
    'setActive(true)': (app) => app.dispatch(setActive(true)),
  }))
    for (const [age, requests] of [
      [29_999, 0],
      [30_000, 1],
    ])
      it(`is followed by ${requests} requests if ${comer} meets it on data that is ${age} ms old`, async () => {
        const app = setUpLoaded();
        app.watch();
        clock.tick(age);
        write(app);
        come(app);
        assert.equal(app.reads.length, 0);
        await app.commit(0);
        assert.equal(app.reads.length, requests);
      });
});

describe('selectConfirmed', () => {
  fakeTime();
  const confirmed = (app) => app.lists.selectConfirmed(app.getState(), 1);

  it('gives the data without the pending changes, and nothing if there is none', () => {
    assert.equal(confirmed(setUp()), undefined);
    const app = setUpLoaded();
    app.writing(app.change())('x');
    assert.deepEqual(confirmed(app), ['a']);
  });

  it("holds a write's result when the next in its queue starts, while an earlier write is still pending", async () => {
    const app = setUpLoaded();
    app.writing(app.change())('slow');
    const write = app.writing(app.change({ confirm }), queue());
    for (const item of 'xy') write(item);
    let seen;
    app.once('Save_STARTED', () => (seen = confirmed(app)));
    await app.commit(1, 'X');
    assert.deepEqual(
      [seen, app.select().data],
      [
        ['a', 'X'],
        ['a', 'slow', 'X', 'y'],
      ],
    );
    await app.commit(0);
    assert.deepEqual(confirmed(app), ['a', 'slow', 'X']);
  });

  it('takes null for data, as does a load that was waiting when the write was sent', async () => {
    const app = setUpLoaded();
    app.invalidate(1);
    const load = app.load();
    app.writing(app.change({ apply: (list) => list }), debounce(10))('slow');
    app.writing(app.change({ apply: () => null }))('gone');
    assert.equal(await load, null);
    await app.commit(0);
    assert.equal(confirmed(app), null);
  });

  it('leaves out a success that builds on a pending change, and loses neither', async () => {
    const app = setUpLoaded();
    app.writing(app.change())('x');
    app.writing(app.change({ apply: (list) => [list[0], list[1].toUpperCase()] }))('');
    await app.commit(1);
    assert.deepEqual([confirmed(app), app.select().data], [['a'], ['a', 'X']]);
  });
});
