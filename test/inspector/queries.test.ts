import assert from 'node:assert/strict';
import { createElement } from 'react';
import { combineReducers } from 'redux';
import { actionCreatorFactory } from 'typescript-fsa';
import { asyncFactory, resetAll } from 'typescript-fsa-routines';
import { createPagedQuery, createQuery, optimistic } from 'typescript-fsa-routines/query';
import { useQuery } from 'typescript-fsa-routines/react';
import { step } from '../react/dom.js';
import { createApp, manualWorker, never } from '../support/app.js';
import { inline, inspect, together, withInspector } from './set-up.js';

const createAsync = (type, worker): any => asyncFactory(actionCreatorFactory())(type, worker);
const appWith = (query, options = {}) =>
  createApp({ reducer: combineReducers({ [query.reducerPath]: query.reducer }), ...options });

async function inspectUsers({ derive = (routine) => routine, options = {} } = {}) {
  const worker = manualWorker();
  const fetchUser = derive(createAsync('FetchUser', worker));
  const users: any = createQuery('users', fetchUser, options);
  const answer = (value) => step(() => worker.calls.at(-1).resolve(value));
  return { ...(await inspect(appWith(users))), users, fetchUser, worker, answer };
}

async function inspectFeed(options = {}) {
  const worker = manualWorker();
  const feed: any = createPagedQuery('feed', createAsync('FetchFeed', worker), {
    next: (page: any) => page.next,
    merge: (_data, { result }) => result,
    ...options,
  });
  const answer = (value) => step(() => worker.calls.at(-1).resolve(value));
  return { ...(await inspect(appWith(feed))), feed, answer };
}

