import assert from 'node:assert/strict';
import { createElement, useEffect } from 'react';
import { combineReducers } from 'redux';
import { resetAll } from 'typescript-fsa-routines';
import { createPagedQuery } from 'typescript-fsa-routines/query';
import { usePagedQuery } from 'typescript-fsa-routines/react';
import { createAsync } from '../query/set-up.js';
import { createApp } from '../support/app.js';
import { mount, step, tick } from './dom.js';
import { clock, NOW, withTime } from './time.js';
import { all } from './users.js';

const PAGE_TIME = 50;
const LAST_PAGE = 12;

/** A list whose effect asks for every page, on a server that fails after the first until it `isUp`. */
async function setUp(lists = 1) {
  const server = { isUp: false, askedAt: [] as number[] };
  const fetchPage = createAsync('Page', async ({ cursor = 1 }: { cursor?: number }) => {
    if (cursor > 1) server.askedAt.push(Date.now() - NOW);
    await new Promise((resolve) => setTimeout(resolve, PAGE_TIME));
    if (cursor > 1 && !server.isUp) throw new Error('down');
    return cursor;
  });
  const pages: any = createPagedQuery('pages', fetchPage, {
    next: (page) => (page < LAST_PAGE ? page + 1 : null),
    merge: (_before, { result }) => result,
  });
  const { store, dispatch } = createApp({ reducer: combineReducers({ pages: pages.reducer }) as never });
  let controls;
  function List() {
    const { status, data, hasMore, isLoadingMore, more } = usePagedQuery(pages);
    useEffect(() => {
      controls = { more };
      if (hasMore && !isLoadingMore) more();
    }, [hasMore, isLoadingMore, more]);
    return createElement('button', { onClick: () => more() }, `${status} ${String(data)}`);
  }
  const page = await mount(store, all(...Array.from({ length: lists }, () => createElement(List))));
  /** Lets time pass in steps, so that React renders each answer before the next. */
  async function wait(ms) {
    for (let left = ms; left > 0; left -= PAGE_TIME) await tick(clock, PAGE_TIME);
  }
  return { ...page, server, pages, dispatch, wait, more: (...args) => step(() => controls.more(...args)) };
}

const pausesOf = (askedAt) => askedAt.slice(1).map((at, index) => at - askedAt[index] - PAGE_TIME);

describe('an effect that calls more, on a page that keeps failing', () => {
  withTime();

  for (const lists of [1, 2])
    it(`tries five times more at once, and then after pauses that double up to 30 s, from ${lists} of it`, async () => {
      const { server, wait, text } = await setUp(lists);
      await wait(400);
      for (const pause of [1_000, 2_000, 4_000, 8_000, 16_000, 30_000, 30_000]) {
        await tick(clock, pause - 100);
        await wait(150);
      }
      assert.deepEqual(
        pausesOf(server.askedAt),
        [0, 0, 0, 0, 0, 1_000, 2_000, 4_000, 8_000, 16_000, 30_000, 30_000],
      );
      assert.equal(text(), 'failed 1'.repeat(lists));
    });

  it('gets all its pages, with no more pauses, once the server is back', async () => {
    const { server, wait, text } = await setUp();
    await wait(2_000);
    server.isUp = true;
    await wait(2_000);
    assert.deepEqual([text(), clock.countTimers()], [`done ${LAST_PAGE}`, 0]);
  });

  for (const [how, retry] of Object.entries<(setting) => Promise<unknown>>({
    'a click right after a failure': ({ container }) => step(() => container.querySelector('button').click()),
    'a click that is given to more': ({ more }) => more({ type: 'click' }),
    'any call a second after a failure': ({ wait, more }) => wait(1_000).then(() => more()),
  }))
    it(`does not hold back ${how}, which takes the place of the try that was put off`, async () => {
      const setting = await setUp();
      const { server, wait, text } = setting;
      await wait(1_400);
      assert.deepEqual([text(), server.askedAt.length], ['failed 1', 7]);
      server.isUp = true;
      await retry(setting);
      assert.equal(server.askedAt.length, 8);
      await wait(LAST_PAGE * PAGE_TIME);
      assert.deepEqual(
        [text(), server.askedAt.length, clock.countTimers()],
        [`done ${LAST_PAGE}`, 7 + LAST_PAGE - 1, 0],
      );
    });

  it('does not wait out its pause once a reload has succeeded', async () => {
    const { server, wait, text, dispatch, pages } = await setUp();
    await wait(3_600);
    server.isUp = true;
    await step(() => dispatch(pages.invalidate()));
    await wait(1_000);
    assert.equal(text(), `done ${LAST_PAGE}`);
  });

  for (const [cause, end] of Object.entries<(setting) => Promise<unknown>>({
    'its list unmounts': ({ show }) => show(null),
    resetAll: ({ dispatch }) => step(() => dispatch(resetAll())),
  }))
    it(`leaves no try behind after ${cause}`, async () => {
      const setting = await setUp();
      await setting.wait(500);
      assert.equal(clock.countTimers(), 1);
      await end(setting);
      assert.deepEqual([clock.countTimers(), setting.server.askedAt.length], [0, 6]);
    });
});
