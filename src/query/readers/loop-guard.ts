import { advice } from '../../checks/advice.js';
import type { Slot } from '../../state/fold.js';
import { LOOP_SLOWED, LOOP_SUSPECTED, REACTION_TIME } from '../limits.js';

/** What a hook shows for one value of its params: an observer, a run's tracker or a list. */
export interface Source {
  readonly current: () => Slot;
}

/**
 * Notices that one hook's params are new in every render, so that each answer causes another request. It logs that,
 * and later slows the requests down. A correct program can look like that for a while, so it never stops them.
 */
export interface LoopGuard {
  /** Notes what a commit has shown. */
  readonly noteCommit: (place: string, source: Source, shown: Slot) => void;
  /** Calls `begin` now or, in a long loop, after a pause, and then returns a function that cancels it. */
  readonly pace: (begin: () => void) => (() => void) | void;
}

/** Makes the guard of one hook. */
export function createLoopGuard(): LoopGuard {
  /** What the last commit showed, if that was `'pending'`. */
  let waiting: Source | undefined;
  /** How many answers in a row were replaced before they were shown. */
  let lostAnswers = 0;
  /** How often pending params were replaced with no turn for a timer. Even a request's start may cause the next render. */
  let quickChanges = 0;
  let hasLogged = false;

  return {
    noteCommit(place, source, shown) {
      if (waiting && waiting !== source) {
        if (waiting.current().status !== 'pending') lostAnswers++;
        // A timer that fires before the count is much higher shows that the page is not frozen.
        if (++quickChanges === LOOP_SUSPECTED)
          setTimeout(() => quickChanges < LOOP_SLOWED && (quickChanges = 0));
      }
      waiting = shown.status === 'pending' ? source : undefined;
      if (!waiting) lostAnswers = quickChanges = 0;
      if (hasLogged || (lostAnswers < LOOP_SUSPECTED && quickChanges < LOOP_SLOWED)) return;
      hasLogged = true;
      console.error(
        `${place}: the params seem to be new in every render${advice('; pass plain data, or wrap them in useMemo')}`,
      );
    },
    pace(begin) {
      if (lostAnswers < LOOP_SLOWED && quickChanges < LOOP_SLOWED) return begin();
      const timer = setTimeout(begin, REACTION_TIME);
      return () => clearTimeout(timer);
    },
  };
}
