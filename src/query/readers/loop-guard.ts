import { advice } from '../../checks/advice.js';
import type { Slot } from '../../state/fold.js';
import { LOOP_SLOWED, LOOP_SUSPECTED, REACTION_TIME } from '../limits.js';

/** What a hook shows for one value of its params: an observer, a run's tracker or a list. */
export interface Source {
  readonly current: () => Slot;
}

/**
 * Detects a hook whose params are new in every render, so that each response causes another request. It logs that, and
 * later slows the requests down. It never stops them, since a correct program can look the same for a while.
 */
export interface LoopGuard {
  /** Notes what a commit has shown. */
  readonly noteCommit: (place: string, source: Source, shown: Slot) => void;
  /**
   * Calls `begin` at once or, during a long loop, after a pause. In that case it returns a function to cancel the call.
   */
  readonly pace: (begin: () => void) => (() => void) | void;
}

/** Makes the guard of one hook. */
export function createLoopGuard(): LoopGuard {
  /** What the last commit showed, if that was `'pending'`. */
  let waiting: Source | undefined;
  /** How many times in a row the params changed after their response had arrived, but before it was shown. */
  let unshownResponses = 0;
  /**
   * How many times in a row the params changed while pending, without a timer getting to run. This catches a loop that
   * never waits for a response, because the start of each request causes the next render.
   */
  let quickChanges = 0;
  let hasLogged = false;

  return {
    noteCommit(place, source, shown) {
      if (waiting && waiting !== source) {
        if (waiting.current().status !== 'pending') unshownResponses++;
        // If this timer fires before the count reaches `LOOP_SLOWED`, the page is not frozen, so start counting again.
        if (++quickChanges === LOOP_SUSPECTED)
          setTimeout(() => quickChanges < LOOP_SLOWED && (quickChanges = 0));
      }
      waiting = shown.status === 'pending' ? source : undefined;
      if (!waiting) unshownResponses = quickChanges = 0;
      if (hasLogged || (unshownResponses < LOOP_SUSPECTED && quickChanges < LOOP_SLOWED)) return;
      hasLogged = true;
      console.error(
        `${place}: the params seem to be new in every render${advice('; pass plain data, or wrap them in useMemo')}`,
      );
    },
    pace(begin) {
      if (unshownResponses < LOOP_SLOWED && quickChanges < LOOP_SLOWED) return begin();
      const timer = setTimeout(begin, REACTION_TIME);
      return () => clearTimeout(timer);
    },
  };
}
