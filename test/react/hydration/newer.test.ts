import assert from 'node:assert/strict';
import { createElement, useLayoutEffect } from 'react';
import { debounce } from 'typescript-fsa-routines';
import { dehydrate, matching, optimistic } from 'typescript-fsa-routines/query';
import { usePagedQuery, useQuery } from 'typescript-fsa-routines/react';
import { setUpFeeds, TAG } from '../../query/feeds.js';
import { never } from '../../support/app.js';
import { guarded, mount, step } from '../dom.js';
import { all } from '../users.js';
import { clock, setUpBrowser, snapshotOf, throughJson, under, withTime } from './set-up.js';

const HOUR = 3_600_000;
const [TAKEN, TAKEN_AND_RELOADED, KEPT] = [
  [['done Ada'], 0],
  [['pending Ada'], 1],
  [['pending Eve'], 1],
];

/** A browser that got 'Eve' for user 1 an hour ago. */
async function setUpOld(options?) {
  const browser = setUpBrowser({ keepFor: 300_000, ...options });
  await browser.send(browser.users.set(1, 'Eve'));
  clock.tick(HOUR);
  return {
    ...browser,
    /** Shows a page beneath a snapshot, and gives what its reader has rendered and how many requests that has cost. */
    async open(snapshot = snapshotOf({ 1: 'Ada' })) {
      const { length } = browser.calls;
      await mount(browser.store, under(snapshot, browser.reader));
      return [browser.seen, browser.calls.length - length];
    },
  };
}

const withEntry = (snapshot, fields) => ({ ...snapshot, entries: [{ ...snapshot.entries[0], ...fields }] });

