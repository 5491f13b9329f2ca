// Decides when a request of an entry starts, goes on or is aborted. Everything here is a pure function of `Facts`. The
// scheduler gathers those, and carries out the move.
//
// A reload starts when it is owed and nothing stands in its way. `Requests.isReloadOwed` lists how a reload becomes
// owed, and `reloadObstacle` what can stand in its way. Age alone starts nothing. A next page starts when a call of
// `more` waits for it.
//
// Two things are decided elsewhere. `Owner` replies at once to a `load` or `more` that needs no request, and
// `pages/next-page.ts` reads a spoiled page once more within the same request.
import { MAX_RESTARTS } from '../limits.js';
import type { RequestKind, Urgency } from './requests.js';

/** All that the decision rests on. A reload is the request for all of the entry's data, which its first load is too. */
export interface Facts {
  /** A reload of several pages rests after each page, so that a next page can go first. */
  readonly reload: 'reading' | 'resting' | undefined;
  readonly isReadingNextPage: boolean;
  /** The entry needs a reload that starts after now. One that is in flight does not count. */
  readonly isReloadOwed: boolean;
  /** How long that reload may wait for safe writes. */
  readonly urgency: Urgency;
  /** An edit that is not idempotent was confirmed during the reload in flight, whose response may or may not include it. */
  readonly isReloadSpoiled: boolean;
  /** How many reloads in a row have been aborted to make way for a newer one. */
  readonly restarts: number;
  /** The last request has been aborted, and the state still says `'pending'`. */
  readonly isLeftPending: boolean;

  readonly isWatched: boolean;
  /** A call of `load` waits for the data. */
  readonly isLoadWaiting: boolean;
  /** A call of `more` waits for its page. */
  readonly isPageWanted: boolean;
  /** A call of `more` has got its page, and waits for the reload before it ends. */
  readonly isMoreWaitingForReload: boolean;
  /** A `load`, a `more`, a new watcher or `setActive` is asking for the entry at this very moment. */
  readonly isJustAsked: boolean;
  /** Components keep mounting and unmounting, so the request is left to finish without them. */
  readonly isMountLooping: boolean;

  /** Writes are pending, sent or not, and the entry has data. Writes do not hold up an entry's first load. */
  readonly hasWritesOverData: boolean;
  /** One of those writes is in flight and is not idempotent, so nobody can tell whether a response includes it. */
  readonly hasUnsafeWrite: boolean;
  /**
   * A write that is not idempotent has succeeded, but its change still waits behind a pending write. A new reload would
   * include it in every page, and so can take its place. A next page would have it twice.
   */
  readonly hasUnsafeSuccess: boolean;
  /** A pending write shares a policy `group` with the query's routine. Under `latest`, a reload would abort it. */
  readonly hasWriteInGroup: boolean;
  /** A write is dispatching its ending action, or has just done so and the next of its queue may be about to be sent. */
  readonly isWriteEnding: boolean;
  /** A write that was sent when the one before it in its queue ended is still in flight. */
  readonly hasQueuedSuccessor: boolean;
  /** The state shows the pending writes of another tab. That tab reloads the entry after them, if they need it. */
  readonly hasForeignWrites: boolean;
  readonly hasNextPage: boolean;
  /** The saved cursor may be out of date: a request has failed, a page has repeated a row, or the pages are closed. */
  readonly needsNewCursor: boolean;
}

/** What an entry can do. */
type Move =
  /** Both abort the request. Nobody wants a request that is cancelled. One that is requeued is to be made again. */
  | [action: 'cancel' | 'requeue', request: RequestKind]
  | [action: 'start', request: RequestKind]
  | [action: 'resume', request: 'reload']
  /** No request is coming for now. The state stops saying `'pending'`, and any waiting `load` gets what is shown. */
  | [action: 'answer load']
  /** Neither a page nor a reload is coming for the calls of `more`, so they get what is shown. */
  | [action: 'answer more'];

/** Gives the next move, or nothing if the entry is to wait. */
export const nextMove = (facts: Facts): Move | undefined => endUseless(facts) ?? pickRead(facts);

/** Says what keeps an owed reload from starting. It gives nothing if the reload may start. */
export function reloadObstacle(facts: Facts): 'writes' | 'foreign writes' | 'unwanted' | undefined {
  if (facts.hasUnsafeWrite) return 'writes';
  // A `load` that waits was called before the writes were, and does not wait for them.
  if (facts.isLoadWaiting) return undefined;
  if (facts.hasWriteInGroup || facts.isWriteEnding) return 'writes';
  const waitsForSafeWrites =
    facts.urgency === 'after the queue'
      ? facts.hasQueuedSuccessor
      : facts.urgency === 'after the last write' && facts.hasWritesOverData;
  if (waitsForSafeWrites && !facts.isJustAsked) return 'writes';
  if (facts.isPageWanted || facts.isMoreWaitingForReload || facts.isJustAsked) return undefined;
  if (!facts.isWatched) return 'unwanted';
  return facts.hasForeignWrites ? 'foreign writes' : undefined;
}

