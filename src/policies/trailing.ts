import { advance } from '../run/advance.js';
import { fail } from '../run/end.js';
import type { LiveRun } from '../run/records.js';
import { checkLaneOptions, laneFinder, type Lane, type LaneOptions } from './lane.js';
import { policy, type Policy } from './policy.js';
import { superseded } from './supersede.js';

type TrailingLane = Lane & { waiting?: LiveRun | undefined };

/**
 * Runs one call at a time. Of the calls made during a run, only the newest starts when that run ends, and the
 * others are aborted as `'superseded'`. It suits autosave: the last edit is the last to reach the server.
 * @example saveDraft.with(trailing({ key: (draft) => draft.id }))
 */
export function trailing<Params>(options: LaneOptions<Params> = {}): Policy<Params> {
  checkLaneOptions(options, 'trailing');
  const enter = laneFinder('trailing', options);
  return policy({
    kind: 'trailing',
    group: options.group,
    gate(run) {
      const lane: TrailingLane = enter(run);
      if (lane.holders.has(run)) return true;
      const earlier = lane.waiting;
      lane.waiting = run;
      // Wait one microtask before starting the next call, so that code which is aborting every run can abort
      // that call too.
      (lane.onLeave ??= {}).trailing ??= () => void Promise.resolve().then(() => admit(lane));
      if (earlier) fail(earlier, superseded(earlier));
      admit(lane);
      return false;
    },
  });
}

function admit(lane: TrailingLane): void {
  const { waiting, holders } = lane;
  if (holders.size > 0) return;
  lane.waiting = undefined;
  if (!waiting || waiting.outcome) return;
  holders.add(waiting);
  advance(waiting);
}
