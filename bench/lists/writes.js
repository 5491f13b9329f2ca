// A like in many cached feeds. Each job has a `sample`, which gives the ns of one write, and a `close`.
import assert from 'node:assert/strict';
import { configureStore } from '@reduxjs/toolkit';
import { QueryClient } from '@tanstack/query-core';
import { actionCreatorFactory, asyncFactory } from '../../dist/esm/index.js';
import { createQuery, matching, optimistic } from '../../dist/esm/query/index.js';
import { timeOnce } from '../measure.js';

const POSTS = 10;
const LIKED = 3;

const paramsOf = (size) => Array.from({ length: size }, (_, topic) => ({ tag: 'news', topic }));
const createFeed = () => ({
  posts: Array.from({ length: POSTS }, (_, id) => ({ id, title: `Post ${id}`, likes: 0 })),
});
const like = (feed) => ({
  ...feed,
  posts: feed.posts.map((post) => (post.id === LIKED ? { ...post, likes: post.likes + 1 } : post)),
});
const likesIn = (feed) => feed.posts[LIKED].likes;

/** How each library is told which feeds to change. Every feed has the `part`, and only the first has the `rarePart`. */
const SCOPES = {
  all: { params: matching(), queryKey: ['feed'] },
  part: { params: matching({ tag: 'news' }), queryKey: ['feed', { tag: 'news' }] },
  rarePart: { params: matching({ topic: 0 }), queryKey: ['feed', { topic: 0 }] },
  one: { params: { tag: 'news', topic: 0 } },
};

/** A sample has about this many changes of an entry, so that each bears its share of garbage collection. */
const CHANGES = 10_000;

/** Makes a job of `write`, which gives its own ns, and of `read`, which gives a feed. */
function jobOf(size, scope, write, read) {
  const count = scope === 'one' ? 1_000 : Math.ceil(CHANGES / size);
  const isForFirst = scope === 'one' || scope === 'rarePart';
  let likes = 0;
  return {
    async sample(writes = count) {
      let ns = 0;
      for (let left = writes; left > 0; left--) ns += await write(++likes);
      return ns / writes;
    },
    close() {
      for (const params of paramsOf(size))
        assert.equal(likesIn(read(params)), isForFirst && params.topic > 0 ? 0 : likes);
    },
  };
}

function createApp(size) {
  const createAsync = asyncFactory(actionCreatorFactory());
  const feeds = createQuery('feeds', createAsync('Feed', createFeed), { keepFor: Infinity });
  const actions = (count = 0, { payload }) => count + (payload?.query === 'feeds');
  const { dispatch, getState } = configureStore({ reducer: { feeds: feeds.reducer, actions } });
  for (const params of paramsOf(size)) dispatch(feeds.set(params, createFeed()));
  const read = (params) => feeds.select(getState(), params).data;

  /** Times a dispatch that must show the like with one action of the query. */
  async function timeShowing(likes, act) {
    const before = getState().actions;
    let after;
    const ns = await timeOnce(() => {
      act();
      after = getState();
    });
    assert.equal(after.actions, before + 1);
    assert.equal(likesIn(feeds.select(after, SCOPES.one.params).data), likes);
    return ns;
  }
  return { createAsync, feeds, dispatch, read, timeShowing };
}

/** `update`, as for a push. */
export function update(size, scope) {
  const { feeds, dispatch, read, timeShowing } = createApp(size);
  const write = (likes) => timeShowing(likes, () => dispatch(feeds.update(SCOPES[scope].params, like)));
  return jobOf(size, scope, write, read);
}

/** A routine under `optimistic`, until its change shows or, if `isWhole`, until it has been confirmed too. */
export function optimisticWrite(size, scope, isWhole = false) {
  const { createAsync, feeds, dispatch, read, timeShowing } = createApp(size);
  let accept;
  const save = createAsync('Like', () => new Promise((resolve) => (accept = resolve))).with(
    optimistic(feeds, { entry: () => SCOPES[scope].params, apply: like, reload: false }),
  );
  async function write(likes) {
    let run;
    const shown = await timeShowing(likes, () => (run = dispatch(save())));
    const confirmed = await timeOnce(() => (accept(), run));
    return isWhole ? shown + confirmed : shown;
  }
  return jobOf(size, scope, write, read);
}

/** `setQueriesData` alone or, if `isOptimistic`, after the two calls that an optimistic update makes first. */
export function setQueriesData(size, scope, isOptimistic = false) {
  const client = new QueryClient();
  for (const params of paramsOf(size)) client.setQueryData(['feed', params], createFeed());
  const { queryKey } = SCOPES[scope];
  const write = () =>
    timeOnce(async () => {
      if (isOptimistic) {
        await client.cancelQueries({ queryKey });
        client.getQueriesData({ queryKey });
      }
      client.setQueriesData({ queryKey }, like);
    });
  return jobOf(size, scope, write, (params) => client.getQueryData(['feed', params]));
}

/** The edit alone, over a plain list of feeds, with no library. */
export function bareEdit(size) {
  let feeds = paramsOf(size).map(createFeed);
  const write = () => timeOnce(() => (feeds = feeds.map(like)));
  return jobOf(size, 'all', write, ({ topic }) => feeds[topic]);
}

/** One write in each of several jobs, timed together. */
export const inTurn = (jobs) => ({
  async sample() {
    let ns = 0;
    for (const { sample } of jobs) ns += await sample(1);
    return ns;
  },
  close: () => jobs.forEach(({ close }) => close()),
});
