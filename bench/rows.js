// What mounted rows cost, each with an entry of its own, beside TanStack Query and RTK Query. React renders into jsdom.
import './plain-env.js';
import './rows/dom.js';
import assert from 'node:assert/strict';
import { table, takeTurns, target, timeOnce } from './measure.js';
import { ours, rtkQuery, tanStack } from './rows/apps.js';
import { createPage } from './rows/page.js';
import { targets } from './targets.js';

const TANSTACK = 'TanStack Query';
const REFETCH = 'TanStack Query, with no search';
const RTK = 'RTK Query';

/** RTK Query's time grows with the square of the rows, so it has few rounds at 1,000 and none at 5,000. */
const SIZES = [
  { size: 100, rounds: 41, warmUp: 60, rtk: { rounds: 5, warmUp: 2 } },
  { size: 1_000, rounds: 31, warmUp: 6, rtk: { rounds: 1, warmUp: 0 } },
  { size: 5_000, rounds: 5, warmUp: 0 },
];

/** Times a new page, from its first render until each row shows its data. */
const load = (library, size) => async () => {
  const page = createPage(library, size);
  const ns = await timeOnce(page.load);
  await page.close();
  return ns;
};

/** Times an operation on a loaded page, as the mean of `count`. */
const repeat = (count, operation) => async () =>
  (await timeOnce(async () => {
    for (let left = count; left > 0; left--) await operation();
  })) / count;

/** Dispatches an action that no row reads. */
function click({ app: { store } }, count) {
  return async () => {
    const before = store.getState().clicks;
    const ns = await timeOnce(() => {
      for (let left = count; left > 0; left--) store.dispatch({ type: 'click' });
    });
    assert.equal(store.getState().clicks, before + count);
    return ns / count;
  };
}

async function open(library, size) {
  const page = createPage(library, size);
  await page.load();
  return page;
}

for (const { size, rtk, ...turns } of SIZES) {
  const times = await takeTurns({ ours: load(ours, size), [TANSTACK]: load(tanStack, size) }, turns);
  if (rtk) Object.assign(times, await takeTurns({ [RTK]: load(rtkQuery, size) }, rtk));
  table(`Loading ${size} rows`, times);
  if (size === 1_000)
    target(`times the cost of ${TANSTACK}`, times.ours / times[TANSTACK], targets.rows.loadBesideTanStack);
}

const clicks = {};
for (const { size, rtk } of SIZES) {
  const [here, there] = [await open(ours, size), await open(tanStack, size)];
  const toolkit = rtk && (await open(rtkQuery, size));
  const count = 50_000 / size;
  const times = await takeTurns(
    {
      ours: repeat(count, here.reloadOne),
      [TANSTACK]: repeat(count, there.reloadOne),
      [REFETCH]: repeat(count, () => there.reloadOne('refetch')),
    },
    { rounds: 15, warmUp: 3 },
  );
  if (toolkit) {
    const turns = { rounds: 7, warmUp: 2 };
    Object.assign(times, await takeTurns({ [RTK]: repeat(10, toolkit.reloadOne) }, turns));
    Object.assign(clicks, await takeTurns({ [`${RTK}, ${size} rows`]: click(toolkit, 20) }, turns));
  }
  table(`Reloading one of ${size} rows`, times);
  if (size === 1_000)
    target(`times the cost of ${TANSTACK}`, times.ours / times[TANSTACK], targets.rows.reloadBesideTanStack);
  for (const page of [here, there, toolkit]) await page?.close();
}

const pages = {};
for (const { size } of SIZES) pages[`ours, ${size} rows`] = await open(ours, size);
const rivals = Object.fromEntries(Object.entries(pages).map(([name, page]) => [name, click(page, 5_000)]));
const times = await takeTurns(rivals, { rounds: 41, warmUp: 5 });
table('An action that no row reads', { ...times, ...clicks });
target(
  'times the cost with 5,000 rows as with 100',
  times['ours, 5000 rows'] / times['ours, 100 rows'],
  targets.rows.unreadActionWithFiftyTimesTheRows,
);
for (const page of Object.values(pages)) await page.close();
