// The fake clock that waits are counted on.
import { setImmediate as nextTurn } from 'node:timers/promises';
import FakeTimers from '@sinonjs/fake-timers';

export const installClock = () =>
  FakeTimers.install({
    toFake: ['setTimeout', 'clearTimeout', 'setInterval', 'clearInterval', 'Date'],
    now: 1e12,
  });

export const after = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

/** Fires the timers of the next `ms` one at a time, and lets all promises settle around each. */
export async function runFor(clock, ms, { beforeTimer, afterTimer } = {}) {
  let isOver = false;
  setTimeout(() => (isOver = true), ms);
  while (!isOver) {
    beforeTimer?.();
    await nextTurn();
    clock.next();
    await nextTurn();
    afterTimer?.();
  }
}
