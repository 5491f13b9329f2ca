// The pitfalls that docs/thunks.md and docs/policies.md warn of, and the cures that they give.
import assert from 'node:assert/strict';
import { configureStore } from '@reduxjs/toolkit';
import {
  actionCreatorFactory,
  asyncFactory,
  asyncReducer,
  debounce,
  queue,
  throttle,
  trailing,
} from 'typescript-fsa-routines';

const factory = () => asyncFactory(actionCreatorFactory('notes'));

describe('two factories with one prefix', () => {
  it("make the same action type, so one routine's reducer handles the other's actions", async () => {
    const first = factory()('Load', () => 'first');
    const second = factory()('Load', () => 'second');
    const store = configureStore({ reducer: asyncReducer(first) });
    await store.dispatch(second());
    assert.deepEqual(store.getState(), { status: 'done', data: 'second' });
  });
});

describe('partial updates that are saved in quick succession', () => {
  const patches = [{ title: 'Milk' }, { done: true }, { pinned: true }];
  const [title, , pinned] = patches;

  for (const [behaviour, policy, expected] of [
    ['are lost under debounce, except the last', debounce(0), [pinned]],
    ['are lost under throttle, except the first and the last', throttle(1), [title, pinned]],
    ['are lost under trailing, except the first and the last', trailing(), [title, pinned]],
    [
      "are all sent with the field's name as the key",
      debounce(0, { key: (patch) => Object.keys(patch)[0] }),
      patches,
    ],
    ['are all sent under queue', queue(), patches],
  ]) {
    it(behaviour, async () => {
      const sent = [];
      const save = factory()('Save', async (patch) => void sent.push(patch)).with(policy);
      const store = configureStore({ reducer: () => null });
      await Promise.all(patches.map((patch) => store.dispatch(save(patch)).outcome()));
      assert.deepEqual(sent, expected);
    });
  }
});
