import { consult } from '../../checks/callback.js';
import { demand } from '../../checks/demand.js';
import type { LiveRun } from '../../run/records.js';
import { report } from '../../run/report.js';
import type { Selection } from '../state/selection.js';

/** A function from an entry's data to its new data. */
export type Edit = (data: unknown) => unknown;

/** Makes an edit of a user's callback. If the callback throws or returns nothing, the edit's error names it. */
export const editOf =
  (place: string, name: string, callback: Edit): Edit =>
  (data) => {
    const next = consult(place, name, () => callback(data));
    demand(next !== undefined, place, `${name} to return the new data`, next);
    return next;
  };

/** Prepares an idempotent edit to be applied again, to a response. If it throws there, it logs and gives `undefined`. */
export const replayOf =
  (place: string, edit: Edit): Edit =>
  (data) => {
    try {
      return edit(data);
    } catch (error) {
      return report(place, error);
    }
  };

/** Applies edits in turn, to see what they would do. It gives `undefined` if one of them throws. */
export function tryEdits(edits: readonly Edit[], data: unknown): unknown {
  try {
    return edits.reduce((edited, edit) => edit(edited), data);
  } catch {
    return undefined;
  }
}

/** One call of a routine, as one of its `optimistic` policies sees it. */
export interface Write {
  readonly run: LiveRun;
  /** The entries that it changes. */
  readonly selection: Selection;
  readonly apply: Edit;
  /** Set when the write has succeeded, if the policy has a `confirm`. */
  confirm?: Edit | undefined;
  readonly isIdempotent: boolean;
  /** Whether its entries are stale even after a success. */
  readonly reloads: boolean;
  /** Its routine shares a policy `group` with the query's, so a reload could abort it or wait behind it. */
  readonly sharesGroup: boolean;
  /**
   * It has passed its gates, or is ending without having done so. A run does not say when it starts or gets its
   * outcome, so the cache has to look. It need only look at the active writes, however many others wait.
   */
  isActive?: true;
  /** Its change has been shown. From then on an edit that throws is logged, and no longer fails the write. */
  isShown?: true;
  /** What `apply` threw when the change was first to be shown. */
  error?: unknown;
}

/**
 * True once a write that is not idempotent has been sent. A response may already include it, so applying its change to
 * that response could apply it twice. Any other write is safe: its change can be applied to every response.
 */
export const isUnsafe = ({ run, isIdempotent }: Write): boolean => !!run.started && !isIdempotent;

/** True while a write dispatches its ending action. The cache is told that it has ended only after that. */
export const isEnding = ({ run }: Write): boolean => !!run.outcome;
