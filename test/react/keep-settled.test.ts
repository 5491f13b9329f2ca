import assert from 'node:assert/strict';
import { createElement } from 'react';
import { renderToString } from 'react-dom/server';
import { combineReducers } from 'redux';
import { abortAll, actionCreatorFactory, asyncFactory, resetAll } from 'typescript-fsa-routines';
import {
  createPagedQuery,
  createQuery,
  dehydrate,
  optimistic,
  setActive,
} from 'typescript-fsa-routines/query';
import { usePagedQuery, useQueries, useQuery, useRoutine } from 'typescript-fsa-routines/react';
import { createApp, itInFullBuild, itRefusesInFullBuild, manualWorker, never } from '../support/app.js';
import { guarded, inApp, mount, mountHook, step, tick } from './dom.js';
import { throughJson, under } from './hydration/set-up.js';
import { clock, withTime } from './time.js';
import { setUpUsers } from './users.js';

const createAsync = asyncFactory(actionCreatorFactory());
const textOf = ({ status, data, error }) => [status, data, error?.message].filter(Boolean).join(' ');
const withoutRepeats = (texts) => texts.filter((text, place) => text !== texts[place - 1]);
const seenBy = (hook) => withoutRepeats(hook.renders.map(({ value }) => textOf(value)));

/** Mounts a reader of user 1. `read` mounts another. */
async function setUp(options?, hookOptions?) {
  const world = setUpUsers({ keepSettled: true, ...options });
  const read = () => mountHook(world.store, (id) => useQuery(world.users, id, hookOptions), 1);
  const hook = await read();
  return {
    ...world,
    read,
    hook,
    seen: () => seenBy(hook),
    reload: () => world.send(world.users.invalidate(1)),
    stored: () => textOf(world.users.select(world.store.getState(), 1) as never),
  };
}

/** The first load has failed, and a second is in flight. */
async function setUpRetry(options?) {
  const world = await setUp(options);
  await world.refuse(1);
  await world.reload();
  assert.deepEqual([world.seen(), world.stored()], [['pending', 'failed no user'], 'pending']);
  return world;
}

