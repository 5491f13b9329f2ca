import { fakeTime } from '../../set-up.js';
import { dataChecks } from '../lists/data-checks.js';
import { meetingChecks } from '../lists/meeting-checks.js';
import { pageChecks } from '../lists/page-checks.js';
import { requestChecks } from '../lists/request-checks.js';
import { itSearches } from '../search.js';
import { progressChecks } from './checks.js';
import { play } from './driver.js';
import { scenarios } from './scenarios.js';
import { situations } from './situations.js';

describe('a watched list under random edits, pushes, invalidations, polls and timings', () => {
  fakeTime();
  const checks = { ...progressChecks, ...dataChecks, ...requestChecks, ...meetingChecks, ...pageChecks };
  itSearches('keeps Q11, and loses nothing', { scenarios, play, checks, situations, runs: 150 });
});
