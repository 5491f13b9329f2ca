import type { Outcome } from '../../run/run.js';
import { isRecent, LONGEST_PAGE_PAUSE, QUICK_TRIES, REACTION_TIME } from '../limits.js';
import type { Owner } from '../owner/owner.js';
import type { Entry } from '../state/entry.js';

const triesByOwner = /* @__PURE__ */ new WeakMap<Owner, PageTries>();

/** Finds the tries that the readers of an entry have made for its next page. */
export function pageTriesOf(owner: Owner): PageTries {
  if (!triesByOwner.has(owner)) triesByOwner.set(owner, new PageTries());
  return triesByOwner.get(owner)!;
}

/** Counts the tries that have come right after a failure, as an effect's do, and says how long the next is to wait. */
export class PageTries {
  /** It is there while a try is put off, and cancels that try. */
  cancelPause: (() => void) | undefined;
  /** How the last try failed, unless it has succeeded or is still live. */
  private failure: { readonly at: number; readonly loadedAt: number | undefined } | undefined;
  /** How many tries have been asked for right after a failure, since the last success. */
  private quickTries = 0;

  /** Notes that a try is asked for, and gives the ms for which it is put off. They double with each further failure. */
  ask(entry: Entry | undefined): number {
    const { failure } = this;
    if (!failure) this.quickTries = 0;
    if (!failure || !isRecent(failure.at) || this.hasRecovered(entry)) return 0;
    // A call that comes while a try is put off asks for that same try.
    if (!this.cancelPause) this.quickTries++;
    if (this.quickTries <= QUICK_TRIES) return 0;
    return Math.min(REACTION_TIME * 2 ** (this.quickTries - QUICK_TRIES - 1), LONGEST_PAGE_PAUSE);
  }

  noteStart(): void {
    this.cancelPause?.();
    this.failure = undefined;
  }

  noteEnd(outcome: Outcome<unknown, unknown>, entry: Entry | undefined): void {
    // A policy that turns the page down would have an effect ask again too. A reset, or a reader that leaves, would not.
    if (outcome.status === 'done' || (outcome.status === 'aborted' && outcome.reason === 'manual')) return;
    this.failure = { at: Date.now(), loadedAt: entry?.loadedAt };
  }

  /** Whether the entry has been loaded since the failure, which shows that the server is back. */
  hasRecovered(entry: Entry | undefined): boolean {
    return entry?.loadedAt !== undefined && entry.loadedAt !== this.failure?.loadedAt;
  }
}
