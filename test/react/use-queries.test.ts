import assert from 'node:assert/strict';
import React, { createElement, startTransition, Suspense, useState } from 'react';
import { renderToString } from 'react-dom/server';
import { queue, resetAll } from 'typescript-fsa-routines';
import { dehydrate } from 'typescript-fsa-routines/query';
import { Hydrate, skipToken, useQueries } from 'typescript-fsa-routines/react';
import { itInFullBuild } from '../support/app.js';
import { flush, takeLogged } from '../support/watch.js';
import { inApp, mount, mountActivity, mountHook, step, tick } from './dom.js';
import { clock, withTime } from './time.js';
import { all, setUpUsers, settle } from './users.js';

const reply = async (id) => `user ${id}`;
const textOf = (states) => states.map(({ status, data }) => (data ? `${status} ${data}` : status)).join(', ');

function setUpList(options?) {
  const world = setUpUsers(options);
  const List = ({ ids, ...rest }) => `[${textOf(useQueries(world.users, ids, rest))}]`;
  return {
    ...world,
    aborted: () => world.calls.filter(({ context }) => context.signal.aborted).map(({ params }) => params),
    list: (ids, props = {}) => createElement(List, { ids, ...props }),
  };
}

async function setUp(ids, options?) {
  const world = setUpList(options);
  const hook = await mountHook(world.store, ([list, given]) => useQueries(world.users, list, given), [ids]);
  return {
    ...world,
    hook,
    shown: () => textOf(hook.value()),
    seen: () => [...new Set(hook.renders.map(({ value }) => textOf(value)))],
    change: (...args) => hook.rerender(args),
  };
}

