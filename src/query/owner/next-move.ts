// When a request of an entry starts, goes on or is aborted. The scheduler carries a move out, and then asks again.
//
// A reload starts when it is owed and wanted. `Requests` keeps track of "owed": an entry is owed a reload once it is
// stale or has gone, when a poll falls due, when its reload is requeued, and when a `load`, a new watcher or `setActive`
// finds it not fresh. Age alone starts nothing. A next page starts when a `more` waits for it.
//
// Two things never come here: a `load` or `more` that is answered from the cache, and the second read of a spoiled next
// page, which `NextPage` makes within the same request.
import { MAX_RESTARTS } from '../limits.js';
import type { RequestKind } from './request.js';

/** All that the decision rests on. The `reload` is the request for all of the entry's data, and its first load too. */
export interface Facts {
  /** A reload of several pages rests after each page, so that a next page can go first. */
  readonly reload: 'reading' | 'resting' | undefined;
  readonly isReadingNextPage: boolean;
  /** The entry needs a reload that starts after now. One that is under way does not count. */
  readonly isReloadOwed: boolean;
  /** The reload under way has met an edit that its answer may or may not hold. */
  readonly isReloadSpoiled: boolean;
  /** How many reloads in a row have been requeued for a newer one. */
  readonly restarts: number;
  /** The last request has been cancelled or requeued, and the state still says `'pending'`. */
  readonly isLeftPending: boolean;

  readonly isWatched: boolean;
  /** A `load` waits for the data. */
  readonly isLoadWaiting: boolean;
  /** A `more` waits for its page. */
  readonly isPageWanted: boolean;
  /** A `more` has shown its page, and waits for the reload before it ends. */
  readonly isMoreWaitingForReload: boolean;
  /** A `load`, a `more`, a new watcher or `setActive` is asking for the entry at this very moment. */
  readonly isJustAsked: boolean;
  /** Readers keep mounting and unmounting, so the request is left to finish without them. */
  readonly isMountLooping: boolean;

  /** Writes are pending, sent or not, and the entry has data. With no data they hold nothing up: the first load goes on. */
  readonly hasWritesOverData: boolean;
  /** One of them has been sent and is not idempotent, so nobody can tell whether an answer holds it. */
  readonly hasUnsafeWrite: boolean;
  /** The state shows the pending writes of another tab. The last of them will make the entry stale again. */
  readonly hasForeignWrites: boolean;
  readonly hasNextPage: boolean;
  /** A reload has failed, or a next page has failed during one, so the saved cursor may be out of date. */
  readonly needsNewCursor: boolean;
}

/** What an entry can do. */
export type Move =
  /** Both abort the request. Nobody wants one that is cancelled, and one that is requeued is to be made again. */
  | [action: 'cancel' | 'requeue', request: RequestKind]
  | [action: 'start', request: RequestKind]
  | [action: 'resume', request: 'reload']
  /** No request is coming for now: the state stops saying `'pending'`, and a waiting `load` gets what is shown. */
  | [action: 'answer load']
  /** No page and no reload is coming for them, so the runs of `more` get what is shown. */
  | [action: 'answer more'];

/** Gives the next move, or nothing if the entry is to wait. */
export const nextMove = (facts: Facts): Move | undefined => endUseless(facts) ?? pickRead(facts);

function endUseless(facts: Facts): Move | undefined {
  const { isReloadOwed, isWatched, isPageWanted, hasUnsafeWrite } = facts;
  if (facts.isReadingNextPage) {
    if (!isPageWanted) return ['cancel', 'nextPage'];
    // With nobody looking, a page is of no use before the reload that would read it again.
    if (hasUnsafeWrite || (isReloadOwed && !isWatched)) return ['requeue', 'nextPage'];
  }
  if (!facts.reload) return undefined;

  // A `load` is content with a reload that began after its call. Watchers and `more` want every invalidation.
  const wantsNewest = isWatched || isPageWanted || facts.isMoreWaitingForReload;
  if (!wantsNewest && !facts.isLoadWaiting && !facts.isMountLooping) return ['cancel', 'reload'];
  // However often the reload has been restarted, whoever asks now must not get data from before an invalidation.
  if (hasUnsafeWrite || (isReloadOwed && facts.isJustAsked)) return ['requeue', 'reload'];
  const isOutOfDate = facts.isReloadSpoiled || (isReloadOwed && wantsNewest);
  // A stream of invalidations or pushes must not starve the entry, so at last a reload is left to land, stale.
  return isOutOfDate && facts.restarts < MAX_RESTARTS ? ['requeue', 'reload'] : undefined;
}

function pickRead(facts: Facts): Move | undefined {
  const {
    reload,
    isReloadOwed,
    isWatched,
    isLoadWaiting,
    isPageWanted,
    isMoreWaitingForReload,
    hasNextPage,
  } = facts;
  // An entry reads one page at a time.
  if (facts.isReadingNextPage || reload === 'reading') return undefined;

  if (!facts.hasUnsafeWrite) {
    const mayPageGoFirst = (isWatched && !facts.needsNewCursor) || !(reload || isReloadOwed);
    if (isPageWanted && hasNextPage && mayPageGoFirst) return ['start', 'nextPage'];
    if (reload) return ['resume', 'reload'];
    // A reload waits for the last pending write, so ten writes cost one. Only a `load` from before them does not wait.
    const isWanted =
      isPageWanted || isMoreWaitingForReload || facts.isJustAsked || (isWatched && !facts.hasForeignWrites);
    if (isReloadOwed && (isLoadWaiting || (isWanted && !facts.hasWritesOverData))) return ['start', 'reload'];
  }

  if (facts.isLeftPending || isLoadWaiting) return ['answer load'];
  return !isReloadOwed && (isPageWanted ? !hasNextPage : isMoreWaitingForReload)
    ? ['answer more']
    : undefined;
}
