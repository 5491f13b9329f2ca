// Saved state, recorded actions and snapshots outlive a release, so these literals must never change.
import assert from 'node:assert/strict';
import { revive } from 'typescript-fsa-routines';
import { dehydrate, invalidateAll, matching } from 'typescript-fsa-routines/query';
import { setUpFeeds, TAG } from './feeds.js';
import { fakeTime, NOW, setUp, setUpLoaded, throughJson } from './set-up.js';

const action = (event, payload) => ({ type: `typescript-fsa-routines/query/${event}`, payload });
const own = (actions) => actions.filter(({ type }) => type.includes('/'));
const done = (data) => ({ status: 'done', data });

describe('Q7 plain state, of selections and pushes', () => {
  fakeTime();

  it('keeps the stored format in its actions and its state', () => {
    const { set, dispatch, lists, invalidate, actions, getState, reducer } = setUp();
    for (const id of [1, 2]) set({ id }, ['a']);
    dispatch(lists.update(matching(), () => ['b']));
    dispatch(lists.update({ id: 1 }, () => ['c']));
    dispatch(lists.remove({ id: 2 }));
    dispatch(invalidateAll());
    invalidate(matching({ id: 1, tag: undefined }));
    const [one, two, query] = ['{"id":1}', '{"id":2}', 'lists'];
    assert.deepEqual(actions.slice(2), [
      action('updated', { query, entries: [one, two].map((key) => ({ key, data: ['b'], loadedAt: NOW })) }),
      action('updated', { query, key: one, data: ['c'], loadedAt: NOW }),
      action('removed', { query, key: two }),
      action('invalidated', {}),
      action('invalidated', { query, part: '{"id":1,"tag":undefined}' }),
    ]);
    assert.deepEqual(getState().lists, {
      table: [{ entryKey: one, state: done(['c']), stale: true }],
      invalidated: { count: 3, keys: [], parts: ['{"id":1,"tag":undefined}'] },
    });
    assert.deepEqual(throughJson(actions).reduce(reducer, undefined), getState());
  });

  it('has this entry while a write that has succeeded waits for an earlier one, and revive keeps that write', async () => {
    const { writing, change, commit, getState } = setUpLoaded();
    for (const item of 'xy') writing(change({ reload: false }))(item);
    await commit(1);
    const kept = { entryKey: '1', state: done(['a']) };
    const state = throughJson(getState());
    assert.deepEqual(state.lists.table, [
      { ...kept, shown: done(['a', 'x', 'y']), confirmed: ['a', 'y'], loadedAt: NOW },
    ]);
    assert.deepEqual(revive(state).lists.table, [{ ...kept, state: done(['a', 'y']) }]);
  });
});

describe('Q7 plain state, of pages', () => {
  fakeTime();
  const [query, key, data, pages] = ['feeds', '{"tag":"a"}', { rows: 'ab', next: 3 }, { count: 2, next: 3 }];
  const state = { feeds: { table: [{ entryKey: key, state: done(data), loadedAt: NOW, pages }] } };

  it('has these actions, this state and this snapshot', async () => {
    const { actions, getState, reducer, dispatch } = await setUpFeeds().loadTwo();
    const first = { kind: 'done', value: { rows: 'a', next: 2 } };
    assert.deepEqual(own(actions), [
      action('set', { query, key, step: first, loadedAt: NOW, stale: false, pages: { count: 1, next: 2 } }),
      action('requested', { query, key, step: { kind: 'started' }, loadedAt: NOW }),
      action('answered', { query, key, step: { kind: 'done', value: data }, loadedAt: NOW, pages }),
    ]);
    assert.deepEqual([getState(), throughJson(actions).reduce(reducer, undefined)], [state, state]);
    const { id, ...snapshot } = dispatch(dehydrate());
    assert.deepEqual(
      [typeof id, snapshot],
      ['string', { madeAt: NOW, entries: [{ query, key, data, loadedAt: NOW, pages }] }],
    );
  });

  it('goes on from a saved cursor, and reloads the saved number of pages', async () => {
    const { more, answer, invalidate, load, cursors, feeds, getState } = setUpFeeds({ state });
    assert.equal(feeds.hasMore(getState(), TAG), true);
    more().abort();
    invalidate();
    load();
    for (const next of [20, 30]) await answer('z', next);
    assert.deepEqual(cursors(), ['3!', 'first', '20']);
  });
});
