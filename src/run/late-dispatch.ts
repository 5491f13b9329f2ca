// What a worker's `dispatch` does once the worker's attempt has been stopped by an abort or a timeout: it
// drops actions, and does not call thunks.
//
// A worker that ignores its signal may be in a loop, such as `while (!getState().finished) dispatch(step())`.
// With its actions dropped, that loop never ends, and it can freeze the whole program. JavaScript cannot end
// a function from outside, so the limits below break such a loop by ever stronger means. They are an
// exception to the rule that a count never throws or changes a result. They apply only to a worker that has
// been stopped, whose result is no longer used.
//
// A "round" is all the thunks that the worker dispatches between one `await` and the next.
import { unlink } from '../values/ring.js';
import { stoppedBy } from './attempt.js';
import { abort } from './end.js';
import type { Attempt, Round } from './records.js';
import { RunRecord } from './run-record.js';

/** After this many rounds `outcome()` rejects too, so a loop that awaits it ends and runs its `finally`. */
const REJECT_AFTER = 100;
/**
 * After this many rounds, a dropped thunk's promise never settles. A loop that catches every rejection then
 * waits for ever, and can be garbage collected.
 */
export const HANG_AFTER = 1_000;
/**
 * After this many dropped dispatches, `dispatch` throws the error that stopped the attempt. Nothing else can
 * break a loop that never awaits what `dispatch` returns. The limit is high because a correct worker may also
 * dispatch late, from a progress callback for example, and a throw there would be an uncaught error.
 */
const THROW_AFTER = 1_000_000;
/**
 * After this many dropped dispatches, all the thunks of a round get the same aborted run as their result. A
 * new run for each of a million thunks would fill the heap.
 */
const REUSE_AFTER = 1_000;

/** Finds the round that a stopped worker is in, and begins the next if the worker has resumed since the last. */
export function roundOf(attempt: Attempt): Round {
  if (!attempt.round) {
    attempt.round = { number: (attempt.lateRounds = (attempt.lateRounds ?? 0) + 1) };
    // This is queued before whatever the worker awaits, so it has run by the time the worker resumes.
    void Promise.resolve().then(() => (attempt.round = undefined));
  }
  return attempt.round;
}

/** Drops an action, but returns it as `dispatch` would. Throws once the worker is past `THROW_AFTER`. */
export function dropAction<Action>(attempt: Attempt, action: Action): Action {
  if ((attempt.lateActions = (attempt.lateActions ?? 0) + 1) > THROW_AFTER) throw stoppedBy(attempt);
  return action;
}

/**
 * Drops a thunk without calling it. In place of the thunk's result it returns a stand-in: an aborted run,
 * whose rejection stops a worker that awaits it.
 */
export function dropThunk(attempt: Attempt): unknown {
  const round = roundOf(attempt);
  if (!round.standIn || attempt.lateActions! < REUSE_AFTER) {
    const standIn = new RunRecord(attempt.run.plan, undefined, undefined, attempt.run);
    const promise: { outcome: unknown; unwrap?: unknown } = (round.standIn = standIn.promise);
    // A worker awaits a Redux Toolkit thunk as `await dispatch(thunk()).unwrap()`. If `unwrap` were missing,
    // that line would throw before its `await`, and a loop that catches errors would never yield.
    promise.unwrap = () => promise;
    if (round.number > HANG_AFTER) unlink(standIn);
    else abort(standIn, 'parent');
    if (round.number > REJECT_AFTER) promise.outcome = promise.unwrap;
  }
  return dropAction(attempt, round.standIn);
}
