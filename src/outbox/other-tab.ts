// How the ending of a call reaches the runs that show that call in the other tabs.
import { serializeError } from '../actions/serialize-error.js';
import { markStarted } from '../run/advance.js';
import { abort, fail, succeed } from '../run/end.js';
import type { Announcer, LiveRun } from '../run/records.js';
import { jsonCopier } from '../values/json-copy.js';
import { MAX_VALUES } from '../values/walk.js';

/** How a call has ended, as the other tabs are told. */
export type Ending =
  | { readonly status: 'done'; readonly result: unknown }
  | { readonly status: 'failed'; readonly error: unknown }
  | { readonly status: 'aborted'; readonly wasSent: boolean }
  /** Its record has gone, and nobody can say how it ended. */
  | { readonly status: 'unknown' };

export const UNKNOWN: Ending = { status: 'unknown' };

const SILENT: Announcer = { started() {}, done() {}, failed() {} };

/** Describes the ending of a run. One that never started has dispatched no action, so the other tabs dispatch none. */
export function endingOf({ outcome, started }: LiveRun): Ending {
  if (!started || outcome!.status === 'aborted') return { status: 'aborted', wasSent: !!started };
  if (outcome!.status === 'done') return outcome!;
  // An error that is plain data already, as from `mapError`, keeps the shape that its reducers expect.
  const { error } = outcome!;
  return { status: 'failed', error: jsonCopier(MAX_VALUES)(error) ?? serializeError(error) };
}

/** Ends the run that has been showing another tab's call. */
export function endAsInOtherTab(run: LiveRun, ending: Ending): void {
  const hasActions = ending.status === 'done' || ending.status === 'failed';
  // The sending tab has mapped the error, and has run the `effects`, which are policies.
  const plan = { ...run.plan, policies: [], mapError: undefined, ...(!hasActions && { announce: SILENT }) };
  Object.assign(run, { plan, meta: { ...run.meta, otherTab: true } });
  // Only a run that has started makes its entries stale, and the server may have any call that was sent.
  if (ending.status !== 'aborted' || ending.wasSent) markStarted(run);
  if (ending.status === 'done') succeed(run, ending.result);
  else if (ending.status === 'failed') fail(run, ending.error);
  else abort(run, 'manual');
}
