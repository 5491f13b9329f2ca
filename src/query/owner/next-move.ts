// When a request of an entry starts, goes on or is dropped. Every such decision is made here, from the facts alone.
// The scheduler carries a move out, and asks again until a page is being read or there is nothing to do.
import { MAX_RESTARTS } from '../limits.js';

/** All that the decision rests on. The `reload` is the request for all of the entry's data, and its first load too. */
export interface Facts {
  /** A reload of several pages rests after each page, so that a next page can go first. */
  readonly reload: 'reading' | 'resting' | undefined;
  readonly isReadingNextPage: boolean;
  /** The entry needs a reload that starts after now. One that is under way does not count. */
  readonly isReloadOwed: boolean;
  /** The reload under way has met an edit that its answer may or may not hold. */
  readonly isReloadSpoiled: boolean;
  /** How many reloads in a row have been dropped for a newer one. */
  readonly restarts: number;
  /** The last request has been dropped, and the state still says `'pending'`. */
  readonly isLeftPending: boolean;

  readonly isWatched: boolean;
  /** A `load` waits for the data. */
  readonly isLoadWaiting: boolean;
  /** A `more` waits for its page. */
  readonly isPageWanted: boolean;
  /** A `more` has shown its page, and waits for the reload before it ends. */
  readonly isMoreWaiting: boolean;
  /** A `load`, a `more`, a new watcher or `setActive` is asking for the entry at this very moment. */
  readonly isJustAsked: boolean;
  /** Readers keep mounting and unmounting, so the request is left to finish without them. */
  readonly isMountLooping: boolean;

  /** Writes are pending on the entry's data, sent or not. */
  readonly hasPendingWrites: boolean;
  /** One of them has been sent and is not idempotent, so nobody can tell whether an answer holds it. */
  readonly hasUnsafeWrite: boolean;
  /** The state shows the pending writes of another tab. The last of them will make the entry stale again. */
  readonly hasForeignWrites: boolean;
  readonly hasNextPage: boolean;
  /** A reload has failed, or a next page has failed during one, so the saved cursor may be out of date. */
  readonly needsNewCursor: boolean;
}

/** What an entry can do. A request is aborted if nobody wants it, and dropped if it is to be made again. */
export type Move =
  | 'abort nextPage'
  | 'abort reload'
  | 'drop nextPage'
  | 'drop reload'
  | 'start nextPage'
  | 'start reload'
  | 'resume reload'
  /** No request is coming for now: the state stops saying `'pending'`, and a waiting `load` gets what is shown. */
  | 'end load'
  /** No page and no reload is coming for them, so the runs of `more` get what is shown. */
  | 'end more';

/** Gives the next move, or nothing if the entry is to wait. */
export const nextMove = (facts: Facts): Move | undefined => endUseless(facts) ?? pickRead(facts);

function endUseless(facts: Facts): Move | undefined {
  const { isReloadOwed, isWatched, isPageWanted, hasUnsafeWrite } = facts;
  if (facts.isReadingNextPage) {
    if (!isPageWanted) return 'abort nextPage';
    // With nobody looking, a page is of no use before the reload that would read it again.
    if (hasUnsafeWrite || (isReloadOwed && !isWatched)) return 'drop nextPage';
  }
  if (!facts.reload) return undefined;

  // A `load` is content with a reload that began after its call. Watchers and `more` want every invalidation.
  const wantsNewest = isWatched || isPageWanted || facts.isMoreWaiting;
  if (!wantsNewest && !facts.isLoadWaiting && !facts.isMountLooping) return 'abort reload';
  if (hasUnsafeWrite || (isReloadOwed && facts.isJustAsked)) return 'drop reload';
  const isOutOfDate = facts.isReloadSpoiled || (isReloadOwed && wantsNewest);
  // A stream of invalidations or pushes must not starve the entry, so at last a reload is left to land, stale.
  return isOutOfDate && facts.restarts < MAX_RESTARTS ? 'drop reload' : undefined;
}

function pickRead(facts: Facts): Move | undefined {
  const { reload, isReloadOwed, isWatched, isLoadWaiting, isPageWanted, isMoreWaiting, hasNextPage } = facts;
  // An entry reads one page at a time.
  if (facts.isReadingNextPage || reload === 'reading') return undefined;

  if (!facts.hasUnsafeWrite) {
    const mayPageGoFirst = (isWatched && !facts.needsNewCursor) || !(reload || isReloadOwed);
    if (isPageWanted && hasNextPage && mayPageGoFirst) return 'start nextPage';
    if (reload) return 'resume reload';
    // A reload waits for the last pending write, so ten writes cost one. Only a `load` from before them does not wait.
    const isWanted =
      isPageWanted || isMoreWaiting || facts.isJustAsked || (isWatched && !facts.hasForeignWrites);
    if (isReloadOwed && (isLoadWaiting || (isWanted && !facts.hasPendingWrites))) return 'start reload';
  }

  if (facts.isLeftPending || isLoadWaiting) return 'end load';
  return !isReloadOwed && (isPageWanted ? !hasNextPage : isMoreWaiting) ? 'end more' : undefined;
}
