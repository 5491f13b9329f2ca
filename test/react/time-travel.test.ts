import assert from 'node:assert/strict';
import { ActionCreators, instrument } from '@redux-devtools/instrument';
import { applyMiddleware, combineReducers, compose, legacy_createStore as createStore } from 'redux';
import { resetAll, revive } from 'typescript-fsa-routines';
import { usePagedQuery } from 'typescript-fsa-routines/react';
import { setUpFeeds, TAG } from '../query/feeds.js';
import { createApp, withExtraArgument } from '../support/app.js';
import { guarded, mount, mountHook, step, withDom } from './dom.js';
import { settle, setUpUsers } from './users.js';

const storeOf = (users): any =>
  createStore(
    combineReducers({ users: users.reducer }),
    compose(applyMiddleware(withExtraArgument()), instrument()) as never,
  );

describe('a jump in Redux DevTools', () => {
  withDom();

  it('shows the state of that moment, and causes one request at most, to whichever action it goes', async () => {
    const { users, status, calls } = setUpUsers({ reply: async () => `answer ${calls.length}` });
    const store = storeOf(users);
    const { text } = await mount(store, status(1));
    await step(() => store.dispatch(users.invalidate(1)));
    const { stagedActionIds, actionsById } = store.liftedStore.getState();
    const ids = [...stagedActionIds];

    for (const id of [...ids.toReversed(), ...ids]) {
      const before = calls.length;
      await step(() => store.liftedStore.dispatch(ActionCreators.jumpToAction(id)));
      await settle();
      const { type } = actionsById[id].action;
      assert.ok(calls.length - before <= 1, `${calls.length - before} requests for ${type}`);
      if (type.endsWith('/invalidated')) assert.equal(text(), '[done answer 1]');
    }
    assert.equal(text(), '[done answer 2]');
  });

  it('does not have a resetAll in the past repeat the invalidation before it', async () => {
    const { users, status, asked } = setUpUsers();
    const store = storeOf(users);
    store.dispatch(users.invalidate(1));
    store.dispatch({ type: 'other' });
    store.liftedStore.dispatch(ActionCreators.jumpToState(1));
    await mount(store, status(1));
    await step(() => store.dispatch(resetAll()));
    assert.deepEqual(asked(), [1]);
  });

  it('causes one request for a useSuspenseQuery that mounts in the past, and shows its answer back in the present', async () => {
    const { users, name, calls } = setUpUsers({ reply: async () => 'Ada' });
    const store = storeOf(users);
    store.dispatch({ type: 'other' });
    store.liftedStore.dispatch(ActionCreators.jumpToState(0));
    const { text } = await mount(store, guarded(1, name(1)));
    await settle();
    assert.deepEqual([text(), calls.length], ['waiting', 1]);
    await step(() =>
      store.liftedStore.dispatch(ActionCreators.jumpToState(store.liftedStore.getState().nextActionId - 1)),
    );
    assert.equal(text(), '[Ada]');
  });
});

describe('a saved state from before the first answer', () => {
  withDom();

  it('has a watched list loaded again, if it is restored while a next page is in flight', async () => {
    const { feeds, reducer, answer, cursors } = setUpFeeds();
    const { store, dispatch } = createApp({
      reducer: ((state, action) => action.saved ?? reducer(state, action)) as never,
    });
    const hook = await mountHook(store, () => usePagedQuery(feeds, TAG));
    const saved = revive(store.getState());
    await step(() => answer('a', 2));
    await step(hook.value().more);
    await step(() => dispatch({ type: 'Restore', saved }));
    await step(() => answer('b', 3));
    await step(() => answer('A', 2));
    assert.deepEqual([hook.value().data.rows, cursors()], ['A', ['first', '2', 'first', '2']]);
  });

  it('has a Suspense load made again, if it lacks that entry and is restored meanwhile', async () => {
    const { app, users, name, answer, asked } = setUpUsers();
    app.dispatch(users.set(2, 'Bob'));
    const reducer = combineReducers({ users: users.reducer });
    const { store, dispatch } = createApp({
      reducer: ((state, action) => action.saved ?? reducer(state, action)) as never,
    });
    const { text } = await mount(store, guarded(1, name(1)));
    await step(() => dispatch({ type: 'Restore', saved: app.getState() }));
    await answer(1, 'Ada');
    assert.deepEqual([text(), asked()], ['[Ada]', [1, 1]]);
  });
});