/** Aborts a request that nobody wants, or whose response could not be used. */
function endUseless(facts: Facts): Move | undefined {
  const { isReloadOwed, isWatched, isPageWanted, hasUnsafeWrite } = facts;
  if (facts.isReadingNextPage) {
    if (!isPageWanted) return ['cancel', 'nextPage'];
    // If nobody is looking, a page is of no use before the reload that would read it again. Nor is it if
    // its cursor has become useless meanwhile.
    if (hasUnsafeWrite || (isReloadOwed && (!isWatched || facts.needsNewCursor)))
      return ['requeue', 'nextPage'];
  }
  if (!facts.reload) return undefined;

  // A `load` is content with any reload that began after its call. Watchers and `more` want every invalidation heeded.
  const wantsNewest = isWatched || isPageWanted || facts.isMoreWaitingForReload;
  if (!wantsNewest && !facts.isLoadWaiting && !facts.isMountLooping) return ['cancel', 'reload'];
  // However often the reload has been restarted, whoever asks now must not get data from before an invalidation.
  if (hasUnsafeWrite || (isReloadOwed && facts.isJustAsked)) return ['requeue', 'reload'];
  // While writes go on, restarting at the end of each would starve the entry. So the reload in flight finishes first.
  const isPatient = facts.urgency === 'after the queue' && (facts.hasWritesOverData || facts.isWriteEnding);
  const isOutOfDate = facts.isReloadSpoiled || (isReloadOwed && wantsNewest && !isPatient);
  // A stream of invalidations or pushes must not starve the entry. So at last a reload is left to finish, though stale.
  return isOutOfDate && facts.restarts < MAX_RESTARTS ? ['requeue', 'reload'] : undefined;
}

/** Picks what to read next. If there is nothing, it ends the waits that no request is going to end. */
function pickRead(facts: Facts): Move | undefined {
  const { reload, isReloadOwed, isPageWanted, hasNextPage } = facts;
  // An entry reads one page at a time.
  if (facts.isReadingNextPage || reload === 'reading') return undefined;

  if (!facts.hasUnsafeWrite) {
    const mayReadPage = !facts.hasUnsafeSuccess && !facts.isWriteEnding;
    if (isPageWanted && mayReadPage && mayPageGoFirst(facts)) return ['start', 'nextPage'];
    if (reload) return ['resume', 'reload'];
  }
  if (isReloadOwed && !reloadObstacle(facts)) return ['start', 'reload'];

  if (facts.isLeftPending || facts.isLoadWaiting) return ['answer load'];
  const isMoreServed = isPageWanted ? !hasNextPage : facts.isMoreWaitingForReload;
  return isMoreServed && !isReloadOwed ? ['answer more'] : undefined;
}

/** A user who is scrolling should not wait for a reload, so a watched entry's next page goes first if its cursor is good. */
const mayPageGoFirst = ({ reload, isReloadOwed, isWatched, hasNextPage, needsNewCursor }: Facts): boolean =>
  hasNextPage && ((isWatched && !needsNewCursor) || !(reload || isReloadOwed));

/** What a wanted next page, and an owed or resting reload, are waiting for. A request in flight waits for nothing. */
export interface Waits {
  readonly nextPage?: string | undefined;
  readonly reload?: string | undefined;
}

/** Puts into words, for the inspector, why there is no move. */
export const waitsOf = (facts: Facts): Waits => ({ nextPage: pageWait(facts), reload: reloadWait(facts) });

function pageWait(facts: Facts): string | undefined {
  if (!facts.isPageWanted || facts.isReadingNextPage) return undefined;
  if (facts.hasUnsafeWrite || facts.hasUnsafeSuccess) return 'a write that is not idempotent';
  if (!facts.reload) return 'the pending writes, and then a reload';
  return mayPageGoFirst(facts) ? 'one page of the reload' : 'the reload';
}

function reloadWait(facts: Facts): string | undefined {
  if (facts.reload === 'reading' || !(facts.reload ?? facts.isReloadOwed)) return undefined;
  const obstacle = facts.reload ? undefined : reloadObstacle(facts);
  if (obstacle === 'writes') return 'the pending writes';
  if (facts.isReadingNextPage) return 'the next page';
  return obstacle === 'foreign writes' ? "another tab's writes" : undefined;
}
