// What the checks read from a history. They judge by the calls, the replies and the selectors, and read no action.
import {
  beganAt,
  between,
  inFlight,
  isOn,
  isUnsafe,
  isWritten,
  lastBefore,
  mayBeLive,
  of,
  remembered,
  stepAt,
  writingSince,
} from '../history.js';
import { IDS } from './scenarios.js';

export const forEachId = (check) => (history) => IDS.forEach((id) => check(history, id));
export const anyBetween = (list, from, to) => list.some(({ at }) => between(at, from, to));
export const frameAt = ({ frames }, time) => lastBefore(frames, time);
export const clearings = ({ resets, removals }, id) => [...resets, ...of(removals, id)];
export const setsOf = ({ sources }, id) => of(sources, id).filter(({ isRead }) => !isRead);
export const readsOf = remembered(({ sources }, id) => of(sources, id).filter(({ isRead }) => isRead));
export const overlaps = (run, from, to) => run.at < to && !(run.settledAt < from);

export const unsafePushes = ({ pushes }, id) => of(pushes, id).filter(({ idempotent }) => !idempotent);
export const isComplete = (pages) => !pages.at(-1).next;

/** Only a watcher subscribes to the store. With none, a plain action is noticed at the query's next call or answer. */
const unheard = (list) => (history, id) =>
  of(history[list], id).filter(({ at }) => !history.watchers.some((watcher) => isOn(watcher, at)));
export const unheardRemovals = unheard('removals');

/** Whether the entry of a read has been invalidated unheard, since its request began and before this time. */
export const hasUnheardInvalidation = (history, read, time) =>
  anyBetween(unheard('invalidations')(history, read.id), beganAt(history, read), time);

/** Whether a read asks for the page after those on show. Any other belongs to a reload, or is a first load. */
export const isNextPage = (history, read) =>
  read.number > 0 && frameAt(history, read.at).shown[read.id].data?.pages.at(-1).source === read.after;

/** The read of the first page from which a read's cursors have come. */
export const firstPageOf = (history, read) =>
  read.number === 0 ? read : firstPageOf(history, history.sources[read.after]);

/** Whether an unsafe push may have met a read, up to the reactions to its reply. */
export function metUnsafePush(history, read) {
  const endedAt = read.abortedAt ?? stepAt(history, read.repliedAt).endedAt;
  return anyBetween(unsafePushes(history, read.id), beganAt(history, read), endedAt);
}

/** Whether unsafe pushes have spoiled a next page and its second read too, which then lands with no replay. */
export const isSpoiledTwice = remembered(
  (history, read) =>
    isNextPage(history, read) &&
    metUnsafePush(history, read) &&
    readsOf(history, read.id).some(
      (first) => first.at < read.at && first.after === read.after && metUnsafePush(history, first),
    ),
);

/** Whether the end of a write is surely an invalidation: it was sent, and it reloads or has not succeeded. */
export const invalidates = ({ startedAt, reload, outcome }) =>
  !!startedAt && (reload || outcome.status !== 'done');

/** Whether no other write to an entry is sure to be pending when this one ends. */
export function mayBeLast(history, id, { endedAt, settledAt }) {
  // A write that supersedes this one is there before it ends. One that is called in reaction may come too late.
  const calledBy = stepAt(history, settledAt).reacted[0] ? endedAt : settledAt;
  return !of(history.writes, id).some(
    (other) =>
      other.at < calledBy && settledAt < other.endedAt && !anyBetween(history.resets, other.at, settledAt),
  );
}

/** The first reads of the reloads that began over pending writes. Each is an extra, and the last write owes another. */
export const earlyReloads = remembered((history, id) =>
  readsOf(history, id).filter(
    ({ at, number }) => number === 0 && viewAt(history, id, at) && isWritten(history, id, at),
  ),
);

/** The frames in which one may have begun that never reached the server, since a reaction to its start ended it. */
const unseenEarlyReloads = remembered((history, id) =>
  views(history, id).filter(
    ({ at }) =>
      stepAt(history, at).reacted[0] &&
      frameAt(history, at + 1).shown[id].status === 'pending' &&
      !requestsOf(history, id, at)[0] &&
      isWritten(history, id, at),
  ),
);

/** The pushes that may have gone beneath a write that had succeeded, and that waited behind a pending one. */
const buriedPushes = remembered((history, id) =>
  of(history.pushes, id).filter(({ at }) =>
    of(history.writes, id).some(
      (write) =>
        write.outcome.status === 'done' &&
        write.endedAt < at &&
        of(history.writes, id).some((other) => other.at < write.at && mayBeLive(other, at)),
    ),
  ),
);