describe('keepSettled', () => {
  withTime();

  for (const [keepSettled, expected] of [
    [true, ['pending', 'done Ada', 'done Eve']],
    [false, ['pending', 'done Ada', 'pending Ada', 'done Eve']],
    [undefined, ['pending', 'done Ada', 'pending Ada', 'done Eve']],
  ])
    it(`${keepSettled ? 'hides' : 'shows'} a reload when it is ${keepSettled}, and select shows it`, async () => {
      const { answer, reload, seen, stored, asked } = await setUp({ keepSettled });
      await answer(1, 'Ada');
      await reload();
      assert.equal(stored(), 'pending Ada');
      await answer(1, 'Eve');
      assert.deepEqual([seen(), asked()], [expected, [1, 1]]);
    });

  for (const data of [{ name: 'Ada' }, null, undefined])
    it(`renders nothing for a reload that answers ${JSON.stringify(data)} again`, async () => {
      const { answer, reload, hook, asked } = await setUp();
      await answer(1, data);
      const [before, count] = [hook.value(), hook.renders.length];
      await reload();
      await hook.rerender(1);
      assert.equal(hook.value(), before);
      const countInReload = hook.renders.length;
      await answer(1, data && { ...data });
      assert.deepEqual([hook.renders.length, asked(), before.status], [countInReload, [1, 1], 'done']);
      assert.ok(hook.renders.slice(count).every(({ value }) => value === before));
    });

  it('keeps typed text under a gate on done', async () => {
    const { store, users, answer, reload } = await setUp();
    const Gate = () => (useQuery(users, 1).status === 'done' ? createElement('input') : null);
    const { container } = await mount(store, createElement(Gate));
    await answer(1, 'Ada');
    container.querySelector('input').value = 'typed';
    await reload();
    await answer(1, 'Eve');
    assert.equal(container.querySelector('input').value, 'typed');
  });

  it('keeps a failure on show through each poll, until one succeeds', async () => {
    const { answer, refuse, seen, hook, asked } = await setUp({}, { pollEvery: 100 });
    await answer(1, 'Ada');
    await tick(clock, 100);
    await refuse(1, new Error('down'));
    const count = hook.renders.length;
    await tick(clock, 100);
    assert.deepEqual([hook.renders.length, asked().length], [count, 3]);
    await refuse(1, new Error('still down'));
    await tick(clock, 100);
    await answer(1, 'Eve');
    await tick(clock, 100);
    assert.deepEqual(seen(), ['pending', 'done Ada', 'failed Ada down', 'failed Ada still down', 'done Eve']);
    assert.equal(asked().length, 5);
  });

  it('gives a hook that mounts in mid-request the same named failure as the others', async () => {
    const { hook, read, asked } = await setUpRetry({ failures: { missing: { message: 'no user' } } });
    const late = await read();
    assert.equal(hook.value().failure, 'missing');
    for (const { value } of late.renders) assert.deepEqual(value, hook.value());
    assert.deepEqual(asked(), [1, 1]);
  });

  it('keeps a failure with the data now on show, pushed or optimistic', async () => {
    const { users, answer, refuse, reload, send, seen, stored } = await setUp();
    const rename = createAsync('Rename', never).with(
      optimistic(users, { entry: () => 1, apply: () => 'Zoe', idempotent: true }),
    );
    await answer(1, 'Ada');
    await reload();
    await refuse(1);
    await reload();
    await send(users.update(1, () => 'Eve', { idempotent: true }));
    await send(rename());
    assert.deepEqual(seen().slice(2), ['failed Ada no user', 'failed Eve no user', 'failed Zoe no user']);
    assert.equal(stored(), 'pending Zoe');
  });

  it('keeps a failure while its retry is restarted', async () => {
    const { reload, answer, seen, asked } = await setUpRetry();
    await reload();
    await answer(1, 'Ada');
    assert.deepEqual([seen().slice(2), asked()], [['done Ada'], [1, 1, 1]]);
  });

  it('keeps a failure that came with saved state', async () => {
    const earlier = await setUp();
    await earlier.refuse(1);
    const { seen, stored } = await setUp({ state: throughJson(earlier.store.getState()) });
    assert.deepEqual([seen(), stored()], [['failed no user'], 'pending']);
  });

  for (const [title, actionOf] of [
    ['a reset', () => resetAll()],
    ['a removal', (users) => users.remove(1)],
    ['an aborted retry', () => abortAll()],
  ] as const)
    it(`forgets a failure after ${title}`, async () => {
      const { users, send, read, hook, stored } = await setUpRetry();
      await send(actionOf(users));
      assert.notEqual(hook.value().status, 'failed');
      await tick(clock, 5000);
      const late = await read();
      assert.deepEqual([seenBy(late), textOf(hook.value()), stored()], [['pending'], 'pending', 'pending']);
    });

  it('forgets a failure when a snapshot brings the first data', async () => {
    const { store, status, seen, stored } = await setUpRetry();
    const { text } = await mount(store, under(snapshotAged(0), status(1)));
    assert.deepEqual([text(), seen().slice(2), stored()], ['[done Sue]', ['done Sue'], 'pending Sue']);
  });

  it('does not go back to a failure once a newer snapshot has been shown', async () => {
    const { store, users, answer, refuse, reload, seen, stored } = await setUp();
    await answer(1, 'Ada');
    await tick(clock, 10);
    await reload();
    await refuse(1);
    await reload();
    await tick(clock, 20_000);
    const texts = [];
    const Reader = () => (texts.push(textOf(useQuery(users, 1) as never)), null);
    await mount(store, under(snapshotAged(0), createElement(Reader)));
    assert.deepEqual(
      [withoutRepeats(texts), seen().at(-1), stored()],
      [['done Sue'], 'done Sue', 'pending Sue'],
    );
  });

  it('is done at once with a stale snapshot, and reloads', async () => {
    const { store, users, asked } = setUpUsers({ keepSettled: true });
    const texts = [];
    const Reader = () => (texts.push(textOf(useQuery(users, 1) as never)), null);
    await mount(store, under(snapshotAged(60_000), createElement(Reader)));
    assert.deepEqual([withoutRepeats(texts), asked()], [['done Sue'], [1]]);
  });

  it('is done at once on a remount, and reloads', async () => {
    const { answer, hook, read, asked } = await setUp();
    await answer(1, 'Ada');
    await hook.unmount();
    await tick(clock, 60_000);
    const again = await read();
    await answer(1, 'Eve');
    assert.deepEqual(
      [seenBy(again), asked()],
      [
        ['done Ada', 'done Eve'],
        [1, 1],
      ],
    );
  });

  for (const keepPrevious of [false, true])
    it(`shows ${keepPrevious ? 'only the old data, under keepPrevious,' : 'nothing old'} for new params`, async () => {
      const { answer, reload, refuse, hook, seen } = await setUp({}, { keepPrevious });
      await answer(1, 'Ada');
      await reload();
      await refuse(1);
      await hook.rerender(2);
      await answer(2, 'Bob');
      assert.deepEqual(seen().slice(3), [keepPrevious ? 'pending Ada' : 'pending', 'done Bob']);
    });

  it('renders a reloading entry as done on a server, and hydrates that markup', async () => {
    const { store, status, answer, reload } = await setUp();
    await answer(1, 'Ada');
    await reload();
    const html = renderToString(inApp(store, status(1)));
    // React 18.0 writes a comment between texts.
    const markup = html.replaceAll('<!-- -->', '');
    assert.deepEqual([markup, (await mount(store, status(1), html)).text()], ['[done Ada]', '[done Ada]']);
  });

  it('leaves useSuspenseQuery waiting for a retry, and useRoutine showing it', async () => {
    const { store, users, name, refuse, answer, seen } = await setUp();
    await refuse(1);
    const button = await mountHook(store, () => useRoutine(users.load));
    await step(() => button.value()[0](1));
    const { text } = await mount(store, guarded(1, name(1)));
    assert.deepEqual(
      [text(), button.value()[1].status, seen().at(-1)],
      ['waiting', 'pending', 'failed no user'],
    );
    await answer(1, 'Ada');
    await tick(clock, 1000);
    assert.equal(text(), '[Ada]');
  });

  it('does not make a mounted useSuspenseQuery throw a failure that is being retried', async () => {
    const { store, users, name, answer, refuse, send, asked } = setUpUsers({ keepSettled: true });
    await send(users.set(1, 'Ada'));
    const { text } = await mount(store, guarded(1, name(1)));
    await send(users.remove(1));
    // A request that fails after the page has been away is made again at once.
    await send(setActive(false));
    await send(setActive(true));
    await refuse(1);
    await answer(1, 'Eve');
    await tick(clock, 1000);
    assert.deepEqual([text(), asked()], ['[Eve]', [1, 1]]);
  });

  it('gives useQueries the same array while its entries reload', async () => {
    const { store, users, answer, refuse, send, asked } = setUpUsers({ keepSettled: true });
    const hook = await mountHook(store, () => useQueries(users, [1, 2, 3]));
    await answer(1, 'Ada');
    await refuse(2);
    const count = hook.renders.length;
    await send(users.invalidate(1));
    await send(users.invalidate(2));
    await answer(1, 'Ada');
    assert.deepEqual([hook.renders.length, asked()], [count, [1, 2, 3, 1, 2]]);
    assert.deepEqual(hook.value().map(textOf), ['done Ada', 'failed no user', 'pending']);
    await answer(2, 'Bob');
    assert.deepEqual(hook.value().map(textOf), ['done Ada', 'done Bob', 'pending']);
  });

  it('keeps usePagedQuery settled, while isLoadingMore follows the next page', async () => {
    const worker = manualWorker();
    const feeds = createPagedQuery('feeds', createAsync('Feed', worker) as any, {
      next: (page: any) => page.length,
      merge: (rows: any, { result }: any) => rows + result,
      keepSettled: true,
    }) as any;
    const { store } = createApp({ reducer: combineReducers({ feeds: feeds.reducer }) as never });
    const hook = await mountHook(store, () => usePagedQuery(feeds, {}));
    await step(() => worker.calls[0].resolve('a'));
    await step(() => hook.value().more());
    await step(() => worker.calls[1].reject(new Error('down')));
    await step(() => hook.value().more({ type: 'click' }));
    await step(() => worker.calls[2].resolve('b'));
    assert.deepEqual(
      withoutRepeats(hook.renders.map(({ value }) => textOf(value) + (value.isLoadingMore ? '…' : ''))),
      ['pending', 'done a', 'done a…', 'failed a down', 'failed a down…', 'done ab'],
    );
  });

  it('takes params that have a field of that name for params', async () => {
    const { store, users, asked } = setUpUsers();
    await mountHook(store, () => useQuery(users, { keepSettled: true }));
    assert.deepEqual(asked(), [{ keepSettled: true }]);
  });

  itInFullBuild('is refused as an option of a hook', () => {
    const { store, status } = setUpUsers();
    assert.throws(() => renderToString(inApp(store, status(1, { keepSettled: true }))), {
      message: "useQuery: expected one of skip, pollEvery, keepPrevious, got 'keepSettled'",
    });
  });

  const routine: any = createAsync('Any', never);
  itRefusesInFullBuild([
    [
      () => createQuery('a', routine, { keepSettled: 'yes' as never }),
      "createQuery: expected keepSettled to be true or false, got 'yes'",
    ],
    [
      () => createPagedQuery('a', routine, { next: never, merge: never, keepSettled: 1 } as never),
      'createPagedQuery: expected keepSettled to be true or false, got 1',
    ],
  ]);
});

/** What a server sends of user 1, whom it loaded `age` ms ago. */
function snapshotAged(age) {
  const { app, users } = setUpUsers();
  clock.setSystemTime(Date.now() - age);
  app.dispatch(users.set(1, 'Sue'));
  clock.setSystemTime(Date.now() + age);
  return throughJson(app.dispatch(dehydrate()));
}
