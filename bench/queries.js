// What a hit, a miss and an invalidation cost as a cache grows, beside RTK Query and TanStack Query.
import './plain-env.js';
import { race, table, target } from './measure.js';
import { ours, rtkQuery, tanStack } from './queries/caches.js';
import { hit, invalidation, miss } from './queries/jobs.js';
import { targets } from './targets.js';

const LARGEST = 10_000;

/** Sets up a job for each row, races them and prints their table. */
async function compare(title, rows, count, setUp) {
  const jobs = [];
  for (const [name, row] of Object.entries(rows)) jobs.push({ name, ...(await setUp(row)) });
  const rivals = Object.fromEntries(jobs.map(({ name, drive }) => [name, drive]));
  const times = await race(rivals, { count, rounds: 7, warmUp: 1 });
  for (const { close } of jobs) close();
  table(title, times);
  return times;
}

const libraries = { ours, 'TanStack Query': tanStack, 'RTK Query': rtkQuery };
// An exact key is hashed again for each entry in the cache, so a prefix can be the faster filter.
const byPrefix = { 'TanStack Query, by prefix': (request, size) => tanStack(request, size, false) };

for (const { title, job, rows = libraries, count = 10, goal } of [
  { title: 'A hit', job: hit, count: 100, goal: targets.queries.hitBesideTanStack },
  { title: 'A miss', job: miss, goal: targets.queries.missBesideTanStack },
  {
    title: 'An invalidation and its reload',
    job: invalidation,
    rows: { ...libraries, ...byPrefix },
    goal: targets.queries.invalidationBesideTanStack,
  },
]) {
  for (const size of [10, 1_000, LARGEST]) {
    const times = await compare(`${title}, among ${size} entries`, rows, count, (row) => job(row, size));
    if (size < LARGEST) continue;
    for (const name of Object.keys(rows).filter((row) => row.startsWith('TanStack'))) {
      target(`times the cost of ${name}`, times.ours / times[name], goal);
    }
  }
}

for (const [title, job] of [
  ['A miss, beside as many watched entries as unwatched', miss],
  ['An invalidation and its reload, with every entry watched', invalidation],
]) {
  const rows = { '10 watched': 10, '10000 watched': LARGEST };
  const times = await compare(title, rows, 10, (size) => job(ours, size, size));
  target(
    'times the cost among 10,000 as among 10',
    times['10000 watched'] / times['10 watched'],
    targets.queries.thousandTimesTheWatchers,
  );
}