describe('useQueries', () => {
  withTime();

  it('is pending from its first render, and shows each answer and failure in its place', async () => {
    const { seen, answer, refuse, asked, aborted } = await setUp([1, 2]);
    await answer(2, 'Bob');
    await refuse(1);
    assert.deepEqual(seen(), ['pending, pending', 'pending, done Bob', 'failed, done Bob']);
    assert.deepEqual([asked(), aborted()], [[1, 2], []]);
  });

  it('loads only what joins the list, and aborts only what leaves it', async () => {
    const { change, shown, answer, asked, aborted, hook } = await setUp([1, 2, 3], { freshFor: 0 });
    await answer(1, 'Ada');
    await change([4, 1, 3]);
    assert.deepEqual([shown(), asked(), aborted()], ['pending, done Ada, pending', [1, 2, 3, 4], [2]]);
    await answer(3, 'Cy');
    assert.equal(shown(), 'pending, done Ada, done Cy');
    await hook.unmount();
    assert.deepEqual(aborted(), [2, 4]);
  });

  it('reorders its states with no request, not even for an entry that has failed or is not fresh', async () => {
    const { change, hook, answer, refuse, asked } = await setUp([1, 2], { freshFor: 0 });
    await answer(1, 'Ada');
    await refuse(2);
    const [first, second] = hook.value();
    await tick(clock, 5_000);
    await change([2, 1]);
    assert.ok(hook.value()[0] === second && hook.value()[1] === first);
    assert.deepEqual(asked(), [1, 2]);
  });

  it('shares one request and one state between equal params, until the last of them leaves', async () => {
    const { change, hook, answer, shown, asked, aborted } = await setUp([1, 2, 1]);
    await change([2, 1]);
    await change([1, 1]);
    await answer(1, 'Ada');
    assert.deepEqual([shown(), asked(), aborted()], ['done Ada, done Ada', [1, 2], [2]]);
    assert.equal(hook.value()[0], hook.value()[1]);
  });

  it('gives the same array for a list that is new in every render, until a state changes', async () => {
    const { change, hook, calls, send, users } = await setUp([{ id: 1 }, { id: 2 }]);
    await step(() => calls.forEach(({ resolve }) => resolve('name')));
    const before = hook.value();
    await change([{ id: 1 }, { id: 2 }], { pollEvery: 9_000 });
    assert.equal(hook.value(), before);
    await send(users.set({ id: 2 }, 'Bob'));
    assert.deepEqual([textOf(before), textOf(hook.value())], ['done name, done name', 'done name, done Bob']);
    assert.deepEqual([hook.value()[0] === before[0], calls.length], [true, 2]);
  });

  it('does not render for an entry that is not in its list, or has left it', async () => {
    const { change, hook, send, users } = await setUp([1, 2], { reply });
    await change([1]);
    const count = hook.renders.length;
    await send(users.set(2, 'Bob'));
    await send(users.set(3, 'Cy'));
    assert.equal(hook.renders.length, count);
  });

  it('follows a list, and params, that are changed in place', async () => {
    const params = { id: 1 };
    const ids: unknown[] = [params];
    const { change, shown } = await setUp(ids, { reply: async (given) => `user ${given.id ?? given}` });
    params.id = 2;
    ids.push(3);
    await change(ids);
    assert.equal(shown(), 'done user 2, done user 3');
  });

  it('reloads an invalidated entry with the params that were committed last', async () => {
    const { change, send, users, asked } = await setUp([{ id: 1, token: 'a' }], {
      reply,
      key: ({ id }) => id,
    });
    await change([{ id: 1, token: 'b' }]);
    await send(users.invalidate());
    assert.deepEqual(
      asked().map(({ token }) => token),
      ['a', 'b'],
    );
  });

  it('gives one empty array for an empty list and for skipToken', async () => {
    const { change, hook, asked } = await setUp([]);
    const empty = hook.value();
    await change(skipToken);
    assert.equal(hook.value(), empty);
    assert.deepEqual([empty, asked()], [[], []]);
  });

  it('is idle in the place of a skipToken', async () => {
    const { change, shown, asked } = await setUp([skipToken, 2, skipToken], { reply });
    assert.equal(shown(), 'idle, done user 2, idle');
    await change([1, skipToken, skipToken]);
    assert.deepEqual([shown(), asked()], ['done user 1, idle, idle', [2, 1]]);
  });

  it('with skip, aborts its requests, is idle in every place and does not read the params', async () => {
    const { change, shown, asked, aborted } = await setUp([1]);
    await change([1, () => 'no key'], { skip: true });
    assert.deepEqual([shown(), aborted()], ['idle, idle', [1]]);
    await change(undefined, { skip: true });
    assert.equal(shown(), '');
    await change([1], { skip: false });
    assert.deepEqual([shown(), asked()], ['pending', [1, 1]]);
  });

  it('polls each entry for as long as it is in the list, and takes a new interval with no request', async () => {
    const { change, asked } = await setUp([1, 2], { reply });
    await change([1, 2], { pollEvery: 100 });
    assert.deepEqual(asked(), [1, 2]);
    await tick(clock, 100);
    await change([2], { pollEvery: 100 });
    await tick(clock, 100);
    await change([2]);
    await tick(clock, 1_000);
    assert.deepEqual(asked(), [1, 2, 1, 2, 2]);
  });

  it('keeps the request of an id that moves to another list, or to a useQuery', async () => {
    const { store, list, status, answer, asked, aborted } = setUpList();
    const { show, text } = await mount(store, all(list([1]), list([2, 3])));
    await show(all(list([2]), list([1]), status(3)));
    for (const id of [1, 2, 3]) await answer(id, id);
    assert.deepEqual([text(), asked(), aborted()], ['[done 2][done 1][done 3]', [1, 2, 3], []]);
  });

  it("obeys its routine's queue, where an id that leaves gives up its turn", async () => {
    const { change, answer, asked } = await setUp([1, 2, 3], { policies: [queue()] });
    await change([1, 3]);
    await answer(1, 'Ada');
    assert.deepEqual(asked(), [1, 3]);
  });

  it('is idle after resetAll, and loads nothing until an id joins or is invalidated', async () => {
    const { change, shown, send, users, asked } = await setUp([1, 2], { reply });
    await send(resetAll());
    await change([2, 1]);
    assert.deepEqual([shown(), asked()], ['idle, idle', [1, 2]]);
    await change([2, 1, 3]);
    await send(users.invalidate(1));
    assert.equal(shown(), 'idle, done user 1, done user 3');
  });

  it('moves to another store', async () => {
    const { hook, shown, aborted } = await setUp([1]);
    const other = setUpUsers();
    other.app.dispatch(other.users.set(1, 'Ada'));
    await hook.rerender([[1]], other.store);
    assert.deepEqual([shown(), aborted()], ['done Ada', [1]]);
  });

  it('goes on with the list on screen while a transition to another is suspended', async () => {
    const { store, list, answer, asked } = setUpList();
    const forever = new Promise(() => {});
    function Stuck(): never {
      throw forever;
    }
    const page = { move: () => {} };
    const expose = (setMoved) => (page.move = () => startTransition(() => setMoved(true)));
    function Page() {
      const [isMoved, setMoved] = useState(false);
      expose(setMoved);
      return all(list(isMoved ? [2, 3] : [1, 2]), isMoved && createElement(Stuck));
    }
    const { text } = await mount(store, createElement(Suspense, null, createElement(Page)));
    await step(page.move);
    await answer(1, 'Ada');
    await answer(2, 'Bob');
    assert.deepEqual([text(), asked()], ['[done Ada, done Bob]', [1, 2]]);
  });

  (React.Activity ? it : it.skip)(
    'loads nothing while an Activity hides it, and catches up when shown',
    async () => {
      const { store, list, send, users, answer, asked, aborted } = setUpList();
      const { text, turn } = await mountActivity(store, list([1, 2]));
      await answer(1, 'Ada');
      await turn('hidden');
      await turn('hidden', list([1, 3]));
      await send(users.set(1, 'Ann'));
      assert.deepEqual([asked(), aborted()], [[1, 2], [2]]);
      await turn('visible');
      await answer(3, 'Cy');
      assert.deepEqual([text(), asked()], ['[done Ann, done Cy]', [1, 2, 3]]);
    },
  );

  it('renders on a server with no request, and hydrates beneath Hydrate, asking only for the rest', async () => {
    const server = setUpList({ reply });
    await server.app.dispatch(server.users.load(1));
    const snapshot = JSON.parse(JSON.stringify(server.app.dispatch(dehydrate())));
    const page = ({ list }) => createElement(Hydrate, { snapshot }, all(list([1, 2, skipToken])));
    const renderer = setUpList({ reply });
    const html = renderToString(inApp(renderer.store, page(renderer)));
    await flush();
    assert.deepEqual([html, renderer.asked()], ['<div>[done user 1, pending, idle]</div>', []]);

    const browser = setUpList({ reply });
    const { text } = await mount(browser.store, page(browser), html);
    assert.deepEqual([text(), browser.asked()], ['[done user 1, done user 2, idle]', [2]]);
  });

  it("has a later snapshot's data in the render that brings it", async () => {
    const server = setUpList({ reply });
    const first = server.app.dispatch(dehydrate());
    for (const id of [1, 2]) await server.app.dispatch(server.users.load(id));
    const second = server.app.dispatch(dehydrate());
    const { store, users, asked } = setUpList();
    const seen = new Set();
    const List = ({ ids }) => (seen.add(textOf(useQueries(users, ids))), null);
    const page = (snapshot, ids) => createElement(Hydrate, { snapshot }, createElement(List, { ids }));
    const { show } = await mount(store, page(first, [1]));
    await show(page(second, [1, 2]));
    assert.deepEqual([[...seen].slice(0, 2), asked()], [['pending', 'done user 1, done user 2'], [1]]);
  });

  it('logs once that params are new in every render, however many they are', async () => {
    const { store, users } = setUpUsers({ reply });
    let count = 0;
    const next = () => ++count;
    await mountHook(store, () => useQueries(users, [0, next(), next()]));
    await settle();
    assert.deepEqual(
      takeLogged().map(([message]) => /new in every render/.test(message)),
      [true],
    );
  });

  it('logs nothing for a list that grows with each answer', async () => {
    const { store, users, asked } = setUpUsers({ reply });
    await mountHook(store, () => {
      const [ids, setIds] = useState([0]);
      const states = useQueries(users, ids);
      if (ids.length < 150 && states.at(-1).status === 'done') setIds([...ids, ids.length]);
    });
    await settle();
    assert.deepEqual([asked().length, takeLogged()], [150, []]);
  });

  it('refuses params that are not in an array', () => {
    const { store, list } = setUpList();
    assert.throws(
      () => renderToString(inApp(store, list(undefined))),
      /useQueries: expected an array of params/,
    );
  });

  itInFullBuild('refuses an option that it does not have', () => {
    const { store, list } = setUpList();
    assert.throws(
      () => renderToString(inApp(store, list([1], { keepPrevious: true }))),
      /useQueries: expected one of skip, pollEvery/,
    );
  });
});
