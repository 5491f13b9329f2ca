import { fail } from '../run/end.js';
import { abortError } from '../run/errors.js';
import { setParent } from '../run/parent.js';
import type { LiveRun } from '../run/records.js';
import { rivalsOf, type Lane } from './lane.js';

/**
 * Adds `run` to a lane (the runs that a policy compares), and aborts the oldest of the others until at most
 * `limit` are left. `run` is added first, so that a call made in reaction to an aborted run's `failed` finds
 * `run` in the lane, and does not run beside it.
 */
export function supersede(lane: Lane, run: LiveRun, limit = 1): void {
  if (lane.holders.add(run).size <= limit) return;
  const rivals = rivalsOf(lane, run);
  for (const rival of rivals.slice(0, Math.max(rivals.length + 1 - limit, 0))) {
    outlive(run, rival);
    fail(rival, superseded(rival));
  }
}

/**
 * Keeps `run` alive when it was started, directly or not, by the worker of the run that it replaces. Aborting
 * `replaced` would abort its descendants, so `run` is moved to the parent of `replaced`.
 */
function outlive(run: LiveRun, replaced: LiveRun): void {
  for (const call of callsOf(run))
    if (descends(call, replaced)) setParent(call, callsOf(replaced)[0]?.parent);
}

/**
 * The calls that a run stands for: the run itself or, under `share`, its callers. Shared work has no parent,
 * but its callers may.
 */
const callsOf = (run: LiveRun): LiveRun[] => (run.callers ? [...run.callers].flatMap(callsOf) : [run]);

function descends(run: LiveRun, ancestor: LiveRun): boolean {
  if (!run.parent) return false;
  const line = new Set([run]);
  for (const { parent, callers } of line) {
    if (parent) line.add(parent.run);
    callers?.forEach((caller) => line.add(caller));
  }
  return line.has(ancestor);
}

/**
 * Makes the error for a run that a newer call has replaced. It has no stack trace: capturing one takes as
 * long as ten runs, and there is no bug to trace.
 */
export function superseded(run: LiveRun): Error {
  const { stackTraceLimit } = Error as { stackTraceLimit?: number };
  // Unlike an assignment, this does not throw where `Error` is frozen.
  Reflect.set(Error, 'stackTraceLimit', 0);
  const error = abortError(run.plan.name, 'superseded');
  Reflect.set(Error, 'stackTraceLimit', stackTraceLimit);
  return error;
}
