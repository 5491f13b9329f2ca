// Whether the time to mount the readers of one entry, just after its response, grows in line with their number.
import './plain-env.js';
import './rows/dom.js';
import assert from 'node:assert/strict';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { configureStore } from '@reduxjs/toolkit';
import { createElement } from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { Provider } from 'react-redux';
import { actionCreatorFactory, asyncFactory } from '../dist/esm/index.js';
import { createQuery } from '../dist/esm/query/index.js';
import { useQuery } from '../dist/esm/react/index.js';
import { table, takeTurns, target, timeOnce } from './measure.js';
import { targets } from './targets.js';

// A response counts as recent for a second. The cache's clock stands still, so that a slow mount cannot outlast that.
const now = Date.now();
Date.now = () => now;

const fetchUser = asyncFactory(actionCreatorFactory())('User', () => new Promise(() => {}));
const staleUser = createQuery('staleUser', fetchUser, { freshFor: 0 });
const freshUser = createQuery('freshUser', fetchUser, { freshFor: Infinity });

function Reader({ query }) {
  return useQuery(query).data ?? null;
}

/** Gives the ns that `count` readers take to mount, on a page that has `mounted` readers of their entry already. */
async function timeMounts(query, mounted, count) {
  const store = configureStore({ reducer: { staleUser: staleUser.reducer, freshUser: freshUser.reducer } });
  const container = document.createElement('div');
  const root = createRoot(container);
  const listOf = (length) =>
    length > 0 &&
    createElement(
      'p',
      null,
      Array.from({ length }, (_, key) => createElement(Reader, { key, query })),
    );
  const [earlier, later] = [listOf(mounted), listOf(count)];
  const show = (...lists) => flushSync(() => root.render(createElement(Provider, { store }, ...lists)));

  show(earlier, null);
  flushSync(() => store.dispatch(query.set('x')));
  const ns = await timeOnce(() => show(earlier, later));
  assert.equal(container.textContent.length, mounted + count);
  root.unmount();
  await nextTurn();
  return ns;
}

for (const [title, time] of Object.entries({
  'To mount the first readers of an entry, which reload it': (count) => timeMounts(staleUser, 0, count),
  'To mount readers of a fresh entry that has as many already': (count) =>
    timeMounts(freshUser, count, count),
  'To mount readers of a stale entry that has as many already': (count) =>
    timeMounts(staleUser, count, count),
})) {
  const times = await takeTurns(
    { '500 readers': () => time(500), '5,000 readers': () => time(5_000) },
    { rounds: 9, warmUp: 2 },
  );
  table(title, times);
  const [few, many] = Object.values(times);
  target('times the cost of 500', many / few, targets.mounts.tenTimesTheReaders);
}