describe("the inspector's queries", () => {
  withInspector();

  it('follows an entry from pending to fresh to stale, with its age', async () => {
    const { answer, call, entries, users, wait } = await inspectUsers({ options: { freshFor: 3_000 } });
    await call(users.load({ id: 7 }));
    assert.deepEqual(entries(), ['{ id: 7 } pending 0 watchers']);
    await answer('Ada');
    await wait(2_000);
    assert.deepEqual(entries(), ['{ id: 7 } done fresh · 2 s old · 0 watchers']);
    await wait(1_000);
    assert.deepEqual(entries(), ['{ id: 7 } done stale · 3 s old · 0 watchers']);
  });

  it('counts watchers, also when one comes or goes with no action', async () => {
    const { app, call, entries, users, wait } = await inspectUsers();
    await call(users.set(7, 'Ada'));
    const stops = [users.watch(app.store, 7), users.watch(app.store, 7)];
    await wait(1_000);
    assert.match(entries()[0]!, /2 watchers$/);
    stops[0]();
    await wait(1_000);
    assert.match(entries()[0]!, /1 watcher$/);
    stops[1]();
  });

  it('counts pending changes, and shows the data with them only once the entry is opened', async () => {
    const { call, entries, everything, text, users } = await inspectUsers();
    const rename = createAsync('Rename', never).with(
      optimistic(users, { entry: () => 7, apply: () => ({ name: 'Grace' }) }),
    );
    await call(users.set(7, { name: 'Ada' }), rename());
    assert.match(entries()[0]!, /1 pending change$/);
    assert.doesNotMatch(text(), /Grace/);
    assert.match(await everything(), /\{\n {2}name: "Grace"\n\}/);
  });

  it("shows a failed entry's named failure, and its message once it is opened", async () => {
    const { call, entries, everything, users, worker } = await inspectUsers({
      derive: (routine) => routine.failures({ missing: { status: 404 } }),
    });
    await call(users.load(7));
    await step(() => worker.calls[0].reject({ status: 404, message: 'No such user' }));
    assert.deepEqual(entries(), ['7 failed missing · 0 watchers']);
    assert.match(await everything(), /Error: No such user\nNo data/);
  });

  it('invalidates one entry by its button, which reloads it if it is watched', async () => {
    const { call, entries, press, show, users, worker } = await inspectUsers();
    await call(users.set(1, 'Ada'), users.set(2, 'Grace'));
    const Reader = () => (useQuery(users, 2), null);
    await show(together(inline, createElement(Reader)));
    await press('Invalidate users 1');
    assert.deepEqual([entries()[0], worker.calls.length], ['1 done stale · 0 watchers', 0]);
    await press('Invalidate users 2');
    assert.match(entries()[1]!, /^2 pending .*1 watcher$/);
    assert.deepEqual(
      worker.calls.map(({ params }) => params),
      [2],
    );
  });

  it('removes one entry by its button, also of a query with a key', async () => {
    const { app, call, entries, press, users } = await inspectUsers({ options: { key: ({ id }) => id } });
    await call(users.set({ id: 1 }, 'Ada'), users.set({ id: 2 }, 'Grace'));
    await press('Remove users 1');
    assert.deepEqual(entries(), ['2 done fresh · 0 s old · 0 watchers']);
    assert.equal(users.select(app.getState(), { id: 1 }).status, 'idle');
  });

  it('shows entries that came with saved state, dispatches nothing for them, and drops them on a reset', async () => {
    const users: any = createQuery('users', createAsync('FetchUser', never));
    const before = appWith(users);
    before.dispatch(users.set(undefined, 'Ada'));
    const seen: unknown[] = [];
    const spy = () => (next) => (action) => (seen.push(action), next(action));
    const { call, entries, everything, wait } = await inspect(
      appWith(users, { state: before.getState(), before: [spy] }),
    );
    await everything();
    await wait(1_000);
    assert.deepEqual([entries(), seen], [['(no params) done fresh · 1 s old · 0 watchers'], []]);
    await call(resetAll());
    assert.deepEqual(entries(), []);
  });

  it('draws 50 entries at a time in the order of their keys, and filters among them all', async () => {
    const { call, entries, press, text, type, users } = await inspectUsers();
    await call(...Array.from({ length: 120 }, (_, index) => users.set(119 - index, 'x')));
    const ids = () => entries().map((row) => parseInt(row));
    assert.deepEqual(ids(), [...Array(50).keys()]);
    await press('Show 50 more');
    await press('Show 20 more');
    assert.deepEqual(ids(), [...Array(120).keys()]);
    await type('Filter entries', '119');
    assert.deepEqual(ids(), [119]);
    await type('Filter entries', 'USERS');
    assert.equal(ids().length, 120);
    await type('Filter entries', 'nobody');
    assert.match(text(), /No entry fits/);
  });

  it('shows markup in a key and in data as text', async () => {
    const { all, call, everything, text, users } = await inspectUsers();
    await call(users.set('<b>key</b>', '<b>data</b>'));
    await everything();
    assert.match(text(), /<b>key<\/b>.*<b>data<\/b>/);
    assert.deepEqual(all('b'), []);
  });

  it('shows a request under the load that caused it, and says when the cache answers a load', async () => {
    const { answer, call, fetchUser, runs, users, wait } = await inspectUsers();
    await call(users.load(7), users.load(7));
    assert.deepEqual(runs(), [
      'users.load 7 waiting for its request 0 ms',
      '> FetchUser 7 running request of users 0 ms',
      'users.load 7 waiting for its request 0 ms',
    ]);
    await wait(100);
    await answer('Ada');
    await call(users.load(7), fetchUser(8));
    assert.deepEqual(runs(), [
      'users.load 7 done 100 ms',
      '> FetchUser 7 done request of users 100 ms',
      'users.load 7 done 100 ms',
      'users.load 7 done from the cache 0 ms',
      'FetchUser 8 running 0 ms',
    ]);
  });

  it("counts an entry's pages, and shows each page as a run with its cursor", async () => {
    const { answer, call, entries, feed, runs } = await inspectFeed();
    await call(feed.load({ tag: 'news' }));
    await answer({ next: 'b' });
    await call(feed.more({ tag: 'news' }));
    assert.match(entries()[0]!, /1 page · loading more$/);
    assert.deepEqual(runs().slice(3), [
      'feed.more { tag: "news" } waiting for its request 0 ms',
      '> feed { tag: "news" } waiting for its pages 0 ms',
      '> > FetchFeed { tag: "news" } running page at "b" 0 ms',
    ]);
    await answer({});
    assert.match(entries()[0]!, /2 pages$/);
  });

  async function inspectWatchedFeed() {
    const inspected = await inspectFeed();
    const { app, feed, call, answer, runs, entries } = inspected;
    await step(() => feed.watch(app.store));
    await answer({ next: 2 });
    await call(feed.more());
    await answer({ next: 3 });
    const writer = manualWorker();
    return {
      ...inspected,
      write: (options) =>
        createAsync('Save', writer).with(optimistic(feed, { apply: (data) => data, ...options }))(),
      commit: () => step(() => writer.calls.at(-1).resolve()),
      waits: () =>
        runs().flatMap((row) => /(feed\S*) .*waiting (.*) \d+ ms$/.exec(row)?.slice(1).join(' ') ?? []),
      note: () => entries()[0]!.split(' pages · ')[1],
    };
  }

  it('says that a next page waits for an unsafe write, and then for its request', async () => {
    const { feed, call, write, commit, waits, note } = await inspectWatchedFeed();
    await call(write({ reload: false }), feed.more());
    assert.deepEqual(waits(), ['feed.more for a write that is not idempotent']);
    assert.equal(note(), 'next page waits for a write that is not idempotent');
    await commit();
    assert.deepEqual(
      [waits(), note()],
      [['feed.more for its request', 'feed for its pages'], 'loading more'],
    );
  });

  it('says how a next page and a reload wait for each other', async () => {
    const { feed, call, answer, waits, note } = await inspectWatchedFeed();
    await call(feed.invalidate(), feed.more());
    assert.deepEqual(waits(), ['feed for its pages', 'feed.more for one page of the reload']);
    await answer({ next: 2 });
    assert.deepEqual(waits(), ['feed for the next page', 'feed.more for its request', 'feed for its pages']);
    assert.equal(note(), 'loading more · reload waits for the next page');
    await answer({ next: 4 });
    assert.deepEqual(waits(), ['feed for its pages', 'feed.more for the reload']);
  });

  it('says that a reload waits for an unsafe write', async () => {
    const { feed, call, write, note } = await inspectWatchedFeed();
    await call(write({}), feed.invalidate());
    assert.equal(note(), 'reload waits for the pending writes');
  });

  it('shows a reload and a next page going on during a safe write', async () => {
    const { feed, call, write, answer, note } = await inspectWatchedFeed();
    await call(write({ idempotent: true }), feed.invalidate(), feed.more());
    await answer({ next: 2 });
    assert.equal(note(), 'loading more · reload waits for the next page');
  });

  const SECRET = { id: 7, password: 'hunter2' };
  const dropPassword = ({ password, ...rest }) => rest;
  const mapping = (routine) => routine.mapParams(dropPassword);
  for (const [what, setting, shown] of [
    ['key', { options: { key: dropPassword } }, '{ id: 7 }'],
    ['mapParams', { derive: mapping }, '{ id: 7 }'],
    ['mapParams and a key that is an id', { derive: mapping, options: { key: ({ id }) => id } }, '7'],
    [
      'mapParams, though key keeps it',
      { derive: mapping, options: { key: (params) => params } },
      '{ id: 7 }',
    ],
  ] as const) {
    it(`shows no password in a load, a request or an entry, if it is left out by ${what}`, async () => {
      const { app, answer, call, entries, everything, runs, users } = await inspectUsers(setting);
      await call(users.load(SECRET, { signal: AbortSignal.abort() }), users.load(SECRET));
      await answer('Ada');
      let stop;
      await step(() => (stop = users.watch(app.store, SECRET)));
      await call(users.invalidate(SECRET));
      assert.equal(runs().filter((row) => row.includes(` ${shown} `)).length, 4);
      assert.ok(entries()[0]!.startsWith(`${shown} `));
      assert.doesNotMatch(await everything(), /hunter2/);
      await step(stop);
    });
  }

  it('shows no password that key leaves out in the pages of a paged query', async () => {
    const { answer, call, everything, feed, runs } = await inspectFeed({ key: dropPassword });
    await call(feed.load(SECRET));
    await answer({ next: 2 });
    await call(feed.more(SECRET));
    assert.equal(runs().filter((row) => row.includes('{ id: 7 }')).length, 6);
    assert.doesNotMatch(await everything(), /hunter2/);
  });

  it('shows no password that key leaves out in a load and a request that were live when it mounted', async () => {
    const users: any = createQuery('users', createAsync('FetchUser', never), { key: dropPassword as any });
    const app = appWith(users);
    app.dispatch(users.load(SECRET));
    assert.deepEqual((await inspect(app)).runs(), [
      'users.load { id: 7 } waiting for its request ≥ 0 ms',
      'FetchUser { id: 7 } running request of users ≥ 0 ms',
    ]);
  });
});
