// The cost of an action in one reducer for many routines, beside a reducer with a .case() for each of their stages.
import './production.js';
import assert from 'node:assert/strict';
import { actionCreatorFactory } from 'typescript-fsa';
import { reducerWithInitialState } from 'typescript-fsa-reducers';
import { asyncFactory, Switch } from '../dist/esm/index.js';
import { race, table, target } from './measure.js';
import { targets } from './targets.js';

const started = (state, params) => state + params;
const done = (state, { result }) => state + result;
const failed = (state, { params }) => state + params;

/** Two runs of a routine: one that succeeds and one that fails. Each action adds 1 to the state. */
const actionsOf = ({ async }) => [
  async.started(1),
  async.done({ params: 1, result: 1 }),
  async.started(1),
  async.failed({ params: 1, error: 'Refused' }),
];

function rivals(size) {
  const createAsync = asyncFactory(actionCreatorFactory(`size ${size}`));
  const routinesNamed = (name) =>
    Array.from({ length: size }, (_, n) => createAsync(`${name} ${n}`, () => 1));
  const routines = routinesNamed('Load');
  const named = (make) => Object.fromEntries(routines.map((routine) => [routine.async.type, make(routine)]));
  // Half of the actions have a case, spread over all of them. The other half are for other reducers.
  const others = routinesNamed('Other').flatMap(actionsOf);
  const actions = routines.flatMap(actionsOf).flatMap((action, index) => [action, others[index]]);

  const drive = (reducer) => (count) => {
    let state = 0;
    for (let index = 0; index < count; index++) state = reducer(state, actions[index % actions.length]);
    assert.equal(state, count / 2);
  };
  const addStages = (builder, { async }) =>
    builder.case(async.started, started).case(async.done, done).case(async.failed, failed);
  const dictionary = Switch.Dict(named((routine) => routine));
  const ownCases = named(() => ({ done }));

  return {
    '.case()': drive(routines.reduce(addStages, reducerWithInitialState(0)).build()),
    'Switch.Dict': drive(dictionary.reducer(0, ownCases, { started, failed })),
  };
}

for (const size of [20, 200]) {
  const times = await race(rivals(size), { count: 160_000 });
  table(`An action through a reducer of ${size} routines`, times);
  target('times the cost of .case()', times['Switch.Dict'] / times['.case()'], targets.slices.besideCase);
}
