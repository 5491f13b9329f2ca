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
export class LoopGuard {
  /** What the last commit showed, and whether that was `'pending'`. */
  private source: Source | undefined;
  private isWaiting = false;
  /** How many answers in a row were replaced before they were shown. */
  private lostAnswers = 0;
  /** How often pending params were replaced with no turn for a timer. Even a request's start may cause the next render. */
  private quickChanges = 0;
  private hasLogged = false;

  /** Notes what a commit has shown. */
  noteCommit(place: string, source: Source, shown: Slot): void {
    if (source !== this.source && this.isWaiting) {
      if (this.source!.current().status !== 'pending') this.lostAnswers++;
      // A timer that fires before the count is much higher shows that the page is not frozen.
      if (++this.quickChanges === LOOP_SUSPECTED)
        setTimeout(() => this.quickChanges < LOOP_SLOWED && (this.quickChanges = 0));
    }
    this.source = source;
    this.isWaiting = shown.status === 'pending';
    if (!this.isWaiting) this.lostAnswers = this.quickChanges = 0;
    if (this.hasLogged || (this.lostAnswers < LOOP_SUSPECTED && !this.isSlowed)) return;
    this.hasLogged = true;
    console.error(
      `${place}: the params seem to be new in every render${advice('; pass plain data, or wrap them in useMemo')}`,
    );
  }

  /** Calls `begin` now or, in a long loop, after a pause, and then returns a function that cancels it. */
  pace(begin: () => void): (() => void) | void {
    if (!this.isSlowed) return begin();
    const timer = setTimeout(begin, REACTION_TIME);
    return () => clearTimeout(timer);
  }

  private get isSlowed(): boolean {
    return Math.max(this.lostAnswers, this.quickChanges) >= LOOP_SLOWED;
  }
}
