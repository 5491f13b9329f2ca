// For a longer search: MODEL_SEED=7 MODEL_RUNS=20000 npx mocha test/outbox/model
import { itSearches } from '../../query/model/search.js';
import { fakeTime } from '../../query/set-up.js';
import { play } from './driver.js';
import { checks } from './oracle.js';
import { scenarios } from './scenarios.js';
import { situations } from './situations.js';

describe('an outbox in tabs that die at random, on a network that comes and goes', () => {
  fakeTime();
  itSearches('delivers each saved call once, in order, as its own user', {
    scenarios,
    play,
    checks,
    situations,
    runs: 500,
  });
});
