import assert from 'node:assert/strict';
import { dehydrate, optimistic } from 'typescript-fsa-routines/query';
import { createApp, never } from '../../support/app.js';
import { setUpUsers } from '../users.js';
import { throughJson, withTime } from './set-up.js';

describe('dehydrate', () => {
  withTime();

  it('gives the confirmed data, with no pending change, no failure and no entry that lacks data', async () => {
    const { app, users, refuse } = setUpUsers();
    for (const id of [1, 2]) app.dispatch(users.set(id, 'Ada'));
    app.dispatch(
      app
        .createAsync('Rename', never)
        .with(optimistic(users, { entry: () => 1, apply: () => 'Eve', reload: false }))(),
    );
    app.dispatch(users.invalidate(2));
    for (const id of [2, 3, 4]) app.dispatch(users.load(id)).outcome();
    for (const id of [2, 3]) await refuse(id);
    const snapshot = app.dispatch(dehydrate());
    assert.deepEqual(
      snapshot.entries,
      ['1', '2'].map((key) => ({ query: 'users', key, data: 'Ada' })),
    );
    assert.deepEqual(throughJson(snapshot), snapshot);
    assert.notEqual(app.dispatch(dehydrate()).id, snapshot.id);
  });

  it("gives what a store was preloaded with, and nothing of another store's or of the app's own slices", () => {
    const first = setUpUsers();
    first.app.dispatch(first.users.set(1, 'Ada'));
    const entriesOf = ({ dispatch }) => dispatch(dehydrate()).entries.map(({ data }) => data);
    assert.deepEqual(entriesOf(setUpUsers({ state: first.store.getState() }).app), ['Ada']);
    assert.deepEqual(entriesOf(setUpUsers().app), []);
    assert.deepEqual(entriesOf(createApp({ state: { users: { table: [{ name: 'Ada' }] } } })), []);
  });
});
