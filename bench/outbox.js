// Whether the outbox's work for one call stays the same, however many calls wait. Storage is a Map, and the outbox is
// offline, so only its own work is timed.
import './plain-env.js';
import assert from 'node:assert/strict';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { applyMiddleware, combineReducers, legacy_createStore as createStore } from 'redux';
import { thunk } from 'redux-thunk';
import { actionCreatorFactory, asyncFactory, queue } from '../dist/esm/index.js';
import { durable, openOutbox } from '../dist/esm/outbox/index.js';
import { createQuery, optimistic } from '../dist/esm/query/index.js';
import { median, table, takeTurns, target, timeOnce } from './measure.js';
import { targets } from './targets.js';

const createAsync = asyncFactory(actionCreatorFactory());
const counter = createQuery(
  'counter',
  createAsync('Counter', () => 0),
);
const add = createAsync('Add', () => {});
const ROUTINES = {
  'durable and queue': add.with(durable(), queue()),
  'durable, optimistic and queue': add.with(
    durable(),
    optimistic(counter, { apply: (sum, by) => sum + by }),
    queue(),
  ),
};

function storageWith(count) {
  const items = new Map();
  for (let time = 0; time < count; time++)
    items.set(`fsa-outbox/ada/${String(time).padStart(15, '0')}-old`, '{"v":1,"routine":"Add","params":1}');
  return {
    getAllKeys: () => [...items.keys()],
    getItem: (key) => items.get(key),
    setItem: (key, value) => items.set(key, value),
    removeItem: (key) => items.delete(key),
  };
}

/** Opens an outbox that has this many saved calls, and gives the ns that this took. */
async function open(routine, count) {
  const store = createStore(combineReducers({ counter: counter.reducer }), applyMiddleware(thunk));
  store.dispatch(counter.set(0));
  const outbox = { store };
  const options = {
    routines: [routine],
    user: () => 'ada',
    storage: storageWith(count),
    online: (report) => report(false),
    onCount: (waiting) => (outbox.waiting = waiting),
  };
  globalThis.gc();
  outbox.ns = await timeOnce(async () => {
    outbox.close = store.dispatch(openOutbox(options));
    await nextTurn();
  });
  assert.equal(outbox.waiting, count);
  return outbox;
}

/** The entry goes first, since each abort would otherwise apply all the later changes again. */
function close(outbox) {
  outbox.store.dispatch(counter.remove());
  outbox.close();
}

async function timeRestoring(routine, count) {
  const outbox = await open(routine, count);
  close(outbox);
  return outbox.ns;
}

const CALLS = 10;
const TURNS = 20;

/**
 * Gives the ns that one more call takes. A few calls are timed and then aborted, many times over, so that the number
 * that wait stays about the same. Ten calls alone would time little but the collection of the set-up's garbage.
 */
async function timeCall(routine, count) {
  const outbox = await open(routine, count);
  const times = [];
  for (let turn = 0; turn < TURNS; turn++) {
    const runs = [];
    const call = () => runs.push(outbox.store.dispatch(routine(1)));
    times.push(await timeOnce(() => Array.from({ length: CALLS }, call)));
    assert.equal(outbox.waiting, count + CALLS);
    for (const run of runs) run.abort();
    await nextTurn();
  }
  close(outbox);
  return median(times) / CALLS;
}

const ROUNDS = { rounds: 7, warmUp: 2 };
for (const [policies, routine] of Object.entries(ROUTINES)) {
  const calls = await takeTurns(
    {
      'among 10 waiting calls': () => timeCall(routine, 10),
      'among 10,000': () => timeCall(routine, 10_000),
    },
    ROUNDS,
  );
  table(`A call under ${policies}`, calls);
  const [amongFew, amongMany] = Object.values(calls);
  target('times the cost among 10', amongMany / amongFew, targets.outbox.amongThousandTimesTheCalls);

  const restoring = await takeTurns(
    {
      '1,000 calls': () => timeRestoring(routine, 1_000),
      '10,000 calls': () => timeRestoring(routine, 10_000),
    },
    ROUNDS,
  );
  table(`Restoring under ${policies}`, restoring);
  const [few, many] = Object.values(restoring);
  target('times the cost of 1,000', many / few, targets.outbox.tenTimesTheCalls);
}
