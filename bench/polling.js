// What it costs to mount and unmount many polling readers of one entry, beside as many readers of an entry each.
import './plain-env.js';
import './rows/dom.js';
import assert from 'node:assert/strict';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { configureStore } from '@reduxjs/toolkit';
import FakeTimers from '@sinonjs/fake-timers';
import { createElement } from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { Provider } from 'react-redux';
import { actionCreatorFactory, asyncFactory } from '../dist/esm/index.js';
import { createQuery } from '../dist/esm/query/index.js';
import { useQuery } from '../dist/esm/react/index.js';
import { median, table, target, timeOnce } from './measure.js';
import { targets } from './targets.js';

const HOUR = 3_600_000;
const [USUAL, LARGE] = [1_000, 10_000];
const ROUNDS = 5;

/** Each gives a reader's interval. Where they differ, the shortest changes at every mount, or at every unmount. */
const INTERVALS = {
  equal: () => HOUR,
  falling: (index, size) => HOUR + size - index,
  rising: (index) => HOUR + index,
};

/** Each mounts the readers, and returns a function that unmounts them in the same order. */
const READERS = {
  watch(items, store, readers) {
    const stops = readers.map(({ id, pollEvery }) => items.watch(store, id, { pollEvery }));
    return () => stops.forEach((stop) => stop());
  },
  useQuery(items, store, readers) {
    const Row = ({ id, pollEvery }) => (useQuery(items, id, { pollEvery }), null);
    const rows = readers.map((reader, key) => createElement(Row, { key, ...reader }));
    const root = createRoot(document.createElement('div'));
    flushSync(() => root.render(createElement(Provider, { store }, rows)));
    return () => root.unmount();
  },
};

/** Makes an app whose entries are all fresh, so that only a poll makes a request. */
function createApp(mountAll, intervalOf, size, entries) {
  const app = { requests: 0 };
  const fetchItem = asyncFactory(actionCreatorFactory())('Item', () => ++app.requests);
  const items = createQuery('items', fetchItem, { freshFor: Infinity });
  const store = configureStore({ reducer: { items: items.reducer } });
  for (let id = 0; id < entries; id++) store.dispatch(items.set(id, 0));
  const readerAt = (_, index) => ({ id: index % entries, pollEvery: intervalOf(index, size) });
  const readers = Array.from({ length: size }, readerAt);
  let unmountAll;
  // A reader finishes leaving in a later microtask, which must be counted too.
  app.mount = () => ((unmountAll = mountAll(items, store, readers)), nextTurn());
  app.unmount = () => (unmountAll(), nextTurn());
  return app;
}

/** Checks that each entry is polled once in an interval, and not after its readers have gone. */
async function checkPolls(mountAll, intervalOf, entries) {
  const clock = FakeTimers.install({ toFake: ['setTimeout', 'clearTimeout'] });
  const app = createApp(mountAll, intervalOf, 10, entries);
  await app.mount();
  await clock.tickAsync(1.5 * HOUR);
  await app.unmount();
  await clock.tickAsync(2 * HOUR);
  clock.uninstall();
  assert.equal(app.requests, entries);
}

/** The layouts take turns. Gives the median ns of all the mounts, and of all the unmounts, in each. */
async function measure(mountAll, intervalOf, size) {
  const layouts = [size, 1].map((entries) => ({ entries, mount: [], unmount: [] }));
  for (let round = -2; round < ROUNDS; round++) {
    for (const layout of layouts) {
      const app = createApp(mountAll, intervalOf, size, layout.entries);
      for (const step of ['mount', 'unmount']) {
        const ns = await timeOnce(app[step]);
        if (round >= 0) layout[step].push(ns);
      }
      assert.equal(app.requests, 0);
    }
  }
  return layouts.map(({ mount, unmount }) => ({ mount: median(mount), unmount: median(unmount) }));
}

for (const [kind, mountAll] of Object.entries(READERS)) {
  for (const [order, intervalOf] of Object.entries(INTERVALS)) {
    for (const entries of [10, 1]) await checkPolls(mountAll, intervalOf, entries);
    const [many, one] = await measure(mountAll, intervalOf, LARGE);
    const [manyOfUsual, oneOfUsual] = await measure(mountAll, intervalOf, USUAL);
    for (const step of ['mount', 'unmount']) {
      table(`To ${step} polling readers by ${kind}, with ${order} intervals`, {
        '10,000 of an entry each': many[step],
        '10,000 of one entry': one[step],
        '1,000 of an entry each': manyOfUsual[step],
        '1,000 of one entry': oneOfUsual[step],
      });
      const { oneEntryBesideMany, tenTimesTheReaders } = targets.polling;
      target('one entry, times the cost of an entry each', one[step] / many[step], oneEntryBesideMany);
      target('one entry, times the cost for 1,000', one[step] / oneOfUsual[step], tenTimesTheReaders);
    }
  }
}
