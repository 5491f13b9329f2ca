import assert from 'node:assert/strict';
import React, { createElement, useEffect, useLayoutEffect, useState } from 'react';
import { useDispatch, useSelector } from 'react-redux';
import { leading, resetAll } from 'typescript-fsa-routines';
import { skipToken, useQuery, useRoutine, useRun, useSuspenseQuery } from 'typescript-fsa-routines/react';
import { takeLogged } from '../support/watch.js';
import { Boundary, guarded, mount, mountActivity, mountHook, step, tick } from './dom.js';
import { clock, NOW, withTime } from './time.js';
import { all, settle, setUpUsers } from './users.js';

const fail = () => Promise.reject(new Error('no user'));
const succeed = async (id) => `user ${id}`;
const statuses = ({ renders }) => [...new Set(renders.map(({ value }) => value.status))];

describe('a mount', () => {
  withTime();

  for (const [entry, prepare] of Object.entries<(users) => unknown>({
    'that has failed': ({ app, users, refuse }) => (app.dispatch(users.load(1)).outcome(), refuse(1)),
    'that is stale': ({ app, users }) =>
      [users.set(1, 'Ada'), users.invalidate(1)].forEach((action) => app.dispatch(action)),
    'that is no longer fresh': ({ app, users }) => (app.dispatch(users.set(1, 'Ada')), clock.tick(30_000)),
  }))
    it(`is pending from its first render on an entry ${entry}, and loads it once`, async () => {
      const setting = setUpUsers();
      await prepare(setting);
      setting.calls.length = 0;
      const hook = await mountHook(setting.store, () => useQuery(setting.users, 1));
      assert.deepEqual(
        [statuses(hook), hook.renders[0].value.error, setting.asked()],
        [['pending'], undefined, [1]],
      );
    });

  it('loads again each time that a boundary is reset, to which the component has thrown the error', async () => {
    const { store, users, calls, refuse, answer } = setUpUsers();
    function User() {
      const { error, data } = useQuery(users, 1);
      if (error) throw error;
      return data ?? 'waiting';
    }
    const page = (key) => createElement(Boundary, { key }, createElement(User));
    const { text, show } = await mount(store, page(0));
    for (const attempt of [1, 2, 3]) {
      await refuse(1);
      assert.equal(text(), 'no user');
      await show(page(attempt));
      assert.deepEqual([text(), calls.length], ['waiting', attempt + 1]);
    }
    await answer(1, 'Ada');
    assert.equal(text(), 'Ada');
    takeLogged();
  });

  it('loads again each time that a new key replaces a reader whose load has failed', async () => {
    const { store, status, calls, refuse } = setUpUsers();
    const { show } = await mount(store, status(1, { key: 0 }));
    for (const key of [1, 2, 3]) {
      await refuse(1);
      await show(status(1, { key }));
    }
    assert.equal(calls.length, 4);
  });

  for (const [reply, status] of [
    [succeed, 'done'],
    [fail, 'failed'],
  ] as const)
    it(`that takes the place of two readers whose entry is just ${status} makes no request behind that status`, async () => {
      const { store, users, status: reader, calls } = setUpUsers({ reply, freshFor: 0 });
      const seen = new Set();
      const Successor = () => (seen.add(useQuery(users, 1).status), null);
      const { show } = await mount(store, all(reader(1)));
      await show(all(reader(1), reader(1)));
      await show(createElement(Successor));
      assert.deepEqual([[...seen], calls.length], [[status], 2]);
    });

  it('makes no request if its entry stops being fresh between its render and its effects', async () => {
    const { app, store, users, calls } = setUpUsers({ freshFor: 100 });
    app.dispatch(users.set(1, 'Ada'));
    const hook = await mountHook(store, () => {
      useLayoutEffect(() => void clock.tick(100), []);
      return useQuery(users, 1);
    });
    assert.deepEqual([statuses(hook), calls.length], [['done'], 0]);
  });

  for (const [pause, requests] of [
    [10_000, 1],
    [3_600_000, 2],
  ])
    (React.Activity ? it : it.skip)(
      `in an Activity that is shown ${pause} ms after its Suspense load makes ${requests - 1} more`,
      async () => {
        const { store, name, calls, answer } = setUpUsers();
        const page = guarded(1, name(1));
        const inMode = (mode) => createElement(React.Activity, { mode } as never, page);
        const { show, text } = await mount(store, inMode('hidden'));
        await answer(1, 'Ada');
        await tick(clock, pause);
        await show(inMode('visible'));
        assert.deepEqual([text(), calls.length], ['[Ada]', requests]);
      },
    );

  (React.Activity ? it : it.skip)(
    'in an Activity that is shown after its fresh entry has aged loads it',
    async () => {
      const { app, store, users, status } = setUpUsers();
      app.dispatch(users.set(1, 'Ada'));
      const page = status(1);
      const inMode = (mode) => createElement(React.Activity, { mode } as never, page);
      const { show, text } = await mount(store, inMode('hidden'));
      await tick(clock, 30_000);
      await show(inMode('visible'));
      assert.equal(text(), '[pending Ada]');
    },
  );

  it('dispatches nothing in render', async () => {
    const { app, users } = setUpUsers({ reply: succeed });
    const routine = app.createAsync('Other', succeed);
    let [isRendering, count] = [false, 0];
    const store = {
      ...app.store,
      dispatch: (action) => ((count += Number(isRendering)), app.dispatch(action)),
    };
    const mark = (value) => (isRendering = value);
    function Row({ id }) {
      mark(true);
      try {
        useRoutine(routine);
        useRun(routine, id);
        return useQuery(users, id).data + useSuspenseQuery(users, -id);
      } finally {
        mark(false);
      }
    }
    const { text } = await mount(store, guarded(1, ...[1, 2].map((id) => createElement(Row, { id }))));
    await settle();
    assert.deepEqual([text(), count], ['user 1user -1user 2user -2', 0]);
  });

  it('shares one subscription with the other rows, and reads nothing for an action of no query', async () => {
    const { app, users, status } = setUpUsers({ reply: succeed, slice: (state) => (reads++, state.users) });
    let [reads, subscriptions] = [0, 0];
    const store = { ...app.store, subscribe: (listener) => (subscriptions++, app.subscribe(listener)) };
    await mount(store, null);
    const ofProvider = subscriptions;
    const rows = Array.from({ length: 50 }, (_, id) => status(id));
    await mount(store, all(...rows));
    reads = 0;
    app.dispatch({ type: 'other' });
    assert.deepEqual([subscriptions - 2 * ofProvider, reads], [1, 1]);
    assert.equal(users.select(app.getState(), 49).data, 'user 49');
  });

  it('loads an entry that is no longer fresh beside a plain watcher, just after its answer', async () => {
    const { store, users, status, calls, answer } = setUpUsers({ freshFor: 0 });
    const stop = users.watch(store, 1);
    await answer(1, 'Ada');
    await mount(store, status(1));
    assert.equal(calls.length, 2);
    await step(stop);
  });

  it('shows no previous data where its own entry has some, or the previous has gone', async () => {
    const { store, users, status, send } = setUpUsers();
    for (const action of [users.set(1, 'Ada'), users.set(2, 'Bob'), users.invalidate(2)]) await send(action);
    const { show, text } = await mount(store, status(1, { keepPrevious: true }));
    await show(status(2, { keepPrevious: true }));
    assert.equal(text(), '[pending Bob]');
    await show(status(3, { keepPrevious: true }));
    await send(users.remove(2));
    assert.equal(text(), '[pending ]');
  });

  it('aborts the request of the previous params, and reloads nothing for the data that it keeps', async () => {
    const { store, users, status, calls, asked, send } = setUpUsers();
    for (const action of [users.set(1, 'Ada'), users.invalidate(1)]) await send(action);
    const { show } = await mount(store, status(1, { keepPrevious: true }));
    await show(status(2, { keepPrevious: true }));
    await send(users.invalidate(1));
    assert.deepEqual([asked(), calls[0].context.signal.aborted], [[1, 2], true]);
  });

  it('lets new params through a gate that the old ones held', async () => {
    const { store, status, asked } = setUpUsers({ policies: [leading()] });
    const { show } = await mount(store, status(1));
    await show(status(2));
    assert.deepEqual(asked(), [1, 2]);
  });

  it('is pending from its first render if it comes of a Suspense load whose entry is stale by then', async () => {
    const { app, store, users, name, calls } = setUpUsers();
    const { show } = await mount(store, guarded(1, name(1)));
    await show(null);
    await step(() => calls[0].resolve('Ada'));
    app.dispatch(users.invalidate(1));
    const hook = await mountHook(store, () => useQuery(users, 1));
    assert.deepEqual([statuses(hook), calls.length], [['pending'], 2]);
  });

  it('does not poll with a pollEvery of 0', async () => {
    const { store, status } = setUpUsers({ reply: succeed });
    const { text } = await mount(store, status(1, { pollEvery: 0 }));
    assert.deepEqual([text(), clock.countTimers()], ['[done user 1]', 0]);
  });

  it('is skipped by skipToken, in useQuery and in useRun', async () => {
    const { app, store, users, asked } = setUpUsers();
    const routine = app.createAsync('Other', succeed);
    const hook = await mountHook(store, (id) => [
      useQuery(users, id ?? skipToken),
      useRun(routine, id ?? skipToken),
    ]);
    assert.deepEqual([hook.value(), app.actions], [[{ status: 'idle' }, { status: 'idle' }], []]);
    await hook.rerender(1);
    assert.deepEqual([asked(), hook.value()[1].data], [[1], 'user 1']);
  });

  it('gives polls and reloads the params that were committed last, and none of a render that was thrown away', async () => {
    const { store, users, calls, send } = setUpUsers({ key: ({ id }) => id, reply: () => 'Ada' });
    function User({ token }) {
      const { data } = useQuery(users, { id: 1, token }, { pollEvery: 100 });
      if (token === 'never') throw new Promise(() => {});
      return data;
    }
    const page = (token) => guarded(1, createElement(User, { token }));
    const { show } = await mount(store, page('old'));
    await show(page('new'));
    await tick(clock, 100);
    await show(page('never'));
    await send(users.invalidate());
    assert.deepEqual(
      calls.map(({ params }) => params.token),
      ['old', 'new', 'new'],
    );
  });
});

