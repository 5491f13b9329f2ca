// Whether the time that `invalidates` takes with a `where` grows in line with the number of entries.
import './plain-env.js';
import assert from 'node:assert/strict';
import { applyMiddleware, combineReducers, legacy_createStore as createStore } from 'redux';
import { thunk } from 'redux-thunk';
import { actionCreatorFactory, asyncFactory } from '../dist/esm/index.js';
import { createQuery, invalidates } from '../dist/esm/query/index.js';
import { table, takeTurns, target, timeOnce } from './measure.js';
import { targets } from './targets.js';

const createAsync = asyncFactory(actionCreatorFactory());
const boards = createQuery(
  'boards',
  createAsync('Board', () => new Promise(() => {})),
);
const close = createAsync('Close', () => {});

/** Gives the ns that one write takes beside `count` entries, of which those that pass `isChosen` are invalidated. */
async function timeWrite(count, isChosen) {
  let invalidations = 0;
  const counting = () => (next) => (action) => {
    if (action.type.endsWith('/invalidated')) invalidations++;
    return next(action);
  };
  const store = createStore(combineReducers({ boards: boards.reducer }), applyMiddleware(thunk, counting));
  const ids = Array.from({ length: count }, (_, id) => id);
  for (const id of ids) store.dispatch(boards.set(id, { id }));
  const write = close.with(invalidates(boards, { where: ({ id }) => isChosen(id) }));
  const ns = await timeOnce(() => store.dispatch(write()));
  assert.equal(invalidations, ids.filter(isChosen).length);
  return ns;
}

for (const [title, isChosen] of Object.entries({
  'A write whose where fits one entry': (id) => id === 7,
  'A write whose where fits every entry': () => true,
})) {
  const times = await takeTurns(
    {
      '1,000 entries': () => timeWrite(1_000, isChosen),
      '10,000 entries': () => timeWrite(10_000, isChosen),
    },
    { rounds: 7, warmUp: 2 },
  );
  table(title, times);
  const [few, many] = Object.values(times);
  target('times the cost of 1,000', many / few, targets.invalidates.tenTimesTheEntries);
}
