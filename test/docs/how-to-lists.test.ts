// Runs each recipe about feeds on Redux Toolkit's store, whose development checks would fail a test by logging.
import assert from 'node:assert/strict';
import { createElement } from 'react';
import { mount, step, withDom } from '../react/dom.js';
import { flush, useClock } from '../support/watch.js';
import { withProject } from './project.js';
import { setVisibility, storeOf } from './set-up.js';

const post = (id, title = `${id} `) => ({ id, title, authorId: 9, liked: false, likes: 0 });

/** A method of the backend that answers when the test says so. */
function held() {
  const calls: any[] = [];
  return Object.assign((...args) => new Promise((resolve, reject) => calls.push({ args, resolve, reject })), {
    calls,
  });
}

describe('the recipe for how to', () => {
  const { open } = withProject();
  withDom();

  it('scroll an infinite list shows each row once', async () => {
    const feed = async (_tag, cursor) => ({
      rows: (cursor ? [2, 3] : [1, 2]).map((id) => post(id)),
      next: cursor ? null : 'second',
    });
    const { feeds, Feed } = await open('feed', { feed });
    const { container, text } = await mount(storeOf([feeds]), createElement(Feed, { tag: 'news' }));
    assert.equal(text(), '1 2 More');
    await step(() => container.querySelector('button')!.click());
    assert.equal(text(), '1 2 3 ');
  });

  for (const [tab, atFirst] of [
    ['that is hidden later', 'visible'],
    ['that opens in the background', 'hidden'],
  ])
    it(`follow focus and hidden tabs holds the polls of a tab ${tab}, until it shows`, async () => {
      const clock = useClock();
      let requests = 0;
      const [{ posts }, { followActivity }] = [
        await open('byline', { post: async () => post(++requests) }),
        await open('activity'),
      ];
      const store = storeOf([posts]);
      setVisibility(atFirst);
      followActivity(store.dispatch);
      const stop = posts.watch(store, 1, { pollEvery: 100 });
      if (atFirst === 'visible') setVisibility('hidden');
      await clock.tickAsync(1_000);
      assert.equal(requests, 1);
      setVisibility('visible');
      assert.equal(requests, 2);
      stop();
    });

  it('make one query wait for another asks for the author once the post has named one', async () => {
    const methods = { post: held(), author: held() };
    const { posts, authors, Byline } = await open('byline', methods);
    const { text } = await mount(storeOf([posts, authors]), createElement(Byline, { id: 1 }));
    assert.deepEqual(methods.author.calls, []);
    await step(() => methods.post.calls[0].resolve(post(1)));
    await step(() => methods.author.calls[0].resolve({ name: 'Ada' }));
    assert.deepEqual([text(), methods.author.calls[0].args], ['Ada', [9]]);
  });

  for (const [ending, end, deleted] of [
    ['succeeds', (call) => call.resolve({ id: 5, key: 'k', text: 'Hi' }), [5]],
    ['fails', (call) => call.reject(new Error('no')), []],
  ] as const)
    it(`delete a row that has no id yet hides it at once, and sends what is due when its addition ${ending}`, async () => {
      const [adding, ids] = [held(), [] as number[]];
      const methods = {
        comments: async () => [],
        addComment: adding,
        deleteComment: async (id) => void ids.push(id),
      };
      const [{ comments, addComment }, { deleteComment }] = [
        await open('comments', methods),
        await open('deletion'),
      ];
      const store = storeOf([comments]);
      await store.dispatch(comments.load(7));
      store.dispatch(addComment({ issue: 7, key: 'k', text: 'Hi' })).outcome();
      const deletion = store.dispatch(deleteComment({ issue: 7, key: 'k' }));
      const lengths = new Set([comments.select(store.getState(), 7).data.length]);
      store.subscribe(() => lengths.add(comments.select(store.getState(), 7).data.length));
      end(adding.calls[0]);
      await deletion;
      assert.deepEqual([[...lengths], ids], [[0], deleted]);
    });

  it('show a like in every list counts it once, also in a feed that opens meanwhile', async () => {
    const [feed, saving] = [held(), held()];
    const { like } = await open('like', { feed, like: saving });
    const [{ feeds }, { posts }] = [await open('feed'), await open('byline')];
    const store = storeOf([feeds, posts]);
    store.dispatch(feeds.set({ tag: 'news' }, { rows: [post(1)], next: null }));
    store.dispatch(posts.set(1, post(1)));
    store.dispatch(like({ id: 1, liked: true }));
    for (const tag of ['before', 'after']) store.dispatch(feeds.load({ tag }));
    feed.calls[0].resolve({ rows: [post(1)], next: null });
    feed.calls[1].resolve({ rows: [{ ...post(1), liked: true, likes: 1 }], next: null });
    await flush();
    const likes = () => [
      ...['news', 'before', 'after'].map((tag) => feeds.select(store.getState(), { tag }).data.rows[0].likes),
      posts.select(store.getState(), 1).data.likes,
    ];
    assert.deepEqual(likes(), [1, 1, 1, 1]);
    saving.calls[0].resolve();
    await flush();
    await store.dispatch(feeds.load({ tag: 'news' }));
    assert.deepEqual([likes(), feed.calls.length], [[1, 1, 1, 1], 2]);
  });

  it("take a socket's pushes shows a message once that is pushed before its answer, and reloads on a reconnection", async () => {
    const [messages, sending] = [held(), held()];
    let socket;
    const { chat, send, connect } = await open('chat', {
      messages,
      send: sending,
      connect: (handlers) => (socket = handlers),
    });
    const store = storeOf([chat]);
    const ids = () => chat.select(store.getState(), 'r').data.map(({ id }) => id);
    const message = (id) => ({ id, room: 'r', text: id });
    connect(store.dispatch);
    const stop = chat.watch(store, 'r');
    socket.onMessage(message('early'));
    messages.calls[0].resolve([]);
    await flush();
    store.dispatch(send(message('mine')));
    for (const id of ['theirs', 'mine']) socket.onMessage({ ...message(id), text: 'as pushed' });
    assert.deepEqual(ids(), ['early', 'theirs', 'mine']);
    sending.calls[0].resolve(message('mine'));
    await flush();
    assert.equal(chat.select(store.getState(), 'r').data[2].text, 'as pushed');
    assert.deepEqual([ids(), messages.calls.length], [['early', 'theirs', 'mine'], 1]);
    socket.onReconnect();
    assert.equal(messages.calls.length, 2);
    stop();
  });

  it("log out of a page that stays shows nothing of the last user's, and then what a visitor sees", async () => {
    const feed = held();
    const [{ feeds, Feed }, { logOut }, { tokens, login }] = [
      await open('feed', { feed }),
      await open('logout'),
      await open('auth'),
    ];
    const store = storeOf([feeds], { tokens });
    store.dispatch(login.async.done({ params: null, result: { access: 'a', refresh: 'r' } }));
    const { text } = await mount(store, createElement(Feed, { tag: 'news' }));
    await step(() => feed.calls[0].resolve({ rows: [post(1, 'private')], next: null }));
    await step(() => store.dispatch(logOut()));
    assert.equal(text(), '');
    await step(() => feed.calls[1].resolve({ rows: [post(2, 'public')], next: null }));
    assert.equal(text(), 'public');
  });
});
