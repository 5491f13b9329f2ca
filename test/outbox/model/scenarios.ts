import fc from 'fast-check';
import { pick, step } from '../../query/model/search.js';

const tab = fc.nat(2);
const oneOf = fc.constantFrom;

const steps = fc.oneof(
  step(12, 'call', { tab, routine: oneOf('save', 'save', 'draft') }),
  // Messages, lock grants and storage operations.
  step(10, 'runTasks', { count: fc.integer({ min: 1, max: 8 }) }),
  step(4, 'settle'),
  step(7, 'serve', {
    pick,
    fate: oneOf('answered', 'answered', 'answered', 'replyLost', 'requestLost', 'unanswered', 'refused'),
    // It is lit in the tab that gets the reply.
    fuse: oneOf(0, 0, 0, 0, 0, 0, 1, 2),
  }),
  // With a fuse, the tab dies just before its nth message, lock operation, storage operation or request from now.
  step(4, 'kill', { tab, fuse: oneOf(0, 0, 0, 1, 2, 3, 4, 6), finishing: fc.nat(2) }),
  step(5, 'open', { tab }),
  step(2, 'close', { tab, how: oneOf('close', 'close', 'abortAll', 'resetAll') }),
  step(1, 'abortCall', { pick }),
  step(1, 'abortRoutine', { tab, routine: oneOf('save', 'draft') }),
  step(2, 'flap'),
  step(3, 'wait', { ms: oneOf(60, 100, 100, 1_000, 12_000, 61_000) }),
  step(1, 'changeUser', { user: oneOf('ann', 'ann', 'bob', null) }),
  step(1, 'turnClockBack'),
);

export const scenarios = fc.record({
  isAsync: fc.boolean(),
  hasLocks: fc.nat(9).map((tenth) => tenth < 9),
  tabsAtFirst: fc.integer({ min: 1, max: 3 }),
  /** How often the newest task goes first, so that an old message or grant is overtaken by a whole exchange. */
  unfairness: oneOf(0, 0.6, 0.95),
  /** Seeds the order of tasks, and `Math.random`. */
  seed: fc.noShrink(fc.integer({ min: 1, max: 2 ** 30 })),
  steps: fc.array(steps, { maxLength: 60, size: 'max' }),
});
