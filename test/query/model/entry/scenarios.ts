// What the user, the network and the server may do, in any order.
import fc from 'fast-check';
import { pick, step, stepsWithReactions } from '../search.js';

export const IDS = [0, 1];
export const WRITES = ['plain', 'queue', 'trailing', 'latest', 'retry', 'debounce'] as const;

// Most steps concern one entry, so that they meet.
const id = fc.constantFrom(0, 0, 0, 1);

const calls = [
  step(5, 'load', { id }),
  step(4, 'watch', { id, polls: fc.boolean() }),
  step(2, 'unwatch', { pick }),
  step(4, 'edit elsewhere', { id, tells: fc.constantFrom('invalidate', 'invalidate all', 'staleOn', 'set') }),
  step(2, 'set', { id }),
  step(10, 'write', { id, under: fc.constantFrom(...WRITES) }),
  step(2, 'abort write', { pick }),
  step(1, 'abort load', { pick }),
  step(1, 'abortAll'),
  step(1, 'resetAll'),
];

const network = [
  step(2, 'serve read', { pick }),
  step(8, 'answer read', { pick }),
  step(2, 'fail read', { pick }),
  step(2, 'serve write', { pick }),
  step(7, 'answer write', { pick }),
  step(2, 'refuse write', { pick }),
  step(2, 'lose reply', { pick }),
  step(2, 'tick'),
  step(1, 'storm', { id }),
];

export const scenarios = fc.record({
  keepFor: fc.constantFrom(Infinity, Infinity, 0),
  isShared: fc.boolean(),
  steps: stepsWithReactions(calls, network),
});