describe('what is on show does not expire', () => {
  withTime();
  const saved = (id) => ({
    entryKey: `${id}`,
    state: { status: 'done', data: `old ${id}` },
    loadedAt: NOW - 600_000,
  });
  const state = { users: { table: [1, 2, 3, 4].map(saved) } };

  it('keeps three rows from saved state when the first loads, and drops what is not on show', async () => {
    const { store, users, status } = setUpUsers({ state, reply: fail });
    const { text } = await mount(store, all(status(1), status(2), status(3)));
    assert.equal(text(), '[failed old 1][failed old 2][failed old 3]');
    await step(() => store.dispatch(users.set(9, 'new')));
    assert.equal(text(), '[failed old 1][failed old 2][failed old 3]');
    assert.equal(users.select(store.getState(), 4).status, 'idle');
  });

  it('keeps the rows when a layout effect loads another entry before the rows have begun to watch', async () => {
    const { store, users, status } = setUpUsers({ state, reply: fail });
    function Prefetch() {
      const dispatch: any = useDispatch();
      useLayoutEffect(() => void dispatch(users.load(9)).outcome(), [dispatch]);
      return null;
    }
    const { text } = await mount(store, all(createElement(Prefetch), status(1)));
    assert.equal(text(), '[failed old 1]');
  });

  // It came with React 19.2.
  if (React.Activity)
    it('keeps three rows that an Activity shows again after ten minutes, without rendering them', async () => {
      const { app, store, users, status } = setUpUsers({ reply: fail });
      for (const id of [1, 2, 3]) app.dispatch(users.set(id, id));
      const { text, turn } = await mountActivity(store, all(status(1), status(2), status(3)));
      await turn('hidden');
      await tick(clock, 600_000);
      await turn('visible');
      assert.equal(text(), '[failed 1][failed 2][failed 3]');
    });

  it('keeps an entry while a sibling is suspended', async () => {
    const { store, status, name, answer } = setUpUsers({ state });
    const { text } = await mount(store, guarded(1, status(1), name(2), name(9)));
    await answer(9, 'Eve');
    assert.equal(text(), '[pending old 1][old 2][Eve]');
  });

  it('keeps an entry while keepPrevious shows it, however long the next takes', async () => {
    const { store, users, status, answer, send } = setUpUsers({ keepFor: 0 });
    const { text, show } = await mount(store, status(1, { keepPrevious: true }));
    await answer(1, 'Ada');
    await show(status(2, { keepPrevious: true }));
    await tick(clock, 600_000);
    await send(users.set(3, 'Eve'));
    assert.equal(text(), '[pending Ada]');
  });
});

