import type { Outcome } from '../../run/run.js';
import { isRecent, LONGEST_PAGE_PAUSE, QUICK_TRIES, REACTION_TIME } from '../limits.js';
import type { Owner } from '../owner/owner.js';
import type { Entry } from '../state/entry.js';

const triesByOwner = /* @__PURE__ */ new WeakMap<Owner, PageTries>();

/** Finds the record of the hooks' attempts to load an entry's next page. */
export function pageTriesOf(owner: Owner): PageTries {
  if (!triesByOwner.has(owner)) triesByOwner.set(owner, new PageTries());
  return triesByOwner.get(owner)!;
}

/**
 * Backs off when a failing next page is retried in a loop, as by an effect that calls `more` after each failure. It
 * counts the tries that come right after a failure, and says how long the next try must wait.
 */
class PageTries {
  /** Set while a try is being delayed. Calling it cancels that try. */
  cancelPause: (() => void) | undefined;
  /**
   * When the last try failed, and the entry's `loadedAt` then. It is `undefined` if that try succeeded or is in flight.
   */
  private failure: { readonly at: number; readonly loadedAt: number | undefined } | undefined;
  /** How many tries have been asked for right after a failure, since the last success. */
  private quickTries = 0;

  /** Records a call of `more`, and gives its delay in ms: 0 at first, and then doubling with each further failure. */
  ask(entry: Entry | undefined): number {
    const { failure } = this;
    if (!failure) this.quickTries = 0;
    if (!failure || !isRecent(failure.at) || this.hasRecovered(entry)) return 0;
    // A call during a delay joins the delayed try, and is not counted again.
    if (!this.cancelPause) this.quickTries++;
    if (this.quickTries <= QUICK_TRIES) return 0;
    return Math.min(REACTION_TIME * 2 ** (this.quickTries - QUICK_TRIES - 1), LONGEST_PAGE_PAUSE);
  }

  noteStart(): void {
    this.cancelPause?.();
    this.failure = undefined;
  }

  noteEnd(outcome: Outcome<unknown, unknown>, entry: Entry | undefined): void {
    // An abort by a policy counts as a failure, since an effect would retry that too. A manual abort, from a reset or
    // an unmount, does not count.
    if (outcome.status === 'done' || (outcome.status === 'aborted' && outcome.reason === 'manual')) return;
    this.failure = { at: Date.now(), loadedAt: entry?.loadedAt };
  }

  /** Whether the entry has been loaded since the failure, which shows that the server is back. */
  hasRecovered(entry: Entry | undefined): boolean {
    return entry?.loadedAt !== undefined && entry.loadedAt !== this.failure?.loadedAt;
  }
}
