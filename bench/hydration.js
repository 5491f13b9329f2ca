// Whether a store's past makes hydration dearer: its pushes in time, and its snapshots in memory. It needs --expose-gc.
import './plain-env.js';
import './rows/dom.js';
import assert from 'node:assert/strict';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { configureStore } from '@reduxjs/toolkit';
import { createElement } from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { Provider } from 'react-redux';
import { actionCreatorFactory, asyncFactory, resetAll } from '../dist/esm/index.js';
import { createQuery, dehydrate, matching } from '../dist/esm/query/index.js';
import { Hydrate, useQuery } from '../dist/esm/react/index.js';
import { table, takeTurns, target, timeOnce } from './measure.js';
import { targets } from './targets.js';

const count = (number) => number.toLocaleString('en');
const fetchItem = asyncFactory(actionCreatorFactory())('Item', () => new Promise(() => {}));
const items = createQuery('items', fetchItem, { freshFor: Infinity });
const createStore = () => configureStore({ reducer: { items: items.reducer } });
/** Every key and every push names the same shop, so one field does not tell them apart. */
const paramsOf = (id) => ({ shop: 'main', id });

function snapshotOf(rows, text) {
  const server = createStore();
  for (let id = 0; id < rows; id++) server.dispatch(items.set(paramsOf(id), text));
  return server.dispatch(dehydrate());
}

function Row({ id }) {
  const { status, data } = useQuery(items, paramsOf(id));
  return createElement('li', null, `${status} ${data}`);
}

function createPage(rows) {
  const store = createStore();
  const list = document.createElement('ul');
  const root = createRoot(list);
  const children = Array.from({ length: rows }, (_, id) => createElement(Row, { key: id, id }));
  const show = (snapshot) =>
    flushSync(() =>
      root.render(createElement(Provider, { store }, createElement(Hydrate, { snapshot }, children))),
    );
  return { store, list, show, close: () => root.unmount() };
}

/** Gives the ns that a page takes to mount beneath a snapshot. Of the pushes, one is for its first row. */
async function timeHydration(snapshot, pushes) {
  const { store, list, show, close } = createPage(snapshot.entries.length);
  for (let push = 0; push < pushes; push++)
    store.dispatch(items.update(matching(paramsOf(0 - push)), (text) => text));
  const ns = await timeOnce(() => show(snapshot));
  assert.deepEqual(
    [list.firstChild.textContent, list.lastChild.textContent],
    [pushes ? 'pending sent' : 'done sent', 'done sent'],
  );
  close();
  await nextTurn();
  return ns;
}

for (const [rows, pushes, rounds] of [
  [500, 1_000, 31],
  [5_000, 10_000, 9],
]) {
  const snapshot = snapshotOf(rows, 'sent');
  const times = await takeTurns(
    {
      'after no push': () => timeHydration(snapshot, 0),
      [`after ${count(pushes)} to different matchings`]: () => timeHydration(snapshot, pushes),
    },
    { rounds, warmUp: 3 },
  );
  table(`To hydrate ${count(rows)} rows`, times);
  const [afterNone, afterPushes] = Object.values(times);
  target('times the cost after no push', afterPushes / afterNone, targets.hydration.afterPushesBesideNone);
}

const page = createPage(1);
const first = snapshotOf(1, 'secret');
page.show(first);

/** Hands the page so many new snapshots, as `router.refresh()` does, and gives the bytes of the heap in use. */
async function heapAfter(refreshes) {
  for (let left = refreshes; left > 0; left--) {
    page.show(snapshotOf(1, 'secret'));
    if (left % 100 === 0) await nextTurn();
  }
  await nextTurn();
  globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

console.log('\nTo refresh a page again and again');
let before = await heapAfter(10_000);
for (const refreshes of [10_000, 100_000]) {
  const after = await heapAfter(refreshes);
  const { bytesKeptForEachSnapshot } = targets.hydration;
  target(
    `bytes kept for each of ${count(refreshes)} snapshots`,
    (after - before) / refreshes,
    bytesKeptForEachSnapshot,
  );
  before = after;
}

// Back after a logout is still safe.
page.store.dispatch(resetAll());
page.show(first);
assert.equal(items.select(page.store.getState(), paramsOf(0)).data, undefined);
page.close();
