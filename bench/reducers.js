// The cost of an action in switch.reducer beside a .case() reducer, as the number of cases grows.
import './production.js';
import assert from 'node:assert/strict';
import { actionCreatorFactory } from 'typescript-fsa';
import { reducerWithInitialState } from 'typescript-fsa-reducers';
import { Switch } from '../dist/esm/index.js';
import { race, table, target } from './measure.js';
import { targets } from './targets.js';

const add = (state, payload) => state + payload;

function rivals(size) {
  const create = actionCreatorFactory(`size ${size}`);
  const creators = Array.from({ length: size }, (_, index) => create(`Case ${index}`));
  const named = (make) => Object.fromEntries(creators.map((creator) => [creator.type, make(creator)]));
  // Half of the actions have a case, spread over all of them. The other half are for other reducers.
  const others = Array.from({ length: 30 }, (_, index) => create(`Other ${index}`));
  const actions = Array.from({ length: 600 }, (_, index) => {
    const from = index % 2 ? creators : others;
    return from[(index >> 1) % from.length](1);
  });

  const drive = (reducer) => (count) => {
    let state = 0;
    for (let index = 0; index < count; index++) state = reducer(state, actions[index % actions.length]);
    assert.equal(state, count / 2);
  };
  return {
    [`switch.reducer, ${size} cases`]: drive(
      Switch.Dict(named((creator) => creator)).reducer(
        0,
        named(() => add),
      ),
    ),
    [`.case(), ${size} cases`]: drive(
      creators.reduce((builder, creator) => builder.case(creator, add), reducerWithInitialState(0)).build(),
    ),
  };
}

const sizes = [3, 30, 300];
const times = await race(Object.assign({}, ...sizes.map(rivals)), { count: 120_000 });
table('An action through a reducer', times);
const ours = (size) => times[`switch.reducer, ${size} cases`];
for (const size of sizes) {
  target(
    `times the cost of .case() at ${size} cases`,
    ours(size) / times[`.case(), ${size} cases`],
    targets.reducers.besideCase,
  );
}
target('times the cost at 300 cases as at 3', ours(300) / ours(3), targets.reducers.hundredTimesTheCases);
