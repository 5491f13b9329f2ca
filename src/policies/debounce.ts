import { checkDelay } from '../checks/arguments.js';
import { advance } from '../run/advance.js';
import { onEnd } from '../run/end.js';
import { checkLaneOptions, laneFinder, type LaneOptions } from './lane.js';
import { policy, type Policy } from './policy.js';
import { supersede } from './supersede.js';

/**
 * Starts a call only after `ms` have passed with no newer call. An earlier call that is still waiting is
 * aborted as `'superseded'`. A run that has already started goes on; write `latest()` first to abort that run
 * too.
 * @example search.with(latest(), debounce(200))
 */
export function debounce<Params>(ms: number, options: LaneOptions<Params> = {}): Policy<Params> {
  checkDelay(ms, 'debounce');
  checkLaneOptions(options, 'debounce');
  const enter = laneFinder('debounce', options, 'waiting');
  return policy({
    kind: 'debounce',
    group: options.group,
    gate(run) {
      const lane = enter(run);
      supersede(lane, run);
      const timer = setTimeout(() => {
        lane.holders.delete(run);
        advance(run);
      }, ms);
      onEnd(run, () => clearTimeout(timer));
      return false;
    },
  });
}
