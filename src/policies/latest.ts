import { checkCount } from '../checks/arguments.js';
import { checkLaneOptions, laneFinder, type LimitOptions } from './lane.js';
import { policy, type Policy } from './policy.js';
import { supersede } from './supersede.js';

/**
 * Lets the newest call win. When a call would make more than `limit` runs (1 by default), the oldest is
 * aborted as `'superseded'`, so a slow response to an old request cannot overwrite a newer response.
 * @example fetchUser.with(latest({ key: (id) => id }))
 */
export function latest<Params>(options: LimitOptions<Params> = {}): Policy<Params> {
  checkLaneOptions(options, 'latest', ['limit']);
  const enter = laneFinder('latest', options);
  const { limit = 1 } = options;
  checkCount(limit, 1, 'latest', 'limit');
  return policy({
    kind: 'latest',
    group: options.group,
    gate(run) {
      supersede(enter(run), run, limit);
      return true;
    },
  });
}
