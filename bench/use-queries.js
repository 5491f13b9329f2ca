// What one `useQueries` costs beside as many rows with `useQuery`, and what `useRoutine` keeps. React renders into jsdom.
import './plain-env.js';
import './rows/dom.js';
import { table, takeTurns, target, timeOnce } from './measure.js';
import { targets } from './targets.js';
import { keptAfter } from './use-queries/kept-runs.js';
import { createPage, list, rows } from './use-queries/page.js';

const ROWS = 'rows with useQuery';
const LIST = 'one useQueries';

const SIZES = [
  { size: 1_000, rounds: 21, warmUp: 6 },
  { size: 10_000, rounds: 5, warmUp: 0 },
];

const load = (layout, size, isDrawn) => async () => {
  const page = createPage(layout, size, isDrawn);
  const ns = await timeOnce(page.load);
  await page.close();
  return ns;
};

async function timeReloads(size, isDrawn) {
  const pages = [rows, list].map((layout) => createPage(layout, size, isDrawn));
  for (const page of pages) await page.load();
  const [inRows, inList] = pages.map((page) => () => timeOnce(page.reloadOne));
  const times = await takeTurns(
    { [ROWS]: inRows, [LIST]: inList },
    { rounds: 300_000 / size + 1, warmUp: 100_000 / size },
  );
  for (const page of pages) await page.close();
  return times;
}

function report(title, times, limits) {
  table(title, times);
  target('times the cost of the rows', times[LIST] / times[ROWS], limits);
}

console.log('\nuseRoutine of a subscription under latest()');
// The first calls compile code, which would count as growth.
await keptAfter(10_000);
for (const calls of [1_000, 10_000]) {
  const { runs, kilobytes } = await keptAfter(calls);
  target(`runs kept after ${calls} calls`, runs, targets.useQueries.runsKept);
  target(`kB of growth after ${calls} calls`, kilobytes, targets.useQueries.kilobytesKept);
}

for (const { size, ...turns } of SIZES) {
  for (const isDrawn of [false, true]) {
    const what = `${size} entries, ${isDrawn ? 'each drawn as a row' : 'with nothing drawn'}`;
    const loads = await takeTurns(
      { [ROWS]: load(rows, size, isDrawn), [LIST]: load(list, size, isDrawn) },
      turns,
    );
    report(`Loading ${what}`, loads, targets.useQueries.loadBesideRows);
    const limits = targets.useQueries[isDrawn ? 'drawnReloadBesideRows' : 'reloadBesideRows'];
    report(`Reloading one of ${what}`, await timeReloads(size, isDrawn), limits);
  }
}
