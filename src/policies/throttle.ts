import { checkDelay } from '../checks/arguments.js';
import { advance } from '../run/advance.js';
import { onEnd } from '../run/end.js';
import { checkLaneOptions, laneFinder, rivalsOf, type Lane, type LaneOptions } from './lane.js';
import { policy, type Policy } from './policy.js';
import { supersede } from './supersede.js';

/**
 * A Node timer, which keeps the process alive unless `unref` is called. In a browser a timer is a number,
 * with neither method.
 */
interface Timer {
  readonly ref?: () => void;
  readonly unref?: () => void;
}

/**
 * `window` is the timer of the current period, in which no other call may start. The lane's one holder is the
 * call that waits for that period to end, and `waitingFor` is that call's own `ms`.
 */
type ThrottleLane = Lane & { window?: Timer | undefined; waitingFor?: number };

/**
 * Starts at most one call every `ms`. The first call starts at once. Of the calls made during the next `ms`,
 * the newest starts when that time is up, and the others are aborted as `'superseded'`.
 * @example sendCursor.with(throttle(100))
 */
export function throttle<Params>(ms: number, options: LaneOptions<Params> = {}): Policy<Params> {
  checkDelay(ms, 'throttle');
  checkLaneOptions(options, 'throttle');
  const enter = laneFinder('throttle', options, 'throttled');
  return policy({
    kind: 'throttle',
    group: options.group,
    gate(run) {
      const lane: ThrottleLane = enter(run);
      if (!lane.window) return openWindow(lane, ms);
      lane.waitingFor = ms;
      lane.window.ref?.();
      onEnd(run, () => {
        if (rivalsOf(lane, run).length === 0) lane.window?.unref?.();
      });
      supersede(lane, run);
      return false;
    },
  });
}

/**
 * Begins a period in which no other call may start. The timer can outlast the run, so it is made outside the
 * gate, where its closure cannot keep the run in memory.
 */
function openWindow(lane: ThrottleLane, ms: number): true {
  const release = lane.keep();
  lane.window = setTimeout(() => {
    const [waiting] = lane.holders;
    lane.holders.clear();
    lane.window = undefined;
    if (waiting) openWindow(lane, lane.waitingFor!);
    release();
    if (waiting) advance(waiting);
  }, ms) as unknown as Timer;
  lane.window.unref?.();
  return true;
}
