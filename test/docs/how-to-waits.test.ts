// Runs the recipes that promise a short wait or few requests, and counts both on a fake clock.
import assert from 'node:assert/strict';
import { configureStore } from '@reduxjs/toolkit';
import { createElement } from 'react';
import { createMemoryRouter, RouterProvider } from 'react-router';
import { revive, statusReducer } from 'typescript-fsa-routines';
import { mount, step, withDom } from '../react/dom.js';
import { withProject } from './project.js';
import { LATENCY, refuse, slow, storeOf, wait, withFakeTime } from './set-up.js';

const post = (id, title = `${id} `) => ({ id, title, authorId: 9, liked: false, likes: 0 });

/** A feed with no end, and two posts on each page. */
const pageOf = (cursor, version = '') => {
  const first = Number(cursor ?? 1);
  return { rows: [first, first + 1].map((id) => post(id, `${version}${id} `)), next: String(first + 2) };
};

/** Gives what `read` does just before `ms` have passed, and then as they have. */
async function around(ms, read) {
  await wait(ms - 1);
  const before = read();
  await wait(1);
  return [before, read()];
}

describe('the recipe for how to', () => {
  const { open } = withProject();
  withDom();
  withFakeTime();

  /** Mounts the feed beside `extra`, and loads two pages. */
  async function openFeed(feed, { extra = null as any, queries = [] as any[], reducers = {} } = {}) {
    const { feeds, Feed } = await open('feed', { feed });
    const store = storeOf([feeds, ...queries], reducers);
    const page = [
      createElement(Feed, { key: 'feed', tag: 'news' }),
      createElement('aside', { key: 'extra' }, extra),
    ];
    const { container } = await mount(store, page);
    const more = () => step(() => container.querySelector<HTMLElement>(':scope > button')!.click());
    await wait(LATENCY);
    await more();
    await wait(LATENCY);
    feed.calls.length = 0;
    return {
      store,
      feeds,
      more,
      aside: container.querySelector('aside')!,
      rows: () =>
        [...container.querySelectorAll(':scope > p:not([role])')].map((row) => row.textContent).join(''),
    };
  }

  describe('refetch and await it', () => {
    async function clickRefresh(answer) {
      let [isClicked, notices] = [false, 0];
      const feed = slow((_tag, cursor) => (isClicked ? answer(cursor) : pageOf(cursor)));
      const { Refresh } = await open('refresh');
      const app = await openFeed(feed, {
        extra: createElement(Refresh, { tag: 'news', onFresh: () => notices++ }),
      });
      const button = app.aside.querySelector('button')!;
      isClicked = true;
      await step(() => button.click());
      return { feed, seen: () => [app.rows(), button.getAttribute('aria-busy'), notices] };
    }

    it('reads each page of a fresh feed once, and ends when they show', async () => {
      const { feed, seen } = await clickRefresh((cursor) => pageOf(cursor, 'b'));
      assert.deepEqual(await around(2 * LATENCY, seen), [
        ['1 2 3 4 ', 'true', 0],
        ['b1 b2 b3 b4 ', 'false', 1],
      ]);
      assert.equal(feed.calls.length, 2);
    });

    it('keeps the rows, and announces nothing, if the reload fails', async () => {
      const { feed, seen } = await clickRefresh(refuse);
      await wait(10 * LATENCY);
      assert.deepEqual([seen(), feed.calls.length], [['1 2 3 4 ', 'false', 0], 1]);
    });
  });

  it("show a list's row in its detail needs no wait for a post in a feed, and then shows the loaded post", async () => {
    const detail = slow((id) => post(id, 'loaded'));
    const [{ Title }, { posts }, { feeds }] = [
      await open('title', { post: detail }),
      await open('byline'),
      await open('feed'),
    ];
    const store = storeOf([posts, feeds]);
    store.dispatch(feeds.set({ tag: 'news' }, pageOf(1, 'row ')));
    store.dispatch(feeds.set({ tag: 'sport' }, pageOf(3, 'row ')));
    const { text } = await mount(
      store,
      [4, 5].map((id) => createElement(Title, { key: id, id })),
    );
    assert.equal(text(), 'row 4 …');
    await wait(LATENCY);
    assert.deepEqual([text(), detail.calls], ['loadedloaded', [[4], [5]]]);
  });

  describe('load in a route', () => {
    async function openRouter(answer = (id) => post(id, `post at ${Date.now()}`)) {
      const detail = slow(answer);
      const [{ postRoute, PostLink }, { posts }, { feeds }] = [
        await open('route', { post: detail }),
        await open('byline'),
        await open('feed'),
      ];
      const store = storeOf([posts, feeds]);
      const router = createMemoryRouter([
        { path: '/', element: createElement(PostLink, { id: 7 }) },
        { path: '/about', element: 'About' },
        { ...postRoute(store), errorElement: 'Not found' },
      ]);
      const { container, text } = await mount(store, createElement(RouterProvider, { router }));
      const fire = (type) =>
        step(() =>
          container
            .querySelector('a')!
            .dispatchEvent(new window.MouseEvent(type, { bubbles: true, cancelable: true })),
        );
      const go = (to) => step(() => router.navigate(to));
      const list = (row) => step(() => store.dispatch(feeds.set({ tag: 'news' }, { rows: [row] })));
      return { detail, text, fire, go, list, status: () => posts.select(store.getState(), 7).status };
    }

    it('waits for a post that is not cached, and makes one request', async () => {
      const { detail, text, fire } = await openRouter();
      await fire('click');
      assert.deepEqual(await around(LATENCY, text), ['Read', 'post at 200']);
      assert.equal(detail.calls.length, 1);
    });

    it("does not wait for a post that a list has, and shows the list's row until it has loaded", async () => {
      const { detail, text, fire, list } = await openRouter();
      await list(post(7, 'row 7'));
      await fire('click');
      assert.deepEqual(await around(LATENCY, text), ['row 7', 'post at 200']);
      assert.equal(detail.calls.length, 1);
    });

    it('joins the request that a hover has begun', async () => {
      const { detail, text, fire } = await openRouter();
      await fire('mouseover');
      await wait(150);
      await fire('click');
      assert.deepEqual(await around(50, text), ['Read', 'post at 200']);
      assert.equal(detail.calls.length, 1);
    });

    it('goes Back at once to a post that is no longer fresh, and reloads it once', async () => {
      const { detail, text, fire, go } = await openRouter();
      await fire('click');
      await wait(LATENCY);
      await go('/about');
      await wait(60_000);
      await go(-1);
      assert.equal(text(), 'post at 200');
      await wait(LATENCY);
      assert.deepEqual([text(), detail.calls.length], ['post at 60400', 2]);
    });

    it('aborts the load when the user goes elsewhere', async () => {
      const { text, fire, go, status } = await openRouter();
      await fire('click');
      assert.equal(status(), 'pending');
      await go('/about');
      assert.deepEqual([text(), status()], ['About', 'idle']);
    });

    it("leaves a failed prefetch quiet, and gives a failed load to the route's error element", async () => {
      const { detail, text, fire } = await openRouter(refuse);
      await fire('mouseover');
      await wait(LATENCY);
      assert.equal(text(), 'Read');
      await fire('click');
      await wait(LATENCY);
      assert.deepEqual([text(), detail.calls.length], ['Not found', 2]);
    });
  });

  it('show a like in every list neither holds up a next page nor reloads the feed', async () => {
    const feed = slow((_tag, cursor) => pageOf(cursor));
    const [{ like }, { posts }] = [await open('like', { like: slow() }), await open('byline')];
    const { store, feeds, more, rows } = await openFeed(feed, { queries: [posts] });
    await more();
    await wait(LATENCY / 2);
    await step(() => store.dispatch(like({ id: 1, liked: true })));
    assert.deepEqual(await around(LATENCY / 2, rows), ['1 2 3 4 ', '1 2 3 4 5 6 ']);
    await wait(10 * LATENCY);
    const { likes } = feeds.select(store.getState(), { tag: 'news' }).data.rows[0];
    assert.deepEqual([likes, feed.calls.length], [1, 1]);
  });

  for (const [ending, isRefused, later] of [
    ["takes the server's order after a success", false, [[], [1, 2]]],
    ['goes back after a failure', true, [[1], [2]]],
  ] as const)
    it(`move a row between lists shows in both at once, and ${ending}`, async () => {
      const saved = [
        { id: 1, status: 'open' },
        { id: 2, status: 'done' },
      ];
      const cards = slow((status) => saved.filter((card) => card.status === status));
      const saveCard = slow((card) => (isRefused ? refuse() : (saved[0] = card)));
      const { columns, moveCard } = await open('columns', { cards, saveCard });
      const store = storeOf([columns]);
      const stops = ['open', 'done'].map((status) => columns.watch(store, status));
      const ids = () =>
        ['open', 'done'].map((status) =>
          columns.select(store.getState(), status).data.rows.map(({ id }) => id),
        );
      await wait(LATENCY);
      store.dispatch(moveCard({ id: 1, status: 'done' })).outcome();
      assert.deepEqual(ids(), [[], [2, 1]]);
      await wait(2 * LATENCY);
      assert.deepEqual([ids(), cards.calls.length], [later, 4]);
      for (const stop of stops) stop();
    });

  describe('delete with undo', () => {
    async function deleteSecond() {
      const deleted: number[] = [];
      const feed = slow((_tag, cursor) => {
        const { rows, next } = pageOf(cursor);
        return { rows: rows.filter(({ id }) => !deleted.includes(id)), next };
      });
      const request = slow((id) => deleted.push(id));
      const [{ deletePost }, { UndoToasts }] = [
        await open('undo', { deletePost: request }),
        await open('toasts'),
      ];
      const app = await openFeed(feed, { extra: createElement(UndoToasts) });
      const remove = (id) => step(() => app.store.dispatch(deletePost(id)));
      await remove(2);
      assert.equal(app.rows(), '1 3 4 ');
      const toastOf = (id) =>
        [...app.aside.children].find(({ textContent }) => textContent!.includes(`Post ${id} `))!;
      const undo = (id) => step(() => toastOf(id).querySelector('button')!.click());
      return { ...app, feed, request, remove, undo };
    }

    it('loads a next page meanwhile, and an undo brings the row back with no request', async () => {
      const { feed, request, rows, more, undo } = await deleteSecond();
      await more();
      assert.deepEqual(await around(LATENCY, rows), ['1 3 4 ', '1 3 4 5 6 ']);
      await undo(2);
      assert.equal(rows(), '1 2 3 4 5 6 ');
      await wait(10_000);
      assert.deepEqual([feed.calls.length, request.calls], [1, []]);
    });

    it('offers Undo until the request is sent', async () => {
      const { aside } = await deleteSecond();
      assert.deepEqual(await around(5_000, () => aside.textContent), ['Post 2 deleted. Undo', '']);
      await wait(10_000);
    });

    it('sends what was not undone after five seconds, and then reloads once', async () => {
      const { feed, request, rows, remove, undo } = await deleteSecond();
      await remove(3);
      await undo(3);
      assert.deepEqual(await around(5_000, () => request.calls.flat()), [[], [2]]);
      await wait(10_000);
      assert.deepEqual([rows(), feed.calls.length], ['1 3 4 ', 2]);
    });
  });

  for (const [change, kept, oldest] of [
    ['new messages have come', [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12], 5],
    ['its oldest message on show has been deleted too', [1, 2, 3, 4, 6, 7, 8, 9, 10, 11, 12], 4],
  ] as const)
    it(`keep a chat's history reads back just far enough when ${change}`, async () => {
      let times: readonly number[] = [1, 2, 3, 4, 5, 6, 7, 8];
      const older = slow((room, before = Infinity) => {
        const page = times
          .filter((time) => time < before)
          .slice(-2)
          .reverse();
        const rows = page.map((sentAt) => ({ id: `m${sentAt}`, room, text: '', sentAt }));
        return { rows, next: page.at(-1) === 1 ? null : page.at(-1) };
      });
      const { history } = await open('history', { history: older });
      const [store, room] = [storeOf([history]), { room: 'r' }];
      const shown = () => history.select(store.getState(), room).data.rows.map(({ sentAt }) => sentAt);
      const stop = history.watch(store, room);
      await wait(LATENCY);
      store.dispatch(history.more(room));
      await wait(LATENCY);
      times = kept;
      store.dispatch(history.invalidate());
      assert.deepEqual(await around(4 * LATENCY, shown), [
        [8, 7, 6, 5],
        kept.filter((time) => time >= oldest).reverse(),
      ]);
      await wait(10 * LATENCY);
      assert.equal(older.calls.length, 2 + 4);
      stop();
    });

  it('show that the app is busy says "Saving…" for a write, shows a bar for a read, and then nothing', async () => {
    const [{ Busy }, { columns, moveCard }] = [
      await open('busy'),
      await open('columns', { cards: slow(() => []), saveCard: slow(refuse) }),
    ];
    const store = storeOf([columns], { status: statusReducer });
    const { container } = await mount(store, createElement(Busy));
    const shown = () => (container.querySelector('progress') ? 'bar' : container.textContent);
    let stop;
    await step(() => (stop = columns.watch(store, 'open')));
    assert.deepEqual(await around(LATENCY, shown), ['bar', '']);
    await step(() => store.dispatch(moveCard({ id: 1, status: 'open' })).outcome());
    assert.deepEqual(await around(LATENCY, shown), ['Saving…', 'bar']);
    assert.deepEqual(await around(LATENCY, shown), ['bar', '']);
    stop();
  });

  it('save and restore state keeps old entries while offline, and drops them at the first response', async () => {
    let isOnline = false;
    const { posts } = await open('byline', { post: slow((id) => (isOnline ? post(id) : refuse())) });
    const before = storeOf([posts]);
    for (const id of [1, 2]) before.dispatch(posts.set(id, post(id)));
    await wait(10 * 60_000);
    const saved = revive(JSON.parse(JSON.stringify(before.getState())));
    const store: any = configureStore({ reducer: { posts: posts.reducer }, preloadedState: saved });
    async function idsAfterLoad() {
      store.dispatch(posts.load(1)).outcome();
      await wait(LATENCY);
      return posts
        .selectAll(store.getState())
        .map(({ id }) => id)
        .sort();
    }
    assert.deepEqual(await idsAfterLoad(), [1, 2]);
    isOnline = true;
    assert.deepEqual(await idsAfterLoad(), [1]);
  });
});
