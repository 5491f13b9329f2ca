import assert from 'node:assert/strict';
import { combineReducers } from 'redux';
import { whenIdle } from 'typescript-fsa-routines';
import { createPagedQuery } from 'typescript-fsa-routines/query';
import { createApp } from '../support/app.js';
import { flush } from '../support/watch.js';
import { createAsync, setUp, setUpLoaded } from './set-up.js';

const broken = new Error('broken');
const unreadable = () => [
  {
    get name() {
      throw broken;
    },
  },
];

function breakableSlice() {
  const control = {
    isBroken: false,
    slice(state) {
      if (control.isBroken) throw broken;
      return state.lists;
    },
  };
  return control;
}

describe('a response that cannot be taken in', () => {
  it('fails its request if a getter throws, keeps the data, and lets the next request succeed', async () => {
    const { set, invalidate, load, answer, select, reads } = setUp();
    set(1, [{ name: 'a' }]);
    invalidate();
    const loads = [load(), load()];
    await answer(0, unreadable());
    for (const run of loads) assert.deepEqual(await run.outcome(), { status: 'failed', error: broken });
    assert.deepEqual([select().status, select().data], ['failed', [{ name: 'a' }]]);

    const again = load();
    await answer(1, [{ name: 'b' }]);
    assert.deepEqual(await again, [{ name: 'b' }]);
    assert.equal(reads.length, 2);
  });

  it("gives that failure the routine's mapError", async () => {
    const { set, invalidate, load, answer, select } = setUp({
      read: (routine) => routine.mapError(({ message }) => `mapped ${message}`),
    });
    set(1, [{ name: 'a' }]);
    invalidate();
    const run = load();
    await answer(0, unreadable());
    assert.equal((await run.outcome()).error, 'mapped broken');
    assert.equal(select().error, 'mapped broken');
  });

  it('is replaced by the next response, if it was stored without being read', async () => {
    const { invalidate, load, answer } = setUp();
    load();
    await answer(0, unreadable());
    invalidate();
    const again = load();
    await answer(1, [{ name: 'b' }]);
    assert.deepEqual(await again, [{ name: 'b' }]);
  });

  it('leaves a request in flight alone if it is given to set', async () => {
    const { set, invalidate, load, answer } = setUp();
    set(1, [{ name: 'a' }]);
    invalidate();
    const run = load();
    assert.throws(() => set(1, unreadable()), broken);
    await answer(0, [{ name: 'b' }]);
    assert.deepEqual(await run, [{ name: 'b' }]);
  });
});

describe('a slice option that throws', () => {
  for (const isWatched of [false, true])
    it(`fails the request of ${isWatched ? 'a watched' : 'an unwatched'} entry as its response arrives`, async () => {
      const control = breakableSlice();
      const { load, watch, answer, select, dispatch, reads } = setUp({ options: { slice: control.slice } });
      const stop = isWatched ? watch() : undefined;
      const run = load();
      control.isBroken = true;
      await answer(0, ['a']);
      assert.deepEqual(await run.outcome(), { status: 'failed', error: broken });
      await dispatch(whenIdle());
      control.isBroken = false;
      assert.equal(select().status, 'failed');

      const again = load();
      await answer(1, ['b']);
      assert.deepEqual(await again, ['b']);
      assert.equal(reads.length, 2);
      stop?.();
    });

  it('fails the request of a paged query', async () => {
    const control = breakableSlice();
    const fetchPage = createAsync('Page', async () => {
      await flush();
      control.isBroken = true;
      return ['a'];
    });
    const lists = createPagedQuery('lists', fetchPage, {
      slice: control.slice,
      next: () => null,
      merge: (all) => all,
    });
    const { dispatch, getState } = createApp({ reducer: combineReducers({ lists: lists.reducer }) as never });
    assert.deepEqual(await dispatch(lists.load({})).outcome(), { status: 'failed', error: broken });
    control.isBroken = false;
    assert.equal(lists.select(getState(), {}).status, 'failed');
  });

  it('lets a write end with its result', async () => {
    const control = breakableSlice();
    const { writing, change, commit } = setUpLoaded({ options: { slice: control.slice } });
    const write = writing(change())('b');
    control.isBroken = true;
    await commit(0, 'saved');
    assert.equal(await write, 'saved');
  });
});
