// What a write to many entries costs beside TanStack Query, and how writes and pages grow with their number.
import './plain-env.js';
import { JOINS, nextPage, reload } from './lists/pages.js';
import { optimisticWrite, setQueriesData, update } from './lists/writes.js';
import { table, takeTurns, target } from './measure.js';
import { targets } from './targets.js';

/** Has jobs take turns, checks their results and prints their table. Returns their times in order. */
async function compare(title, jobs, rounds = 15) {
  const rivals = Object.fromEntries(Object.entries(jobs).map(([name, { sample }]) => [name, sample]));
  const times = await takeTurns(rivals, { rounds, warmUp: 3 });
  for (const { close } of Object.values(jobs)) close();
  table(title, times);
  return Object.values(times);
}

for (const [scope, title] of [
  ['all', 'A write to all of 1,000 entries'],
  ['part', 'The same, picked by a part of their params'],
]) {
  const [bare, recipe, pushed, shown] = await compare(title, {
    setQueriesData: setQueriesData(1_000, scope),
    '  after a cancel and a snapshot': setQueriesData(1_000, scope, true),
    update: update(1_000, scope),
    'optimistic, until it shows': optimisticWrite(1_000, scope),
    'optimistic, until it is confirmed': optimisticWrite(1_000, scope, true),
  });
  if (scope !== 'all') continue;
  target('update, times the cost of setQueriesData', pushed / bare, targets.lists.updateBesideSetQueriesData);
  target(
    'optimistic, times the cost of setQueriesData',
    shown / bare,
    targets.lists.optimisticBesideSetQueriesData,
  );
  target(
    'optimistic, times the cost of all three calls',
    shown / recipe,
    targets.lists.optimisticBesideSetQueriesData,
  );
}

for (const [name, job] of Object.entries({ update, optimistic: optimisticWrite })) {
  const among = (scope, sizes) =>
    Object.fromEntries(sizes.map((size) => [`${size} entries`, job(size, scope, true)]));
  const all = await compare(`A write to all, by ${name}`, among('all', [100, 1_000, 10_000]), 7);
  target('times the cost for 1,000 as for 100', all[1] / all[0], targets.lists.tenTimesTheEntries);
  target('times the cost for 10,000 as for 1,000', all[2] / all[1], targets.lists.tenTimesTheEntries);
  const one = await compare(`A write to one, by ${name}`, among('one', [100, 10_000]));
  target(
    'times the cost among 10,000 as among 100',
    one[1] / one[0],
    targets.lists.writeToOneAmongHundredTimesTheEntries,
  );
}

for (const [title, job] of Object.entries({ 'A next page': nextPage, 'A reload of all pages': reload })) {
  const jobs = {};
  for (const [name, options] of Object.entries({
    'the library': [JOINS.concat, false],
    'a merge by concat': [JOINS.concat, true],
    'a merge by upsertById': [JOINS.upsertById, true],
  })) {
    for (const pages of [10, 100]) jobs[`${name}, ${pages} pages`] = await job(pages, ...options);
  }
  const [few, many] = await compare(title, jobs, 9);
  target("times the library's cost with 100 pages as with 10", many / few, targets.lists.tenTimesThePages);
}
