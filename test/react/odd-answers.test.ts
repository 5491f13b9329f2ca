import assert from 'node:assert/strict';
import { useQueries, useQuery, useSuspenseQuery } from 'typescript-fsa-routines/react';
import { guarded, mount, mountHook, withDom } from './dom.js';
import { setUpUsers } from './users.js';

describe('NaN, which does not equal itself,', () => {
  withDom();

  it('shows as an answer, and with keepPrevious while the next params load', async () => {
    const { store, status, answer } = setUpUsers();
    const { show, text } = await mount(store, status(1, { keepPrevious: true }));
    await answer(1, NaN);
    assert.equal(text(), '[done NaN]');
    await show(status(2, { keepPrevious: true }));
    assert.equal(text(), '[pending NaN]');
  });

  it('shows in a mount that reloads it, with useQuery, useQueries and useSuspenseQuery', async () => {
    const { app, store, users } = setUpUsers({ freshFor: 0 });
    app.dispatch(users.set(1, NaN));
    const { value } = await mountHook(store, () => [
      useQuery(users, 1).data,
      useQueries(users, [1])[0].data,
      useSuspenseQuery(users, 1),
    ]);
    assert.deepEqual(value(), [NaN, NaN, NaN]);
  });

  it('renders nothing when it comes again, as data or as an error', async () => {
    const { store, users, send, refuse } = setUpUsers();
    const hook = await mountHook(store, () => useQuery(users, 1));
    await send(users.set(1, NaN));
    const done = hook.value();
    await send(users.set(1, NaN));
    assert.equal(hook.value(), done);
    await send(users.invalidate(1));
    await refuse(1, NaN);
    const failed = hook.value();
    await send(users.update(1, () => NaN));
    assert.equal(hook.value(), failed);
  });

  it('ends a Suspense load', async () => {
    const { store, name, answer } = setUpUsers();
    const { text } = await mount(store, guarded(1, name(1)));
    await answer(1, NaN);
    assert.equal(text(), '[NaN]');
  });
});