/** Whether a write may be the last of some that met an early reload or buried a push, with no `set` since. */
export function mayOweLastReload(history, id, write) {
  if (!mayBeLast(history, id, write)) return false;
  const set = setsOf(history, id).findLast(({ at }) => at < write.endedAt);
  const from = Math.max(writingSince(history, id, write), set?.at ?? 0);
  return [earlyReloads, unseenEarlyReloads, buriedPushes].some((causes) =>
    anyBetween(causes(history, id), from, write.settledAt),
  );
}

/**
 * Whether the end of a write may be an invalidation. Its change may be missing, if a removal has dropped it, or if it is
 * unsafe and has met the first load. Or it may owe a reload as the last write.
 */
export function mayInvalidate(history, id, write) {
  const since = viewAt(history, id, write.endedAt)?.since ?? Infinity;
  const isMissing = isUnsafe(write, since) || anyBetween(of(history.removals, id), write.at, write.settledAt);
  return invalidates(write) || (!!write.startedAt && isMissing) || mayOweLastReload(history, id, write);
}

/** Whether a write whose end may be an invalidation may have ended in this span. */
export const mayBeInvalidatedByWrite = (history, id, from, to) =>
  of(history.writes, id).some(
    (write) => write.endedAt < to && from < write.settledAt && mayInvalidate(history, id, write),
  );

/** Whether a finished write may owe a reload that lets the one of this read end first, as other writes are pending. */
export const mayOutlastWrite = (history, read, time) =>
  isWritten(history, read.id, time) &&
  mayBeInvalidatedByWrite(history, read.id, beganAt(history, firstPageOf(history, read)), time);

/** The unsafe writes to an entry that were sent in this span. */
export const sentUnsafely = ({ writes }, id, from, to) =>
  of(writes, id).filter((write) => isUnsafe(write, to) && write.startedAt > from);

/** Whether a `load` may be waiting for an entry. With no data, a call of `more` is one. */
export const isLoadWaiting = (history, id, time) =>
  of(history.loads, id).some(
    (load) => mayBeLive(load, time) && !(load.isMore && viewAt(history, id, load.at)),
  );

/** Whether a read belongs to a request whose entry has been removed unheard. Nothing may come of it. */
export function isOrphan(history, { id, at, after, repliedAt = Infinity }) {
  const previous = history.sources[after];
  const { data } = frameAt(history, at).shown[id];
  // A reaction to a later page's start comes before the call of its worker.
  const from = previous && !data ? stepAt(history, at).at : at;
  if (anyBetween(unheardRemovals(history, id), from, repliedAt)) return true;
  return !!previous && data?.pages.at(-1).source !== after && isOrphan(history, previous);
}

/** The requests in flight, less the orphans of the removals so far. */
export const requestsOf = (history, id, time) =>
  inFlight(history, id, time).filter((read) => !isOrphan(history, { ...read, repliedAt: time }));

/** Each frame in which an entry showed data: its first page's source, when that landed, and since when any has shown. */
export const views = remembered((history, id) => {
  let last;
  return history.frames.flatMap(({ at, now, shown, confirmed, hasMore }) => {
    const pages = shown[id].data?.pages;
    const source = pages && history.sources[pages[0].source];
    last = pages && {
      at,
      pages,
      source,
      confirmed: confirmed[id].pages,
      hasMore: hasMore[id],
      previous: last,
      landed: source === last?.source ? last.landed : { at, now, pages },
      since: last?.since ?? at,
    };
    return last ?? [];
  });
});

/** The view that an entry had at this time, if it had data. */
export function viewAt(history, id, time) {
  const view = lastBefore(views(history, id), time);
  return view?.at === frameAt(history, time).at ? view : undefined;
}

/** Whether a request may have followed ten restarts in a row, so that Q2 lets it finish although it is out of date. */
export function mayBeSpared(history, id, time) {
  const reads = readsOf(history, id).filter(({ at }) => at < time);
  const failed = reads.findLast(
    (read) => read.how === 'reject' && !read.abortedAt && read.repliedAt < time && !isNextPage(history, read),
  );
  const from = Math.max(viewAt(history, id, time)?.landed.at ?? 0, failed?.at ?? 0);
  // A request that is replaced in reaction to its own start never reaches the server.
  const unseen = history.steps
    .filter(({ at, endedAt }) => from < endedAt && at < time)
    .flatMap(({ reacted }) => reacted);
  return reads.filter(({ at, number }) => number === 0 && at > from).length + unseen.length > 10;
}

/** The marks that the store had been told of by this time: by an invalidation, a removal, a push or a write's end. */
export const toldBefore = ({ invalidations, removals, pushes, writes }, id, time) =>
  of([...invalidations, ...removals, ...pushes], id)
    .filter(({ at }) => at < time)
    .concat(of(writes, id).filter(({ committedAt, settledAt }) => committedAt && settledAt < time))
    .map(({ mark }) => mark);
