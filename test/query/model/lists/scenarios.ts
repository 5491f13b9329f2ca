// What the user, the network and the server may do to three lists, in any order.
import fc from 'fast-check';
import { pick, step, stepsWithReactions } from '../search.js';

export const IDS = [0, 1, 2];
export const paramsOf = (id) => ({ tag: id < 2 ? 'news' : 'sport', id });
export const POLL_EVERY = 15;

/** The entries that a step's `to` stands for: one, those that match a part, or all. */
export const idsOf = (to) => ({ news: [0, 1], all: IDS })[to] ?? [to];

// Most steps concern one entry, so that they meet.
const id = fc.constantFrom(0, 0, 0, 0, 1, 2);
const to = fc.constantFrom(0, 0, 1, 'news', 'news', 'all');
const tells = fc.constantFrom('invalidate', 'staleOn', 'invalidateAll', 'remove', 'remove');

export const waits = fc.constantFrom(undefined, undefined, 'in a queue', 'for an undo');

/** For each `reloadUntil` that is tried, how many pages it reloads when so many are shown. */
export const RELOAD_LENGTHS = { 'the first page': () => 1, 'one page further': (count) => count + 1 };

const calls = [
  step(4, 'load', { id }),
  step(8, 'more', { id }),
  step(4, 'watch', { id, polls: fc.boolean() }),
  step(1, 'unwatch', { pick }),
  step(6, 'edit elsewhere', { to, tells, length: fc.constantFrom(5, 5, 2) }),
  step(5, 'push', { to, idempotent: fc.boolean() }),
  step(2, 'set', { id }),
  step(7, 'write', { to, waits, idempotent: fc.boolean(), reload: fc.boolean() }),
  step(1, 'abort write', { pick }),
  step(1, 'undo', { pick }),
  step(1, 'abort load', { pick }),
  step(3, 'setActive', { isActive: fc.boolean() }),
  step(1, 'stop', { by: fc.constantFrom('abortAll', 'resetAll') }),
];

const network = [
  step(3, 'serve read', { pick }),
  step(22, 'answer read', { pick }),
  step(5, 'fail read', { pick }),
  step(2, 'serve write', { pick }),
  step(9, 'answer write', { pick }),
  step(1, 'refuse write', { pick }),
  step(1, 'lose reply', { pick }),
  step(5, 'tick'),
];

export const scenarios = fc.record({
  isPaged: fc.constantFrom(true, true, true, false),
  freshFor: fc.constantFrom(Infinity, Infinity, 30),
  keepFor: fc.constantFrom(Infinity, Infinity, 0, 15, 15),
  /** How many pages of each list are loaded before the first step. */
  loaded: fc.tuple(fc.nat(3), fc.nat(1), fc.nat(1)),
  /** The first step may find the first list one page into a reload of three, while the server has this many. */
  reloadingTo: fc.constantFrom(undefined, undefined, 5, 2),
  /** Whether the first list is watched from the start. */
  isWatched: fc.boolean(),
  /** Whether a read of the first list has just failed. */
  hasFailed: fc.constantFrom(false, false, false, false, true),
  /** Whether the server reads a page as soon as it is asked, so that the answer holds no later edit. */
  servesAtOnce: fc.boolean(),
  steps: stepsWithReactions(calls, network),
});
