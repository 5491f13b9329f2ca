import assert from 'node:assert/strict';
import { combineReducers } from 'redux';
import { createQuery, dehydrate, invalidateAll } from 'typescript-fsa-routines/query';
import { createApp } from '../support/app.js';
import { takeLogged } from '../support/watch.js';
import { createAsync, entriesIn, throughJson } from './set-up.js';

const good = { entryKey: '1', state: { status: 'done', data: 'saved' } };
const withEntry = (entry) => ({ table: [good, entry] });

/** `late` puts the saved state in place after the reducers have run, as redux-persist does. */
function open(saved, late = false) {
  const users = createQuery(
    'users',
    createAsync('Fetch', (id) => `user ${id}`),
  );
  const combined = combineReducers({ users: users.reducer, other: (state = 'kept') => state });
  const reducer = (state, action) =>
    action.type === 'restore' ? { ...state, users: saved } : combined(state, action);
  const app = createApp({ reducer: reducer as never, state: late ? undefined : { users: saved } });
  if (late) app.dispatch({ type: 'restore' });
  return { ...app, users, select: (id) => users.select(app.getState(), id) };
}

function assertLoggedOnce() {
  const logged = takeLogged();
  assert.equal(logged.length, 1);
  assert.match(logged[0][0], /query users dropped saved state that it cannot read/);
}

for (const late of [false, true])
  describe(`saved state that a query cannot read, ${late ? 'restored later' : 'preloaded'}`, () => {
    for (const [saved, kept] of [
      [{ data: [], loading: false }],
      [null],
      ['text'],
      [[]],
      [{ table: 7 }],
      [{ table: {} }],
      [{ table: { branches: null } }],
      [{ table: { branches: [[good], null] } }, 'saved'],
      [withEntry(null), 'saved'],
      [withEntry({ entryKey: '2' }), 'saved'],
      [withEntry({ entryKey: '2', state: { status: 'loading' } }), 'saved'],
      [withEntry({ ...good, entryKey: 2 }), 'saved'],
      [withEntry({ ...good, entryKey: '2', shown: null }), 'saved'],
      [withEntry({ ...good, entryKey: '2', pages: null }), 'saved'],
      [withEntry({ ...good, entryKey: '2', loadedAt: 'today' }), 'saved'],
      [withEntry({ ...good }), 'saved'],
      [{ table: [good], invalidated: { count: 1, keys: 5 } }, 'saved'],
    ])
      it(`is logged, and loses only the damaged part of ${JSON.stringify(saved)}`, async () => {
        const { users, select, dispatch, getState } = open(saved, late);
        assert.equal(select(1).data, kept);
        assert.equal(select(2).status, 'idle');
        assert.deepEqual(users.selectAll(getState()), kept ? [kept] : []);
        assert.equal(dispatch(dehydrate()).entries.length, kept ? 1 : 0);
        assert.equal(await dispatch(users.load(2)), 'user 2');
        dispatch(invalidateAll());
        assert.deepEqual([select(1).data, select(2).data], [kept, 'user 2']);
        assert.equal((getState() as any).other, 'kept');
        assertLoggedOnce();
      });

    it('keeps the other branches of a large table', () => {
      const first = open(undefined);
      for (let id = 0; id < 200; id++) first.dispatch(first.users.set(id, `user ${id}`));
      const saved = throughJson(first.getState()).users;
      const lost = entriesIn(saved.table.branches[3]).length;
      saved.table.branches[3] = null;

      const { users, select, dispatch, getState } = open(saved, late);
      dispatch(invalidateAll());
      assert.equal(users.selectAll(getState()).length, 200 - lost);
      assert.equal(
        Array.from({ length: 200 }, (_, id) => select(id)).filter(({ data }) => data).length,
        200 - lost,
      );
      assertLoggedOnce();
    });
  });
