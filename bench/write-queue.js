// Whether an optimistic write costs the same behind many waiting writes to its entry as behind a few.
import './production.js';
import assert from 'node:assert/strict';
import { configureStore } from '@reduxjs/toolkit';
import { abortAll, actionCreatorFactory, asyncFactory, queue } from '../dist/esm/index.js';
import { createQuery, optimistic } from '../dist/esm/query/index.js';
import { table, takeTurns, target, timeOnce } from './measure.js';
import { targets } from './targets.js';

const CALLS = 2_000;

const adding = ({ total }) => ({ total: total + 1 });
const overwriting = (_data, total) => ({ total });

/** A store with one watched entry, and `size` writes to it. The first is in flight, and the others wait for it. */
function createQueue(size, apply) {
  const createAsync = asyncFactory(actionCreatorFactory());
  const counter = createQuery(
    'counter',
    createAsync('Fetch', () => new Promise(() => {})),
  );
  let commit;
  const save = createAsync('Save', () => new Promise((resolve) => (commit = resolve))).with(
    queue(),
    optimistic(counter, { entry: () => 1, apply }),
  );
  const store = configureStore({
    reducer: { counter: counter.reducer },
    middleware: (defaults) => defaults({ immutableCheck: false, serializableCheck: false }),
  });
  store.dispatch(counter.set(1, { total: 0 }));
  counter.watch(store, 1);
  const runs = [];
  const call = () => runs.push(store.dispatch(save(runs.length + 1)));
  while (runs.length < size) call();
  let ended = 0;
  return {
    call,
    total: () => counter.select(store.getState(), 1).data.total,
    remove: () => store.dispatch(counter.remove(1)),
    abort: () => store.dispatch(abortAll()),
    async confirmOldest() {
      while (!commit) await Promise.resolve();
      const resolve = commit;
      commit = undefined;
      resolve();
      await runs[ended++];
    },
  };
}

/** The queue keeps its length: a write is added for each that is confirmed. */
const passing = (size) => async () => {
  const { call, confirmOldest, total } = createQueue(size, adding);
  const ns = await timeOnce(async () => {
    for (let left = CALLS; left > 0; left--) {
      call();
      await confirmOldest();
    }
  });
  assert.equal(total(), size + CALLS);
  return ns / CALLS;
};

const aborting = (apply) => (size) => async () => {
  const { abort, total } = createQueue(size, apply);
  const ns = await timeOnce(abort);
  assert.equal(total(), 0);
  return ns / size;
};

const removingFirst = (size) => async () => {
  const { remove, abort } = createQueue(size, adding);
  return (await timeOnce(() => (remove(), abort()))) / size;
};

async function compare(title, sampleOf, few, limits, rounds = 5) {
  const rivals = { [`among ${few}`]: sampleOf(few), 'among 10000': sampleOf(10_000) };
  const times = await takeTurns(rivals, { rounds, warmUp: 1 });
  table(title, times);
  target(`times the cost among 10000 as among ${few}`, times['among 10000'] / times[`among ${few}`], limits);
}

const { thousandTimesTheWrites, tenTimesTheAborts } = targets.writeQueue;
await compare('A write that is called and confirmed', passing, 10, thousandTimesTheWrites, 7);
await compare('An aborted write that overwrites', aborting(overwriting), 1_000, tenTimesTheAborts);
// Each abort shows the data without that write, so all of the later changes are applied again. This has no target.
await compare('An aborted write that adds', aborting(adding), 1_000, null, 1);
await compare('The same, once its entry is removed', removingFirst, 1_000, tenTimesTheAborts);
