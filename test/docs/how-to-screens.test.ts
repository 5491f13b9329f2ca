// Mounts the recipes that decide what stays on screen, and counts their renders and requests on a fake clock.
import assert from 'node:assert/strict';
import { configureStore } from '@reduxjs/toolkit';
import { createElement, Profiler } from 'react';
import { useSelector } from 'react-redux';
import { listenerMiddleware } from 'typescript-fsa-routines';
import { useRun } from 'typescript-fsa-routines/react';
import { mount, step, withDom } from '../react/dom.js';
import { withProject } from './project.js';
import { LATENCY, refuse, slow, storeOf, wait, withFakeTime } from './set-up.js';

const post = (id, liked = false) => ({ id, title: `post ${id}`, authorId: 9, liked, likes: 0 });

function unauthorized(): never {
  throw Object.assign(new Error('Unauthorized'), { status: 401 });
}

const buttonsOf = (container) => [...container.querySelectorAll('button')];
const click = (container, label) =>
  step(() =>
    buttonsOf(container)
      .find(({ textContent }) => textContent === label)
      .click(),
  );

describe('the recipe for how to', () => {
  const { open } = withProject();
  withDom();
  withFakeTime('setInterval', 'clearInterval');

  describe('log out', () => {
    async function logIn(reducers = {}) {
      const { tokens, login } = await open('auth');
      const store: any = configureStore({
        reducer: { tokens, ...reducers },
        middleware: (defaults) =>
          defaults({ immutableCheck: false, serializableCheck: false }).concat(listenerMiddleware),
      });
      store.dispatch(login.async.done({ params: null, result: { access: 'a', refresh: 'r' } }));
      return store;
    }

    it('asks once more for each private query on screen after a 401, and then stops', async () => {
      const feed = slow(unauthorized);
      const [{ feeds, Feed }, { logOutOn401 }] = [await open('feed', { feed }), await open('logout')];
      const store = await logIn({ feeds: feeds.reducer });
      store.dispatch(logOutOn401());
      const { text } = await mount(
        store,
        ['inbox', 'drafts'].map((tag) => createElement(Feed, { key: tag, tag })),
      );
      feed.calls.length = 0;
      await wait(30_000);
      assert.deepEqual(
        feed.calls.map(([tag]) => tag),
        ['inbox', 'drafts'],
      );
      assert.deepEqual([store.getState().tokens, text()], [null, 'UnauthorizedUnauthorized']);
    });

    it('leaves a useRun idle, unless its component is keyed by the user', async () => {
      const { loadProfile } = await open('auth', { profile: slow((token) => token ?? 'visitor') });
      const { logOut } = await open('logout');
      function Name() {
        const { data, status }: any = useRun(loadProfile, undefined);
        return `${data ?? status} `;
      }
      const Keyed = () => createElement(Name, { key: useSelector(({ tokens }: any) => tokens?.access) });
      const store = await logIn();
      const { text } = await mount(store, [
        createElement(Name, { key: 1 }),
        createElement(Keyed, { key: 2 }),
      ]);
      await wait(LATENCY);
      assert.equal(text(), 'a a ');
      await step(() => store.dispatch(logOut()));
      await wait(LATENCY);
      assert.equal(text(), 'idle visitor ');
    });
  });

  describe('put the app behind a login', () => {
    async function mountGate(first) {
      let respond = first;
      const { profile, LoginGate } = await open('gate', { profile: slow(() => respond()) });
      const store = storeOf([profile]);
      const page = createElement(LoginGate, { form: 'form' }, createElement('input'));
      const { container, text } = await mount(store, page);
      assert.equal(text(), 'Loading…');
      await wait(LATENCY);
      const shown = () => container.querySelector('input') ?? text();
      /** Gives what is on screen during a reload, and after it. */
      async function reload(next) {
        respond = next;
        await step(() => store.dispatch(profile.invalidate()));
        const during = shown();
        await wait(LATENCY);
        return [during, shown()];
      }
      return { shown, reload };
    }
    const ada = () => ({ name: 'Ada' });

    it('keeps the app mounted through a reload and a network error, and closes it on a 401', async () => {
      const { shown, reload } = await mountGate(ada);
      const input: any = shown();
      assert.equal(input.tagName, 'INPUT');
      const seen = [...(await reload(ada)), ...(await reload(refuse)), ...(await reload(unauthorized))];
      assert.deepEqual(
        seen.map((each) => each === input || each),
        [true, true, true, true, true, 'form'],
      );
    });

    it('keeps the form on screen until the profile has loaded', async () => {
      const { reload } = await mountGate(unauthorized);
      const [during, after]: any[] = await reload(ada);
      assert.deepEqual([during, after.tagName], ['form', 'INPUT']);
    });
  });

  it('warn before the tab closes warns from the first keystroke until the save has ended', async () => {
    const [{ SaveStatus }, { saveNote }] = [
      await open('unsaved', { saveNote: slow() }),
      await open('autosave'),
    ];
    const store = storeOf([], { other: () => null });
    const { text } = await mount(store, createElement(SaveStatus));
    const seen = () => [
      text(),
      !window.dispatchEvent(new window.Event('beforeunload', { cancelable: true })),
    ];
    assert.deepEqual(seen(), ['', false]);
    await step(() => store.dispatch(saveNote({ id: 1, text: 'a' })));
    assert.deepEqual(seen(), ['Saving…', true]);
    await wait(500 + LATENCY - 1);
    assert.deepEqual(seen(), ['Saving…', true]);
    await wait(1);
    assert.deepEqual(seen(), ['', false]);
  });

  for (const [ending, respond] of [
    ['succeeded', () => {}],
    ['failed', refuse],
  ] as const)
    it(`reload what a write affects asks only for the post and its feed when the write has ${ending}`, async () => {
      const feed = slow((tag) => ({ rows: [post(tag === 'news' ? 1 : 2)], next: null }));
      const detail = slow(post);
      const { renamePost } = await open('rename', { feed, post: detail, renamePost: slow(respond) });
      const [{ feeds }, { posts }] = [await open('feed'), await open('byline')];
      const store = storeOf([feeds, posts]);
      const stops = [
        ...['news', 'sport'].map((tag) => feeds.watch(store, { tag })),
        ...[1, 2].map((id) => posts.watch(store, id)),
      ];
      await wait(LATENCY);
      feed.calls.length = detail.calls.length = 0;
      store.dispatch(renamePost({ id: 1, title: 'New' })).outcome();
      await wait(10 * LATENCY);
      assert.deepEqual([feed.calls, detail.calls], [[['news', undefined]], [[1]]]);
      for (const stop of stops) stop();
    });

  it('render only when a derived value changes ignores a reload that leaves the count alone', async () => {
    let rows = [post(1, true)];
    const feed = slow(() => ({ rows, next: null }));
    const [{ LikedBadge }, { feeds }] = [await open('badge', { feed }), await open('feed')];
    const store = storeOf([feeds]);
    let renders = 0;
    const badge = createElement(LikedBadge, { tag: 'news' });
    const { text } = await mount(
      store,
      createElement(Profiler, { id: '', onRender: () => renders++ }, badge),
    );
    await wait(LATENCY);
    async function reloadWith(row) {
      rows = [...rows, row];
      renders = feed.calls.length = 0;
      await step(() => store.dispatch(feeds.invalidate()));
      await wait(LATENCY);
      return { count: text(), renders, requests: feed.calls.length };
    }
    assert.deepEqual(await reloadWith(post(2)), { count: '1', renders: 0, requests: 1 });
    assert.deepEqual(await reloadWith(post(3, true)), { count: '2', renders: 1, requests: 1 });
  });

  it('show when the data was loaded counts from the first page, and starts again at a reload', async () => {
    const feed = slow((_tag, cursor = '1') => ({ rows: [post(cursor)], next: `${cursor}1` }));
    const { news, Updated } = await open('news', { feed });
    const store = storeOf([news]);
    const { text } = await mount(store, createElement(Updated, { tag: 'news' }));
    await wait(LATENCY);
    assert.equal(text(), 'Updated just now');
    await wait(130_000);
    await step(() => store.dispatch(news.more({ tag: 'news' })));
    await wait(LATENCY);
    assert.equal(news.select(store.getState(), { tag: 'news' }).data.rows.length, 2);
    assert.equal(text(), 'Updated 2 min ago');
    await step(() => store.dispatch(news.invalidate()));
    await wait(2 * LATENCY);
    assert.equal(text(), 'Updated just now');
  });

  it('open a thread in the middle loads both halves at once, and grows each with one request', async () => {
    const request = slow((direction, from) => {
      const [ids, next] =
        direction === 'older' ? [[from - 1, from - 2], from - 2] : [[from, from + 1], from + 2];
      return { rows: ids.map((id) => ({ id, text: `${id} ` })), next: next > 1 && next < 9 ? next : null };
    });
    const { replies, Thread } = await open('thread', { replies: request });
    const { container, text } = await mount(storeOf([replies]), createElement(Thread, { from: 5 }));
    await wait(LATENCY);
    assert.equal(text(), 'Older3 4 5 6 Newer');
    request.calls.length = 0;
    await click(container, 'Older');
    await click(container, 'Newer');
    await wait(LATENCY);
    assert.deepEqual([text(), request.calls.length], ['1 2 3 4 5 6 7 8 ', 2]);
  });

  it('add a query from a lazy chunk loads it into a store that exists, and reloads it after its action', async () => {
    const { rootReducer } = await open('root');
    const store: any = configureStore({
      reducer: rootReducer,
      middleware: (defaults) => defaults({ immutableCheck: false, serializableCheck: false }),
    });
    assert.deepEqual(Object.keys(store.getState()), ['feeds']);
    const log: string[] = [];
    const { recent } = await open('recent', {
      activity: slow(() => [...log]),
      like: slow(() => log.push('liked')),
    });
    const { like } = await open('like');
    const stop = recent.watch(store);
    await wait(LATENCY);
    assert.deepEqual(recent.select(store.getState()).data, []);
    store.dispatch(like({ id: 1, liked: true }));
    await wait(2 * LATENCY);
    assert.deepEqual(recent.select(store.getState()).data, ['liked']);
    stop();
  });
});
