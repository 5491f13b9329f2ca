// Whether a queue's time grows in line with its load: if so, a call costs the same in a long queue as in a short one.
import './production.js';
import assert from 'node:assert/strict';
import { abortAll, queue } from '../dist/esm/index.js';
import { race, table, target } from './measure.js';
import { inBursts, ours, work } from './rivals.js';
import { targets } from './targets.js';

const LOADS = [10_000, 30_000, 90_000];

const finishing = (load) => inBursts(ours(work, queue()), load);

function aborting(load) {
  const { store, call } = ours(work, queue());
  return async (count) => {
    for (let sent = 0; sent < count; sent += load) {
      const runs = Array.from({ length: load }, (_, index) => call(index));
      store.dispatch(abortAll());
      assert.equal((await runs.at(-1).outcome()).status, 'aborted');
    }
  };
}

for (const [title, rival] of [
  ['A queued call that finishes', finishing],
  ['A queued call that is aborted', aborting],
]) {
  const rivals = Object.fromEntries(LOADS.map((load) => [`one of ${load}`, rival(load)]));
  const times = await race(rivals, { count: 90_000, rounds: 5, warmUp: 1 });
  table(title, times);
  target(
    'times the cost among 90,000 as among 10,000',
    times['one of 90000'] / times['one of 10000'],
    targets.queue.nineTimesTheLoad,
  );
}
