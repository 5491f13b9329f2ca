// What a server, a router and a user may do to a page with two slots, in any order.
import fc from 'fast-check';
import { pick, step } from '../../../query/model/search.js';

export const IDS = [0, 1];
export const FRESH_FOR = 30_000;

// Most steps concern one entry, so that they meet.
const id = fc.constantFrom(0, 0, 0, 1);
const slot = fc.constantFrom(0, 0, 1);
const kind = fc.constantFrom('plain', 'plain', 'suspends', 'none');
/** How far a server's clock is ahead of the store's: too little to show, enough to show, and enough to mislead. */
const skew = fc.constantFrom(0, 0, 0, 0, 0, 1_500, 4_000, 20_000, 20_000, -20_000, 3_600_000, -3_600_000);
const making = {
  ids: fc.constantFrom([0], [0], [0, 1], [1]),
  /** Most snapshots come from the scenario's own server. */
  otherSkew: fc.oneof({ weight: 5, arbitrary: fc.constant(undefined) }, { weight: 1, arbitrary: skew }),
  /** The server reads from a cache, which lacks the last change. */
  lags: fc.constantFrom(false, false, false, false, false, true),
};
const meanwhile = fc.constantFrom('nothing', 'an edit elsewhere', 'an edit elsewhere', 'a write');
const pause = fc.constantFrom(4_900, 6_000, 6_000, 40_000, 70_000, 400_000);
/** The snapshots around a reader, outermost first, each counted back from the newest. */
const picks = fc.oneof(
  { weight: 4, arbitrary: fc.tuple(fc.nat(2)) },
  { weight: 1, arbitrary: fc.tuple(fc.nat(2), fc.nat(2)) },
);

const router = [
  // A page that is made now and shown later was prefetched, or slow.
  step(6, 'make', making),
  step(10, 'show', { slot, id, kind, picks }),
  step(3, 'make and show', { ...making, slot, id, kind }),
  step(5, 'return later', { ...making, slot, id, kind, ms: pause, meanwhile }),
  step(3, 'return later', {
    ...making,
    lags: fc.boolean(),
    slot,
    id,
    kind,
    ms: pause,
    meanwhile: fc.constantFrom('a save that is told', 'a save that is told and reloaded'),
    tells: fc.constantFrom('invalidate', 'update', 'set'),
  }),
  step(2, 'show a cached page', { ...making, slot, id, kind, ms: pause }),
  step(1, 'return to a cached page', { ...making, slot, id, kind, ms: pause }),
  step(1, 'return during a write', { ...making, slot, id, kind, idempotent: fc.boolean() }),
  step(3, 'go back', { slot, pick, meanwhile }),
  step(2, 'show', { slot, id, kind, picks: fc.constant([]) }),
  step(2, 'refresh', { slot, picks }),
  step(4, 'leave', { slot }),
];

const app = [
  step(4, 'write', { id, reload: fc.boolean(), idempotent: fc.boolean() }),
  step(6, 'edit elsewhere', {
    id,
    tells: fc.constantFrom('nothing', 'nothing', 'invalidate', 'update', 'set', 'remove'),
  }),
  step(3, 'load', { id: fc.constantFrom(0, 1, 1) }),
  step(2, 'log out', { by: fc.constantFrom('resetAll', 'resetAll', 'root reducer'), stays: fc.boolean() }),
];

const network = [
  step(2, 'serve read', { pick }),
  step(9, 'answer read', { pick }),
  step(1, 'fail read', { pick }),
  step(5, 'answer write', { pick }),
  step(3, 'tick', { ms: fc.constantFrom(2_000, 6_000, 40_000, 70_000, 400_000) }),
];

export const scenarios = fc.record({
  skew,
  keepFor: fc.constantFrom(300_000, 1_000),
  steps: fc.array(fc.oneof(...router, ...app, ...network), { maxLength: 40, size: 'max' }),
});
