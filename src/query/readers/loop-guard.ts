import type { Slot } from '../../state/fold.js';
import { LOOP_SLOWED, LOOP_SUSPECTED, REACTION_TIME } from '../limits.js';

/** What a hook shows for one value of its params. */
export interface Source {
  readonly current: () => Slot;
}

/**
 * Notices that one hook's params are new in every render, so that each answer causes another request. It logs that,
 * and later slows the requests down. Sound params may look the same for a while, so it does no more.
 */
export class LoopGuard {
  private source: Source | undefined;
  private isWaiting = false;
  /** How many answers in a row were replaced before they were shown. */
  private lost = 0;
  /** How many params were replaced while no timer had a turn: the start of a request may cause the next render too. */
  private unbroken = 0;
  private hasLogged = false;

  /** Notes what a commit has shown. */
  noteCommit(place: string, source: Source, shown: Slot): void {
    if (source !== this.source && this.isWaiting) {
      if (this.source!.current().status !== 'pending') this.lost++;
      if (++this.unbroken === LOOP_SUSPECTED)
        setTimeout(() => this.unbroken < LOOP_SLOWED && (this.unbroken = 0));
    }
    this.source = source;
    this.isWaiting = shown.status === 'pending';
    if (!this.isWaiting) this.lost = this.unbroken = 0;
    if (this.hasLogged || (this.lost < LOOP_SUSPECTED && !this.isSlowed)) return;
    this.hasLogged = true;
    console.error(
      `${place}: the params seem to be new in every render; pass plain data, or wrap them in useMemo`,
    );
  }

  /** Calls `begin` now or, in a long loop, after a pause, and then returns a function that cancels it. */
  pace(begin: () => void): (() => void) | void {
    if (!this.isSlowed) return begin();
    const timer = setTimeout(begin, REACTION_TIME);
    return () => clearTimeout(timer);
  }

  private get isSlowed(): boolean {
    return Math.max(this.lost, this.unbroken) >= LOOP_SLOWED;
  }
}
