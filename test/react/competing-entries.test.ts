import assert from 'node:assert/strict';
import { debounce, latest, leading, queue, throttle, trailing, when } from 'typescript-fsa-routines';
import { usePagedQuery } from 'typescript-fsa-routines/react';
import { setUpFeeds } from '../query/feeds.js';
import { isProduction } from '../support/app.js';
import { takeLogged } from '../support/watch.js';
import { mount, mountHook, tick } from './dom.js';
import { clock, withTime } from './time.js';
import { all, setUpUsers } from './users.js';

const reply = async (id) => `user ${id}`;
const key = (id: number) => id;

const POLICIES = {
  latest,
  leading,
  trailing,
  debounce: (options?) => debounce(10, options),
  throttle: (options?) => throttle(10, options),
};

function assertLoggedOnce(query) {
  const namesCure = takeLogged().map(
    ([text]) => text.startsWith(`query ${query}:`) && /Give it a key.*take it off \w+$/.test(text),
  );
  assert.deepEqual(namesCure, isProduction ? [] : [true]);
}

async function showThree(policy) {
  const { store, status } = setUpUsers({ reply, policies: [policy] });
  const { text } = await mount(store, all(status(1), status(2), status(3)));
  await tick(clock, 100);
  return text();
}

describe("a policy on a query's routine", () => {
  withTime();

  for (const [name, policy] of Object.entries(POLICIES)) {
    it(`is logged once, in the full build, if it is a ${name} that leaves an entry on screen idle`, async () => {
      assert.match(await showThree(policy()), /idle/);
      assertLoggedOnce('users');
    });

    it(`is not logged if it is a ${name} with a key`, async () => {
      assert.deepEqual(
        [await showThree(policy({ key })), takeLogged()],
        ['[done user 1][done user 2][done user 3]', []],
      );
    });

    it(`is not logged if it is a ${name} and the one reader changes its params or reloads`, async () => {
      const { store, status, users, send, answer } = setUpUsers({ policies: [policy()] });
      const { show, text } = await mount(store, status(1));
      for (const id of [2, 3]) await show(status(id));
      await send(users.invalidate());
      await tick(clock, 100);
      await answer(3, 'Cy');
      assert.deepEqual([text(), takeLogged()], ['[done Cy]', []]);
    });
  }

  it('is not logged if it is a queue, or a when that skips', async () => {
    assert.doesNotMatch(await showThree(queue()), /idle/);
    assert.match(await showThree(when((id) => id !== 2)), /idle/);
    assert.deepEqual(takeLogged(), []);
  });

  it('is logged for a paged query too', async () => {
    const { store, feeds } = setUpFeeds({ read: (routine) => routine.with(latest()) });
    await mountHook(store, () => [usePagedQuery(feeds, { tag: 'a' }), usePagedQuery(feeds, { tag: 'b' })]);
    assertLoggedOnce('feeds');
  });
});
