import { checkFunction, checkOptions } from '../checks/arguments.js';
import { advance } from '../run/advance.js';
import { close, fail, onEnd } from '../run/end.js';
import type { LiveRun } from '../run/records.js';
import { unlink } from '../values/ring.js';
import { RunRecord } from '../run/run-record.js';
import { valueKey } from '../values/value-key.js';
import { laneFinder, type Lane, type LaneOptions } from './lane.js';
import { policy, type Policy } from './policy.js';

/**
 * Lets a call join a run in flight that has equal params, or the same `key`. The worker is called once, one
 * `started` and one ending action are dispatched, and every caller gets the result. If one caller aborts, the
 * work goes on for the others. The work is aborted only when every caller has aborted.
 * @example fetchUser.with(share())
 */
export function share<Params>(options: Pick<LaneOptions<Params>, 'key'> = {}): Policy<Params> {
  checkOptions(options, 'share', ['key']);
  const key = options.key ?? byValue;
  checkFunction(key, 'share key');
  const enter = laneFinder('share', { key });
  return policy({
    kind: 'share',
    gate(run) {
      const lane: Lane & { work?: LiveRun } = enter(run);
      const joined = lane.work?.outcome ? undefined : lane.work;
      const work = (lane.work = joined ?? launch(run));
      const callers = work.callers!;
      callers.add(run);
      run.sharedWork = work;
      onEnd(run, () => {
        callers.delete(run);
        if (callers.size > 0 || work.outcome) return;
        fail(work, run.thrown);
        // A reducer or a subscriber may have thrown on the work's `failed`. No caller is left to reject with
        // that error, so report it as an unhandled rejection.
        if (work.thrown !== run.thrown) void Promise.reject(work.thrown);
      });
      if (!joined) advance(work);
      return false;
    },
  });
}

/**
 * Makes the run that does the shared work. It has no parent and no signal, so that a single caller's abort
 * cannot reach it.
 */
function launch(first: LiveRun): LiveRun {
  const callers = new Set<LiveRun>();
  const { announce } = first.plan;
  // Mark the callers as ended before the ending action is dispatched, as for any run, so that code which
  // reacts to that action cannot abort them.
  const ending =
    <Args extends unknown[]>(tell: (...args: Args) => void) =>
    (...args: Args): void => {
      for (const caller of callers) caller.outcome = work.outcome;
      tell(...args);
    };
  const plan = {
    ...first.plan,
    announce: { ...announce, done: ending(announce.done), failed: ending(announce.failed) },
  };

  const work = new RunRecord(plan, first.params, first.meta, first, first.id);
  work.shown = first.shown;
  work.position = first.position;
  work.callers = callers;
  // Only the callers are listed among the store's live runs, and only their promises may be unhandled
  // rejections.
  unlink(work);
  void work.promise.outcome();
  onEnd(work, () => {
    for (const caller of callers) close(caller, work.outcome!, work.thrown);
  });
  return work;
}

function byValue(params: unknown): string {
  // An instance whose fields cannot be compared, such as a DOM node, still equals itself.
  const key = valueKey(params, true) ?? valueKey(params);
  if (key === undefined)
    throw new TypeError('the params are circular or too deep to compare; pass share({ key })');
  return key;
}
