import assert from 'node:assert/strict';
import { createElement } from 'react';
import { renderToString } from 'react-dom/server';
import { latest, resetAll } from 'typescript-fsa-routines';
import { useQuery, useSuspenseQuery } from 'typescript-fsa-routines/react';
import { takeLogged } from '../support/watch.js';
import { Boundary, guarded, inApp, mount, step, tick } from './dom.js';
import { clock, withTime } from './time.js';
import { all, setUpUsers } from './users.js';

const fail = () => Promise.reject(new Error('no user'));

describe('a suspended load', () => {
  withTime();
  afterEach(takeLogged);

  it('serves a useQuery after it too, which adds its poll and no other request', async () => {
    const { store, users, asked } = setUpUsers({ reply: async () => 'Ada', freshFor: 0 });
    function User() {
      const name = useSuspenseQuery(users, 1);
      useQuery(users, 1, { pollEvery: 100 });
      return name;
    }
    const { text } = await mount(store, guarded(1, createElement(User)));
    assert.deepEqual([text(), asked()], ['Ada', [1]]);
    await tick(clock, 100);
    assert.deepEqual(asked(), [1, 1]);
  });

  it('whose component has gone does not keep a reader from loading after a later request is aborted', async () => {
    const { store, app, users, name, status, answer, send, asked } = setUpUsers();
    const { show, text } = await mount(store, guarded(1, name(1)));
    await show(null);
    await answer(1, 'Ada');
    await send(users.invalidate(1));
    await step(() => app.dispatch(users.load(1)).abort());
    await show(status(1));
    assert.deepEqual([text(), asked()], ['[pending Ada]', [1, 1, 1]]);
  });

  it('that fails is not made again while its boundary waits for a sibling, and mounting again is a second try', async () => {
    const { store, name, asked, refuse } = setUpUsers();
    const bounded = (key, id) => createElement(Boundary, { key: key + id }, name(id));
    const page = (key) => guarded(0, bounded(key, 1), bounded(key, 2));
    const { text, show } = await mount(store, page('a'));
    await tick(clock, 5_500);
    await refuse(1, new Error('one'));
    await tick(clock, 6_000);
    await refuse(2, new Error('two'));
    assert.deepEqual([text(), asked()], ['onetwo', [1, 2]]);
    await show(page('b'));
    assert.deepEqual(asked(), [1, 2, 1, 2]);
  });

  it('that has failed is not made again by a render of its page while a sibling is still pending', async () => {
    const { store, name, asked, refuse } = setUpUsers();
    const page = () => guarded(0, createElement(Boundary, null, name(1)), name(2));
    const { show } = await mount(store, page());
    await refuse(1);
    await tick(clock, 5_000);
    await show(page());
    assert.deepEqual(asked(), [1, 2]);
  });

  it('that has failed is thrown to a second render, which React makes before it gives up', async () => {
    const { store, name, calls } = setUpUsers({ reply: fail });
    for (let count = 0; count < 3; count++)
      await step(() => renderToString(inApp(store, guarded(0, name(1)))));
    assert.equal(calls.length, 1);
  });

  it('that has failed is made again at once if its entry has expired', async () => {
    const { store, users, name, calls, refuse, send } = setUpUsers({ keepFor: 0 });
    const { show, text } = await mount(store, guarded(1, name(1)));
    await show(null);
    await refuse(1);
    await tick(clock, 60_000);
    await send(users.set(2, 'Bob'));
    await show(guarded(2, name(1)));
    assert.deepEqual([text(), calls.length], ['waiting', 2]);
  });

  for (const [pause, requests] of [
    [60_000, 1],
    [60_001, 3],
  ])
    it(`${requests > 1 ? 'has its quick tries back' : 'is still tried only once a second'} ${pause} ms after the last`, async () => {
      const { store, name, calls } = setUpUsers({ reply: fail });
      const { show } = await mount(store, guarded(0, name(1)));
      for (let key = 1; key < 7; key++) await show(guarded(key, name(1)));
      clock.tick(pause);
      await show(guarded('other', name(2)));
      calls.length = 0;
      for (const key of [7, 8, 9]) await show(guarded(key, name(1)));
      assert.equal(calls.length, requests);
    });

  it('that nobody has waited for does not spare a mount its load a second later', async () => {
    const { store, name, calls, answer } = setUpUsers({ freshFor: 0 });
    const { show } = await mount(store, guarded(1, name(1)));
    await show(null);
    await answer(1, 'Ada');
    await tick(clock, 1_000);
    await show(guarded(2, name(1)));
    assert.equal(calls.length, 2);
  });

  it('spares a useQuery that is rendered before its reader a load', async () => {
    const { store, name, status, calls, answer } = setUpUsers({ freshFor: 0 });
    await mount(store, guarded(1, status(1), name(1)));
    await answer(1, 'Ada');
    assert.equal(calls.length, 1);
  });

  it('for new params spares only the reader that has waited for it', async () => {
    const { store, name, asked, answer } = setUpUsers({ freshFor: 0 });
    const { show } = await mount(store, guarded(1, name(1)));
    await answer(1, 'Ada');
    await show(guarded(1, name(2)));
    await answer(2, 'Bob');
    await show(guarded(2, name(2)));
    assert.deepEqual(asked(), [1, 2, 2]);
  });

  it("that the app's own load supersedes is thrown to the boundary", async () => {
    const { store, users, name, send } = setUpUsers({ policies: [latest()] });
    const { text } = await mount(store, guarded(1, name(1)));
    await send(users.load(2));
    assert.equal(text(), 'User was aborted (superseded)');
  });

  it('that a reset has aborted is not made again for an action of no query', async () => {
    const { store, name, calls, send } = setUpUsers();
    await mount(store, guarded(1, name(1)));
    await send(resetAll());
    await send({ type: 'other' });
    assert.equal(calls.length, 1);
  });

  it('that has failed can be tried again while another boundary still waits', async () => {
    const { store, name, asked, refuse } = setUpUsers();
    const page = (key) => all(guarded('other', name(2)), guarded(key, name(1)));
    const { show } = await mount(store, page('a'));
    await refuse(1);
    await show(page('b'));
    assert.deepEqual(asked(), [2, 1, 1]);
  });

  it('that failed with nobody waiting is made again for a mount a second later', async () => {
    const { store, name, calls, refuse } = setUpUsers();
    const { show, text } = await mount(store, guarded(1, name(1)));
    await show(null);
    await refuse(1);
    await tick(clock, 1_000);
    await show(guarded(2, name(1)));
    assert.deepEqual([text(), calls.length], ['waiting', 2]);
  });

  it('is tried again once a second after five quick tries', async () => {
    const { store, name, calls } = setUpUsers({ reply: fail });
    const { show } = await mount(store, guarded(0, name(1)));
    for (let key = 1; key < 10; key++) await show(guarded(key, name(1)));
    assert.equal(calls.length, 6);
    await tick(clock, 1_000);
    for (const key of [10, 11]) await show(guarded(key, name(1)));
    assert.equal(calls.length, 7);
  });

  for (const [cause, actionsOf] of Object.entries<(users) => unknown[]>({
    'its entry is removed': (users) => [users.remove(1)],
    'a reset is followed at once by an invalidation': (users) => [resetAll(), users.invalidate()],
  }))
    for (const hadData of [false, true])
      it(`is made again if ${cause}, for a reader that ${hadData ? 'had data' : 'was waiting'}`, async () => {
        const { app, store, users, name, answer } = setUpUsers();
        const { text } = await mount(store, guarded(1, name(1)));
        if (hadData) await answer(1, 'Ada');
        await step(() => actionsOf(users).forEach((action) => app.dispatch(action)));
        await answer(1, 'Bob');
        assert.equal(text(), '[Bob]');
      });
});
