import { demandCount } from '../checks/limits.js';
import { abort } from '../run/end.js';
import { checkLaneOptions, laneFinder, rivalsOf, type LimitOptions } from './lane.js';
import { policy, type Policy } from './policy.js';

/**
 * Lets the first call win. While `limit` runs (1 by default) have yet to end, further calls are aborted as
 * `'skipped'`.
 * @example checkout.with(leading())
 */
export function leading<Params>(options: LimitOptions<Params> = {}): Policy<Params> {
  checkLaneOptions(options, 'leading', ['limit']);
  const enter = laneFinder('leading', options);
  const { limit = 1 } = options;
  // With a limit of 0 every call would be skipped, in silence, so the production build refuses it too.
  demandCount(limit, 1, 'leading', 'limit');
  return policy({
    kind: 'leading',
    group: options.group,
    gate(run) {
      const lane = enter(run);
      if (lane.holders.size >= limit && rivalsOf(lane, run).length >= limit) abort(run, 'skipped');
      else lane.holders.add(run);
      return true;
    },
  });
}
