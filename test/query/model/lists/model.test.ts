import { fakeTime } from '../../set-up.js';
import { itSearches } from '../search.js';
import { dataChecks } from './data-checks.js';
import { play } from './driver.js';
import { expiryChecks } from './expiry-checks.js';
import { meetingChecks } from './meeting-checks.js';
import { pageChecks } from './page-checks.js';
import { pollChecks } from './poll-checks.js';
import { requestChecks } from './request-checks.js';
import { scenarios } from './scenarios.js';
import { situations } from './situations.js';

describe('lists under random selections, pushes, removals and pages', () => {
  fakeTime();
  const checks = {
    ...dataChecks,
    ...requestChecks,
    ...meetingChecks,
    ...pageChecks,
    ...pollChecks,
    ...expiryChecks,
  };
  itSearches('keep Q1 to Q9', { scenarios, play, checks, situations, runs: 300 });
});