describe('mounts keep no loop going', () => {
  withTime();

  /** Mounts its child one effect after the entry has stopped loading. */
  function lateParent(useStatus, child) {
    function Parent() {
      const isPending = useStatus() === 'pending';
      const [isReady, setReady] = useState(false);
      useEffect(() => void Promise.resolve().then(() => setReady(!isPending)), [isPending]);
      return isReady && !isPending ? child : 'spinner';
    }
    return createElement(Parent);
  }

  for (const [reply, text] of [
    [fail, '[failed ]'],
    [succeed, '[done user 1]'],
  ] as const) {
    it(`stops at two requests if a watching parent mounts a reader one effect after their entry is ${text}`, async () => {
      const slowly = (id) => new Promise((resolve) => setTimeout(resolve, 50)).then(() => reply(id));
      const { store, users, status, calls } = setUpUsers({ reply: slowly, freshFor: 0 });
      const page = await mount(
        store,
        lateParent(() => useQuery(users, 1).status, status(1)),
      );
      for (let round = 0; round < 40; round++) await tick(clock, 50);
      assert.deepEqual([page.text(), calls.length], [text, 2]);
    });

    it(`stops requesting if a parent that only selects hides the one reader until their entry is ${text}`, async () => {
      const slowly = (id) => new Promise(setImmediate).then(() => reply(id));
      const { store, users, status, calls } = setUpUsers({ reply: slowly, freshFor: 0 });
      const Parent = () =>
        useSelector((root: any) => users.select(root, 1).status) === 'pending' ? 'spinner' : status(1);
      const page = await mount(store, createElement(Parent));
      await settle();
      await settle();
      assert.equal(page.text(), text);
      assert.ok(calls.length <= 100, `${calls.length} requests`);
    });
  }

  it('still loads for a reader that joins others after a set, whatever the last such reader has caused', async () => {
    const { store, users, status, calls, send } = setUpUsers({ reply: succeed, freshFor: 0 });
    const { show } = await mount(store, all(status(1)));
    await show(all(status(1), status(1, { key: 1 })));
    await send(users.set(1, 'Eve'));
    await show(all(status(1), status(1, { key: 2 })));
    assert.equal(calls.length, 3);
  });

  it('loads again for a reader that joins others after a second, or after a reset', async () => {
    const { store, status, calls, send } = setUpUsers({ reply: fail });
    const page = (key) => all(status(1), status(1, { key }));
    const { show, text } = await mount(store, all(status(1)));
    const counts: number[] = [];
    for (const [key, pause] of [0, 999, 1, 0].entries()) {
      clock.tick(pause);
      await show(page(key));
      counts.push(calls.length);
    }
    assert.deepEqual([counts, text()], [[2, 2, 3, 3], '[failed ][failed ]']);
    await send(resetAll());
    await show(page('next user'));
    assert.equal(calls.length, 4);
  });

  it('makes no request for mounts that come of a Suspense load, however long a sibling takes, but loads for the next mount', async () => {
    const { store, name, status, asked, answer } = setUpUsers({ freshFor: 0 });
    const { show, text } = await mount(store, guarded(1, name(1), status(1), name(2)));
    await answer(1, 'Ada');
    await tick(clock, 10_000);
    await answer(2, 'Bob');
    assert.deepEqual([text(), asked()], ['[Ada][done Ada][Bob]', [1, 2]]);
    await show(guarded(2, name(1)));
    assert.deepEqual(asked(), [1, 2, 1]);
  });
});
