// What a user and a server may do to one watched list, and how long after the step before.
import fc from 'fast-check';
import { RELOAD_LENGTHS, waits } from '../lists/scenarios.js';
import { pick, step } from '../search.js';

/** How long the server takes over any page. */
export const PAGE_TIME = 200;

const id = fc.constant(0);
const to = fc.constantFrom(0, 0, 'all');
const push = { to, idempotent: fc.boolean() };
const invalidation = { to, tells: fc.constant('invalidate') };
const write = {
  to,
  waits,
  idempotent: fc.boolean(),
  reload: fc.constantFrom(false, false, true),
  takes: fc.constantFrom(50, 200, 330, 900),
  ends: fc.constantFrom(
    'answer write',
    'answer write',
    'answer write',
    'answer write',
    'refuse write',
    'lose reply',
  ),
};

const single = fc.oneof(
  step(6, 'more', { id }),
  step(5, 'edit elsewhere', invalidation),
  step(5, 'push', push),
  step(8, 'write', write),
  step(4, 'undo', { pick }),
  step(1, 'abort write', { pick }),
  step(4, 'load', { id }),
  step(1, 'abort load', { pick }),
  step(2, 'setActive', { isActive: fc.constant(true) }),
  step(2, 'outage', { hits: fc.constant('any read') }),
  step(2, 'outage', { hits: fc.constant('a next page') }),
);

/** The user often wants a page just after a step, so that the two meet. */
const scrollsAfter = fc.constantFrom(undefined, undefined, undefined, 0, 30, 250);

/** The same step again and again, while the later steps are taken. */
const stream = fc.record({
  step: fc.oneof(
    step(5, 'push', { to, idempotent: fc.constantFrom(false, false, true) }),
    step(1, 'edit elsewhere', invalidation),
    step(1, 'write', write),
    step(2, 'write', { ...write, waits: fc.constant('in a queue') }),
  ),
  times: fc.constantFrom(4, 14, 14),
  every: fc.constantFrom(70, 150, 450),
  scrollsAfter,
});

// Some gaps are whole page times, so that a step may fall on the very moment of a reply.
const after = fc.constantFrom(0, 10, 50, 110, 200, 200, 270, 400, 730, 1_900);

export const scenarios = fc.record({
  pageCount: fc.constantFrom(8, 8, 8, 4),
  loaded: fc.integer({ min: 1, max: 4 }),
  freshFor: fc.constantFrom(Infinity, 1_000),
  pollEvery: fc.constantFrom(0, 0, 700, 1_500),
  reloads: fc.constantFrom(undefined, undefined, undefined, undefined, ...Object.keys(RELOAD_LENGTHS)),
  /** Whether the server reads a page as soon as it is asked, so that the answer holds no later edit. */
  servesAtOnce: fc.boolean(),
  plan: fc.array(
    fc.tuple(
      after,
      fc.oneof(
        { weight: 12, arbitrary: fc.record({ step: single, scrollsAfter }) },
        { weight: 1, arbitrary: stream },
      ),
    ),
    { maxLength: 18, size: 'max' },
  ),
});
