import assert from 'node:assert/strict';
import { createElement, useEffect, useState } from 'react';
import { useSelector } from 'react-redux';
import { latest, leading, resetAll, when } from 'typescript-fsa-routines';
import { useQuery } from 'typescript-fsa-routines/react';
import { takeLogged } from '../support/watch.js';
import { guarded, mount, step } from './dom.js';
import { withTime } from './time.js';
import { all, settle, setUpUsers } from './users.js';

const succeed = async (id) => `user ${id}`;
const fail = () => Promise.reject(new Error('no user'));

/** Renders a page anew on every change of the state, and gives its text once all is still. */
async function textAtRest(store, render) {
  function Page() {
    useSelector((state: any) => state.users);
    return render();
  }
  const { text } = await mount(store, createElement(Page));
  await settle();
  return text();
}

describe('requests come to an end', () => {
  // On the real clock, a busy machine would make a loop look like a user's acts.
  withTime();

  describe('with useQuery', () => {
    for (const [title, options, text, requests] of [
      ['a failure', { reply: fail }, '[failed ][failed ]', [1, 2]],
      ['a when that skips', { policies: [when(() => false)] }, '[idle ][idle ]', []],
      ['freshFor 0', { freshFor: 0 }, '[done user 1][done user 2]', [1, 2]],
      ['keepFor 0', { keepFor: 0 }, '[done user 1][done user 2]', [1, 2]],
      ['leading across entries', { policies: [leading()] }, '[done user 1][idle ]', [1]],
      // StrictMode mounts both a second time, and so each asks again.
      ['latest across entries', { policies: [latest()] }, '[idle ][done user 2]', [1, 2, 1, 2]],
    ] as const) {
      it(`stops requesting after ${title}`, async () => {
        const { store, status, asked } = setUpUsers({ reply: succeed, ...options });
        assert.equal(await textAtRest(store, () => all(status(1), status(2))), text);
        assert.deepEqual(asked(), requests);
        if (title.endsWith('across entries')) takeLogged();
      });
    }

    for (const [reply, text] of [
      [succeed, '[done user 1]'],
      [fail, '[failed ]'],
    ] as const) {
      it(`makes one request for a reader that its parent mounts only when their entry is ${text}`, async () => {
        const { store, users, status, asked } = setUpUsers({ reply, freshFor: 0 });
        const Page = () => (useQuery(users, 1).status === 'pending' ? 'spinner' : status(1));
        assert.equal(await textAtRest(store, () => createElement(Page)), text);
        assert.deepEqual(asked(), [1]);
      });
    }

    it('makes one request for polling that stops on a failure', async () => {
      const { store, users, status, asked } = setUpUsers({ reply: fail });
      const hasFailed = () => users.select(store.getState(), 1).status === 'failed';
      const text = await textAtRest(store, () => status(1, { pollEvery: hasFailed() ? undefined : 60_000 }));
      assert.deepEqual([text, asked()], ['[failed ]', [1]]);
    });

    it('shows the last answer for params that change faster than the answers come', async () => {
      const { store, status, answer } = setUpUsers();
      const { text, show } = await mount(store, status(0));
      for (let id = 1; id <= 120; id++) await show(status(id));
      await answer(120, 'Ada');
      assert.equal(text(), '[done Ada]');
    });
  });

  describe('with useSuspenseQuery', () => {
    afterEach(takeLogged);

    for (const [title, options, text, requests] of [
      ['a failure', { reply: fail }, 'no userno user', 2],
      ['a failure with keepFor 0', { reply: fail, keepFor: 0 }, 'no userno user', 2],
      ['a when that skips', { policies: [when(() => false)] }, 'User was aborted (skipped)'.repeat(2), 0],
      ['freshFor 0', { freshFor: 0 }, '[user 1][user 2]', 2],
      ['keepFor 0', { keepFor: 0 }, '[user 1][user 2]', 2],
      ['latest across entries', { policies: [latest()] }, '[user 1][user 2]', 3],
    ] as const) {
      it(`stops requesting after ${title}`, async () => {
        const { store, name, calls } = setUpUsers({ reply: succeed, ...options });
        const page = all(guarded(1, name(1)), guarded(2, name(2)));
        assert.equal(await textAtRest(store, () => page), text);
        assert.equal(calls.length, requests);
      });
    }

    it('makes one request for a worker that logs out', async () => {
      const reply = async (_id, dispatch) => dispatch(await Promise.resolve(resetAll()));
      const { store, name, calls } = setUpUsers({ reply });
      const { text } = await mount(store, guarded(1, name(1)));
      await settle();
      assert.deepEqual([text(), calls.length], ['waiting', 1]);
    });

    it('stops at six requests for a boundary that tries again by itself', async () => {
      const { store, name, calls } = setUpUsers({ reply: fail });
      function Page() {
        const [tries, setTries] = useState(0);
        useEffect(() => void (again = () => setTries(tries + 1)));
        return guarded(tries, name(1));
      }
      let again;
      const { text } = await mount(store, createElement(Page));
      for (let round = 0; round < 30; round++) await step(again);
      assert.deepEqual([text(), calls.length], ['no user', 6]);
    });

    it('shows the last answer for params that stay ahead of the answers', async () => {
      const { store, name, answer } = setUpUsers();
      const { text, show } = await mount(store, guarded(1, name(0)));
      for (let id = 1; id <= 120; id++) {
        await show(guarded(1, name(id)));
        await answer(id - 1, 'late');
      }
      await answer(120, 'Ada');
      assert.equal(text(), '[Ada]');
    });

    it('shows no error on going back to params that latest has superseded', async () => {
      const { store, name, answer } = setUpUsers({ policies: [latest()] });
      const { text, show } = await mount(store, guarded(1, name(1)));
      for (const id of [2, 1]) await show(guarded(1, name(id)));
      await answer(1, 'Ada');
      assert.equal(text(), '[Ada]');
    });
  });
});
