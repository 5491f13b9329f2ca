// What a write to many entries costs beside TanStack Query, and how writes and pages grow with their number.
import './plain-env.js';
import { JOINS, nextPage, reload } from './lists/pages.js';
import { bareEdit, inTurn, optimisticWrite, setQueriesData, update } from './lists/writes.js';
import { table, takeTurns, target } from './measure.js';
import { targets } from './targets.js';

/** Has jobs take turns, checks their results and prints their table. Returns their times in order. */
async function compare(title, jobs, rounds = 9) {
  const rivals = Object.fromEntries(Object.entries(jobs).map(([name, { sample }]) => [name, sample]));
  const times = await takeTurns(rivals, { rounds, warmUp: 2 });
  for (const { close } of Object.values(jobs)) close();
  table(title, times);
  return Object.values(times);
}

for (const [scope, title] of [
  ['all', 'A write to all of 1,000 entries'],
  ['part', 'The same, picked by a part of their params'],
  ['rarePart', 'A write to one of 1,000 entries, picked by a part of its params'],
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

const ours = { update, optimistic: optimisticWrite };

// Ten caches of 1,000 entries hold as much data as one cache of 10,000, so the garbage collector and the processor's
// caches slow them nearly as much. What the one costs beyond the ten is the most that the library's own growth can be.
for (const [name, job] of Object.entries({ ...ours, setQueriesData, 'the bare edit': bareEdit })) {
  const toAll = (size) => job(size, 'all', name === 'optimistic');
  const [hundred, thousand, tenThousand, tenCaches] = await compare(`A write to all, by ${name}`, {
    '100 entries': toAll(100),
    '1,000 entries': toAll(1_000),
    '10,000 entries': toAll(10_000),
    'ten caches of 1,000 entries': inTurn(Array.from({ length: 10 }, () => toAll(1_000))),
  });
  const goal = (field) => (name in ours ? targets.lists[field] : null);
  target('times the cost for 1,000 as for 100', thousand / hundred, goal('tenTimesTheEntries'));
  target('times the cost for 10,000 as for 1,000', tenThousand / thousand, goal('tenTimesTheEntries'));
  target('times the cost for one cache as for ten', tenThousand / tenCaches, goal('oneCacheBesideTen'));
}

for (const [name, job] of Object.entries(ours)) {
  const [few, many] = await compare(`A write to one, by ${name}`, {
    '100 entries': job(100, 'one', true),
    '10,000 entries': job(10_000, 'one', true),
  });
  target(
    'times the cost among 10,000 as among 100',
    many / few,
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
  const [few, many] = await compare(title, jobs);
  target("times the library's cost with 100 pages as with 10", many / few, targets.lists.tenTimesThePages);
}
