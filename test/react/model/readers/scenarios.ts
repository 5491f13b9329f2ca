// What a user, the network and the rest of an app may do to a page with three slots, in any order.
import fc from 'fast-check';
import { pick, step } from '../../../query/model/search.js';

export const IDS = [0, 1, 2];
export const SLOTS = [0, 1, 2];

/** What a slot may hold. page.ts has the components. */
export const KINDS = [
  'plain',
  'keeps previous',
  'paged',
  'list',
  'suspends',
  'throws its error',
  'beside a suspended sibling',
  'two boundaries',
  'hidden by a reader',
  'hidden by a reader for one more effect',
  'hidden by a selector',
] as const;

const id = fc.constantFrom(0, 0, 1, 1, 2);
const slot = fc.constantFrom(0, 0, 1, 2);
const inTransition = fc.boolean();
// A parent that does not watch costs a hundred requests each time, and so it is rare.
const WEIGHTS = {
  'hidden by a selector': 1,
  'keeps previous': 20,
  paged: 14,
  list: 14,
  'two boundaries': 12,
};
const anyKind = fc.oneof(
  ...KINDS.map((kind) => ({
    weight: WEIGHTS[kind] ?? 8,
    arbitrary: fc.constant(kind),
  })),
);

const user = [
  step(8, 'mount', { slot, kind: anyKind, id, inTransition }),
  step(7, 'change params', { slot, id: fc.constantFrom(0, 1, 2, 0, 1, 2, undefined), inTransition }),
  step(2, 'unmount', { slot, inTransition }),
  step(6, 'try again'),
  step(5, 'more'),
];

const app = [
  step(3, 'edit elsewhere', { id, tells: fc.constantFrom('invalidate', 'invalidate', 'remove', 'set') }),
  step(2, 'load', { id }),
  step(1, 'reset', { by: fc.constantFrom('resetAll', 'root reducer') }),
  step(5, 'from outside', { id, pick, call: fc.constantFrom('load', 'watch', 'invalidate', 'remove') }),
];

const network = [
  step(14, 'answer read', { pick }),
  step(4, 'fail read', { pick }),
  step(4, 'tick', { ms: fc.constantFrom(10, 1_500, 90_000) }),
];

export const scenarios = fc.record({
  /** Who else changes the state: a root reducer that restores a saved one, a second store, or time travel. */
  outside: fc.constantFrom('restore', 'tab', 'travel'),
  freshFor: fc.constantFrom(30_000, 30_000, 0),
  keepFor: fc.constantFrom(300_000, 1_000, 0),
  /** Whether the server answers or fails while the page comes to rest. */
  endsWith: fc.constantFrom('answer read', 'fail read'),
  first: fc.record({ kind: anyKind, id }),
  steps: fc.array(fc.oneof(...user, ...app, ...network), { maxLength: 30, size: 'max' }),
});