describe('Q10 a snapshot that is clearly newer than the store', () => {
  withTime();

  it('shows in the first render, with no request, and is then fresh', async () => {
    const { open, users, store, send, calls } = await setUpOld();
    assert.deepEqual(await open(), TAKEN);
    await send(users.load(1));
    assert.deepEqual([users.select(store.getState(), 1), calls], [{ status: 'done', data: 'Ada' }, []]);
  });

  it('reaches readers that are mounted, beneath it and outside it', async () => {
    const { store, status, name, calls } = setUpBrowser();
    const pageOf = (snapshot) => all(under(snapshot, status(1), guarded(1, name(1))), status(1));
    const { show, text } = await mount(store, pageOf(snapshotOf({ 1: 'Eve' })));
    clock.tick(6_000);
    await show(pageOf(snapshotOf({ 1: 'Ada' })));
    assert.deepEqual([text(), calls], ['[done Ada][Ada][done Ada]', []]);
  });

  it('makes equal data fresh again', async () => {
    const { open } = await setUpOld();
    assert.deepEqual(await open(snapshotOf({ 1: 'Eve' })), [['done Eve'], 0]);
  });

  it('is reloaded if it is itself too old to be fresh, as a prefetched page may be', async () => {
    const { open } = await setUpOld();
    assert.deepEqual(await open(snapshotOf({ 1: 'Ada' }, -60_000)), [['pending Ada'], 1]);
  });

  it('keeps the objects that have not changed, and commits its data once', async () => {
    const { store, users, send } = setUpBrowser();
    const address = { city: 'London' };
    await send(users.set(1, { name: 'Eve', address }));
    clock.tick(HOUR);
    const committed = new Set<any>();
    function Reader() {
      const { data } = useQuery(users, 1);
      useLayoutEffect(() => void committed.add(data));
      return null;
    }
    await mount(store, under(snapshotOf({ 1: { name: 'Ada', address } }), createElement(Reader)));
    assert.deepEqual([...committed], [{ name: 'Ada', address }]);
    assert.equal([...committed][0].address, address);
  });

  it('answers a load whose request began long before, and aborts that request', async () => {
    const { open, app, users, calls } = await setUpOld();
    const run = app.dispatch(users.load(1));
    clock.tick(6_000);
    assert.deepEqual(await open(), TAKEN);
    assert.deepEqual([await run, calls[0].context.signal.aborted], ['Ada', true]);
  });

  const changes = {
    'a set': ({ send, users }) => send(users.set(1, 'Eve')),
    'a push': ({ send, users }) => send(users.update(matching(), () => 'Eve')),
    'an invalidation': async ({ send, users, store }) => {
      // No hook watches the query. The store follows it because it has been handed a snapshot.
      await mount(store, under(snapshotOf({})));
      await send(users.invalidate(1));
    },
    'an answer': ({ send, users, answer }) => send(users.load(1)).then(() => answer(1, 'Eve')),
    'a failure': ({ app, users, refuse }) => (app.dispatch(users.load(1)).outcome(), refuse(1)),
    'a removal and a set': ({ send, users }) => send(users.remove(1)).then(() => send(users.set(1, 'Eve'))),
  };
  for (const [what, change] of Object.entries(changes))
    for (const [ms, expected] of [
      [5_000, KEPT],
      [5_001, ['an answer', 'a failure'].includes(what) ? TAKEN : TAKEN_AND_RELOADED],
    ] as const)
      it(`is ${expected === KEPT ? 'not ' : ''}one that was made ${ms} ms after ${what}`, async () => {
        const browser = await setUpOld();
        await change(browser);
        clock.tick(ms);
        assert.deepEqual(await browser.open(), expected);
      });

  for (const [what, spoil] of Object.entries({
    'its data was loaded long before it was made': (snapshot) =>
      withEntry(snapshot, { loadedAt: 10_000_000 }),
    'its making began long before its data came': (snapshot) => ({ ...snapshot, madeAt: 10_000_000 }),
    'its data was stale on the server': (snapshot) => withEntry(snapshot, { loadedAt: undefined }),
    'it was made over 2 seconds ahead': (snapshot) => ({ ...snapshot, madeAt: Date.now() + 2_001 }),
    'its data came over 2 seconds ahead': (snapshot) => withEntry(snapshot, { loadedAt: Date.now() + 2_001 }),
  }))
    it(`is not one where ${what}`, async () => {
      const { open } = await setUpOld();
      assert.deepEqual(await open(spoil(snapshotOf({ 1: 'Ada' }))), KEPT);
    });

  for (const [ahead, expected] of [
    [2_000, TAKEN],
    [2_001, KEPT],
  ] as const)
    it(`is ${expected === KEPT ? 'none' : 'still one'} once an earlier snapshot has come ${ahead} ms ahead`, async () => {
      const { open, store } = await setUpOld();
      await mount(store, under(snapshotOf({}, ahead)));
      clock.tick(HOUR);
      assert.deepEqual(await open(), expected);
    });

  it('is not one around a snapshot that shows the clock to be ahead, from the first render', async () => {
    const { store, reader, seen, calls } = await setUpOld();
    await mount(store, under(snapshotOf({ 1: 'Ada' }), under(snapshotOf({}, HOUR), reader)));
    assert.deepEqual([seen, calls.length], KEPT);
  });

  it('is not one that the store has taken before', async () => {
    const { open, store, rename } = await setUpOld({ freshFor: Infinity });
    const snapshot = snapshotOf({ 1: 'Ada' });
    await rename('Eve');
    await mount(store, under(snapshot));
    clock.tick(HOUR);
    assert.deepEqual(await open(throughJson(snapshot)), KEPT);
  });

  for (const [keepFor, ms, expected] of [
    [300_000, 299_999, KEPT],
    [300_000, 300_000, TAKEN],
    [0, 59_999, KEPT],
    [0, 60_000, TAKEN],
  ] as const)
    it(`${expected === KEPT ? 'leaves' : 'replaces'} data that was written to ${ms} ms ago, with a keepFor of ${keepFor}`, async () => {
      const { open, rename } = await setUpOld({ keepFor });
      await rename('Eve');
      clock.tick(ms);
      assert.deepEqual(await open(), expected);
    });

  const writing = ({ app, users }, entry, work, ...policies) =>
    app
      .createAsync('Write', work)
      .with(optimistic(users, { entry: () => entry, apply: () => 'Eve', reload: false }), ...policies)();

  it('leaves data that a write to a matching has lately reached', async () => {
    const browser = await setUpOld();
    await browser.send(writing(browser, matching(), async () => {}));
    clock.tick(10_000);
    assert.deepEqual(await browser.open(), KEPT);
  });

  it('leaves data with a pending write, however old, and reloads it after the write', async () => {
    const browser = await setUpOld();
    let finish;
    await browser.send(writing(browser, 1, () => new Promise((resolve) => (finish = resolve))));
    clock.tick(HOUR);
    assert.deepEqual(await browser.open(), [['done Eve'], 0]);
    await step(() => finish());
    assert.equal(browser.calls.length, 1);
  });

  it('replaces data whose write was taken back before it was sent', async () => {
    const browser = await setUpOld();
    const run = browser.app.dispatch(writing(browser, 1, never, debounce(5_000)));
    void run.outcome();
    run.abort();
    clock.tick(6_000);
    assert.deepEqual(await browser.open(), TAKEN);
  });

  for (const [stored, sent, shown, cursors] of [
    [1, 1, 'done A', []],
    [1, 2, 'done Ab', []],
    [2, 2, 'done Ab', []],
    [2, 1, 'pending ab', ['first']],
  ] as const)
    it(`of ${sent} pages ${cursors[0] ? 'leaves' : 'replaces'} ${stored} pages in the store`, async () => {
      async function withPages(count, first) {
        const feed = setUpFeeds();
        feed.dispatch(feed.feeds.set(TAG, { rows: first, next: 2 }));
        if (count === 2) await (feed.more(), feed.answer('b', 3));
        feed.reads.length = 0;
        return feed;
      }
      const browser = await withPages(stored, 'a');
      clock.tick(HOUR);
      const snapshot = throughJson((await withPages(sent, 'A')).dispatch(dehydrate()));
      function Feed() {
        const { status, data }: any = usePagedQuery(browser.feeds, TAG);
        return `${status} ${data.rows}`;
      }
      const { text } = await mount(browser.store, under(snapshot, createElement(Feed)));
      assert.deepEqual([text(), browser.cursors()], [shown, cursors]);
      if (cursors[0]) return;
      await step(browser.more);
      assert.deepEqual(browser.cursors(), [`${sent + 1}`]);
    });

  for (const [what, act] of Object.entries({
    'written to': (browser) => browser.rename('Eve'),
    'reached by a write to a matching': (browser) =>
      browser.send(writing(browser, matching(), async () => {})),
    removed: async ({ send, users }) => {
      for (const action of [users.set(1, 'Eve'), users.remove(1), users.set(2, 'Bob')]) await send(action);
    },
  }))
    for (const [ms, shown] of [
      [5_000, 'pending'],
      [5_001, 'pending Ada'],
    ] as const)
      it(`gives ${shown === 'pending' ? 'nothing' : 'its data'} to an empty entry that was ${what} ${ms} ms before it`, async () => {
        const browser = setUpBrowser();
        await act(browser);
        clock.tick(ms);
        const snapshot = snapshotOf({ 1: 'Ada' });
        clock.tick(120_000);
        await mount(browser.store, under(snapshot, browser.reader));
        assert.deepEqual([browser.seen, browser.asked()], [[shown], [1]]);
      });
});
