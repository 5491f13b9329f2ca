import assert from 'node:assert/strict';
import { createElement, useEffect } from 'react';
import { matchState, resetAll } from 'typescript-fsa-routines';
import { skipToken, usePagedQuery } from 'typescript-fsa-routines/react';
import { setUpFeeds, TAG } from '../query/feeds.js';
import { itRefusesInFullBuild } from '../support/app.js';
import { mount, mountHook, step, withDom } from './dom.js';
import { setUpUsers } from './users.js';

const summary = ({ status, data, hasMore, isLoadingMore }) =>
  [status, data?.rows, hasMore && 'more', isLoadingMore && 'loading'].filter(Boolean).join(' ');

async function setUp(options?) {
  const feed = setUpFeeds();
  const hook = await mountHook(feed.store, (params) => usePagedQuery(feed.feeds, params, options), TAG);
  await step(() => feed.answer('a', 2));
  return {
    ...feed,
    hook,
    shown: () => summary(hook.value()),
    click: () => step(() => hook.value().more({ type: 'click' })),
  };
}

describe('usePagedQuery', () => {
  withDom();

  it('shows each page, with a more that never changes and takes no notice of its argument', async () => {
    const { hook, click, answer, cursors } = await setUp();
    await click();
    await click();
    await step(() => answer('b'));
    await click();
    const seen = [...new Set(hook.renders.map(({ value }) => summary(value)))];
    assert.deepEqual(seen, ['pending', 'done a more', 'pending a more loading', 'done ab']);
    assert.deepEqual(
      [cursors(), hook.renders.at(-1).value.more],
      [['first', '2'], hook.renders[2].value.more],
    );
  });

  it('gives the same result until something changes, and that fits matchState', async () => {
    const { hook } = await setUp();
    const before = hook.value();
    await hook.rerender({ ...TAG });
    assert.equal(hook.value(), before);
    assert.equal(
      matchState(before, { idle: 0, pending: 0, failed: 0, done: ({ data }: any) => data.rows }),
      'a',
    );
  });

  it('shows the failure of a next page, with no unhandled rejection, and can try again', async () => {
    const { click, refuse, shown, cursors } = await setUp();
    await click();
    await step(() => refuse());
    assert.equal(shown(), 'failed a more');
    await click();
    assert.deepEqual(cursors(), ['first', '2', '2']);
  });

  it('tries a failed first load again by more', async () => {
    const { store, feeds, refuse, answer } = setUpFeeds();
    const hook = await mountHook(store, () => usePagedQuery(feeds, TAG));
    await step(() => refuse());
    await step(hook.value().more);
    await step(() => answer('a', 2));
    assert.equal(summary(hook.value()), 'done a more');
  });

  it('is loading more while that waits for a write, but not during a plain reload', async () => {
    const { click, write, commit, invalidate, answer, shown } = await setUp();
    await step(invalidate);
    assert.equal(shown(), 'pending a more');
    await step(() => write('x'));
    await click();
    assert.equal(shown(), 'done xa more loading');
    await step(commit);
    await step(() => answer('b'));
    assert.equal(shown(), 'pending xab');
    for (const [page, next] of [['xa', 2], ['b']]) await step(() => answer(page, next));
    assert.equal(shown(), 'done xab');
  });

  it('aborts a next page when its last reader has gone', async () => {
    const { hook, click, cursors } = await setUp();
    await click();
    await hook.unmount();
    assert.deepEqual(cursors(), ['first', '2!']);
  });

  it('loads more of its newest params, and of none while it keeps previous data or is skipped', async () => {
    const { hook, click, answer, reads, shown } = await setUp({ keepPrevious: true });
    await hook.rerender({ tag: 'b' });
    await click();
    assert.equal(shown(), 'pending a');
    await step(() => answer('z', 7));
    await click();
    await hook.rerender(skipToken);
    await click();
    assert.deepEqual(
      [shown(), reads.slice(1).map(({ params }) => params)],
      ['idle', [{ tag: 'b' }, { tag: 'b', cursor: 7 }]],
    );
  });

  it('loads nothing for a more that comes after a reset', async () => {
    const { dispatch, click, cursors, shown } = await setUp();
    await click();
    await step(() => dispatch(resetAll()));
    await click();
    assert.deepEqual([shown(), cursors()], ['idle', ['first', '2!']]);
  });

  it("serves a child's effect that asks for more before the parent has begun to watch", async () => {
    const { store, feeds, answer, cursors } = await setUpFeeds().loadTwo();
    function Sentinel({ more }) {
      useEffect(more, [more]);
      return null;
    }
    function Feed() {
      const { data, more }: any = usePagedQuery(feeds, TAG);
      return [data.rows, createElement(Sentinel, { key: 1, more })];
    }
    const { text } = await mount(store, createElement(Feed));
    await step(() => answer('c'));
    assert.deepEqual([text(), cursors()], ['abc', ['3']]);
  });

  itRefusesInFullBuild([
    [
      () => usePagedQuery(setUpUsers().users as never),
      'usePagedQuery: expected the result of createPagedQuery, got some object',
    ],
  ]);
});
