// Q11: what is wanted arrives in time, and nothing else is asked for.
import { between, holds, inFlight, isUnsafe, mayBeLive, stepAt, writingSince } from '../history.js';
import {
  anyBetween,
  earlyReloads,
  firstPageOf,
  frameAt,
  invalidates,
  isLoadWaiting,
  isNextPage,
  isSpoiledTwice,
  mayBeInvalidatedByWrite,
  mayBeLast,
  mayBeSpared,
  mayOweLastReload,
  metUnsafePush,
  readsOf,
  sentUnsafely,
  unsafePushes,
  viewAt,
  views,
} from '../lists/views.js';
import { PAGE_TIME } from './scenarios.js';
import {
  duePolls,
  endOf,
  hasSuccessor,
  idleTimeAt,
  isHeld,
  isPageWanted,
  isPending,
  isPollFallingDue,
  obstacleAt,
  outcomeTimeOf,
  timedReads,
  timedSteps,
  wantedPages,
} from './waits.js';

const isWriting = ({ writes }, time) => writes.some((write) => isPending(write, time));
const lastReloadBefore = (history, time) =>
  readsOf(history, 0).findLast(({ at, number }) => number === 0 && at < time);

/** Whether a write is the last of some during which a reload began, other than for a waiting `load`. */
const followsEarlyReload = (history, write) =>
  mayBeLast(history, 0, write) &&
  earlyReloads(history, 0).some(
    (read) =>
      between(read.at, writingSince(history, 0, write), write.endedAt) &&
      isWriting(history, read.at) &&
      !isLoadWaiting(history, 0, read.at),
  );

/** Whether the end of a write has invalidated the list in this span. */
const isOwedByWrite = (history, from, to) =>
  history.writes.some(
    (write) => between(write.endedAt, from, to) && (invalidates(write) || followsEarlyReload(history, write)),
  );

const isEditedUnsafely = (history, from, to) =>
  anyBetween(unsafePushes(history, 0), from, to) || sentUnsafely(history, 0, from, to).length > 0;

/** Whether the rules demand a reload that waits for no safe write, after the one that began with the read `last`. */
const isReloadUrgent = (history, last, time) =>
  anyBetween(history.invalidations, last.at, time) ||
  anyBetween(duePolls(history), last.at, time) ||
  isEditedUnsafely(history, last.at, Math.min(outcomeTimeOf(history, last) ?? time, time)) ||
  views(history, 0).some(({ at, pages, previous }) => {
    const isAdded = between(at, last.at, time) && pages.length > previous?.pages.length;
    return isAdded && isSpoiledTwice(history, history.sources[pages.at(-1).source]);
  });

/** Whether they demand any reload. One that only a finished write owes waits for the next write of its queue. */
const isReloadOwed = (history, last, time) =>
  isReloadUrgent(history, last, time) || isOwedByWrite(history, last.at, time);

/** Whether a reload has failed while writes are pending, and another is to follow the last of them. */
const awaitsLastWrite = (history, last, time) =>
  outcomeTimeOf(history, last) < time &&
  viewAt(history, 0, time).source !== last &&
  history.writes.some(
    (write) =>
      time < write.endedAt && writingSince(history, 0, write) < time && mayOweLastReload(history, 0, write),
  );

/** Whether a caller or a return to the page has asked for a reload since the last one ended. */
function isReloadAsked(history, last, time) {
  const endedAt = outcomeTimeOf(history, last) ?? Infinity;
  const hasFailed = viewAt(history, 0, time).source !== last;
  const isFresh = ({ at, now }) =>
    !hasFailed &&
    frameAt(history, at).shown[0].status !== 'failed' &&
    now - viewAt(history, 0, at).landed.now < history.freshFor;
  const since = (list) => list.filter(({ at }) => between(at, endedAt, time));
  return (
    since(history.activations).some((call) => !isFresh(call)) ||
    since(history.loads).some((call) =>
      call.isMore ? hasFailed : !isFresh(call) && !isWriting(history, call.at),
    )
  );
}

/** Each stretch in which a page was wanted and had no obstacle, with its length in ms. */
export const freeWaits = (history) =>
  wantedPages(history).flatMap((page) => {
    const stretches: any[] = [];
    let open;
    for (const { at, endedAt } of timedSteps(history)) {
      if (endedAt < page.at || at > page.endedAt) continue;
      if (open) Object.assign(open, { endedAt, ms: history.clock[endedAt] - history.clock[open.at] });
      if (obstacleAt(history, endedAt)) open = undefined;
      else if (!open) stretches.push((open = { page, at: endedAt, endedAt, ms: 0 }));
    }
    return stretches;
  });

/**
 * For each invalidation and each poll that fell due, how many ms passed until a reload began. The count starts again
 * after an unsafe write, and with each read that the rules put first: a next page, or a reload after ten restarts.
 */
export const reloadWaits = (history) =>
  [...history.invalidations, ...duePolls(history)].map(({ at }) => {
    const reads = timedReads(history).filter((read) => read.at > at);
    const until = reads.find(({ number }) => number === 0)?.at ?? history.playedUntil;
    const goFirst = reads.filter(
      (read) => read.at < until && (isNextPage(history, read) || mayBeSpared(history, 0, read.at)),
    );
    const unsafe = history.writes.filter((write) => isUnsafe(write, until));
    const from = Math.max(at, ...goFirst.map((read) => read.at), ...unsafe.map(({ endedAt }) => endedAt));
    return { at, until, ms: history.clock[until] - history.clock[Math.min(from, until)] };
  });

export const progressChecks = {
  'Q11 under safe writes, an invalidation or a due poll gets its reload within one page time': (history) => {
    for (const { at, ms } of reloadWaits(history)) holds(ms <= PAGE_TIME, `${ms} ms from ${at}`);
  },

  'Q11 a wanted page shows within two page times, or three under unsafe pushes': (history) => {
    for (const { at, endedAt, ms } of freeWaits(history)) {
      const bound = anyBetween(unsafePushes(history, 0), at, endedAt) ? 3 : 2;
      holds(ms <= bound * PAGE_TIME, `${ms} ms from ${at}`);
    }
  },

  'Q11 a wanted page is read next, and the list never idles meanwhile': (history) => {
    for (const { at, endedAt } of timedSteps(history)) {
      if (!isPageWanted(history, endedAt) || obstacleAt(history, endedAt)) continue;
      const [read] = inFlight(history, 0, endedAt);
      holds(read && (read.at < at || isNextPage(history, read)), `at ${at}`);
    }
  },

  'Q11 a next page is read only while it is wanted, and again only if it was spoiled, given up or failed': (
    history,
  ) => {
    const reads = timedReads(history).filter((read) => isNextPage(history, read));
    reads.forEach((read, place) => {
      holds(isPageWanted(history, read.at) && !obstacleAt(history, read.at), `read at ${read.at}`);
      const before = reads[place - 1];
      if (before?.after !== read.after || before.how === 'reject') return;
      const isGivenUp = !isPageWanted(history, stepAt(history, endOf(before)).endedAt);
      const isSpoiled =
        metUnsafePush(history, before) || sentUnsafely(history, 0, before.at, endOf(before))[0];
      holds(isGivenUp || isSpoiled, `read again at ${read.at}`);
    });
  },

  'Q11 no read is aborted in the step that began it, unless it was for a waiting load': (history) => {
    for (const { at, number, abortedAt } of timedReads(history))
      if (abortedAt < stepAt(history, at).endedAt)
        holds(number === 0 && isLoadWaiting(history, 0, at), `at ${at}`);
  },

  'Q11 a reload starts only if one is owed or asked for': (history) => {
    for (const { at } of timedReads(history).filter(({ number }) => number === 0)) {
      const last = lastReloadBefore(history, at);
      if (isReloadUrgent(history, last, at) || isReloadAsked(history, last, at)) continue;
      holds(mayBeInvalidatedByWrite(history, 0, last.at, at), `read at ${at}`);
      // So a queue of writes costs one reload. But whoever asks for the list does not wait for that queue.
      const asks = [...history.loads.filter(({ isMore }) => isMore), ...history.activations];
      const isAsking = anyBetween(asks, last.at, at) || history.loads.some((load) => mayBeLive(load, at));
      holds(!hasSuccessor(history, at) || isAsking, `during a queue at ${at}`);
    }
  },

  'Q11 a reload reads each page once, and none after it is known to be out of date': (history) => {
    const reads = timedReads(history).filter((read) => read.number > 0 && !isNextPage(history, read));
    holds(new Set(reads.map(({ after }) => after)).size === reads.length);
    for (const read of reads) {
      const first = firstPageOf(history, read);
      holds(first === lastReloadBefore(history, read.at), `read at ${read.at}`);
      // While other writes are pending, the reload that a finished write owes lets this one land first.
      const isOutOfDate = isWriting(history, read.at) ? isReloadUrgent : isReloadOwed;
      holds(!isOutOfDate(history, first, read.at) || mayBeSpared(history, 0, read.at), `read at ${read.at}`);
    }
  },

  'Q2 after ten restarts in a row, no push or invalidation restarts a reload': (history) => {
    let restarts = 0;
    for (const { type, at, endedAt } of timedSteps(history)) {
      const [[before], [after]] = [inFlight(history, 0, at), inFlight(history, 0, endedAt)];
      const isEdit = type === 'push' || type === 'edit elsewhere';
      if (!after || (!isEdit && after !== before && after.number === 0)) restarts = 0;
      else if (before?.abortedAt < endedAt && isEdit) holds(++restarts <= 10, `at ${at}`);
    }
  },

  'Q11 a reload that is under way goes on, and one that is owed waits only for a read, an unsafe write or a queue':
    (history) => {
      for (const { at, endedAt } of timedSteps(history)) {
        if (inFlight(history, 0, endedAt)[0] || isPollFallingDue(history, endedAt)) continue;
        const last = lastReloadBefore(history, endedAt);
        if (isReloadUrgent(history, last, endedAt)) holds(isHeld(history, endedAt), `at ${at}`);
        else if (isOwedByWrite(history, last.at, endedAt))
          holds(isHeld(history, endedAt) || hasSuccessor(history, endedAt), `owed at ${at}`);
        else holds(outcomeTimeOf(history, last) < endedAt, `unfinished at ${at}`);
      }
    },

  'Q11 a poll comes when it is due, or else after an unsafe write': (history) => {
    for (const { at, endedAt } of history.pollEvery ? timedSteps(history) : [])
      holds(idleTimeAt(history, endedAt) <= history.pollEvery || isHeld(history, endedAt), `at ${at}`);
  },

  'Q11 a caller waits only while there is a read, or a call of more for a write': (history) => {
    for (const { at, endedAt } of timedSteps(history)) {
      const callers = history.loads.filter((load) => mayBeLive(load, endedAt));

      if (!callers[0] || inFlight(history, 0, endedAt)[0]) continue;
      const last = lastReloadBefore(history, endedAt);
      const awaitsReload =
        isReloadOwed(history, last, endedAt) ||
        isReloadAsked(history, last, endedAt) ||
        awaitsLastWrite(history, last, endedAt);
      holds(isWriting(history, endedAt) && (awaitsReload || isPageWanted(history, endedAt)), `at ${at}`);
    }
  },

  'Q11 a caller fails only with a failed reload, or a next page that no reload follows at once': (
    history,
  ) => {
    for (const { outcome, settledAt, isMore } of history.loads) {
      if (outcome.status !== 'failed') continue;
      const { at, endedAt } = stepAt(history, settledAt);
      const [failed] = inFlight(history, 0, at);
      holds(failed.how === 'reject', `at ${at}`);
      if (isNextPage(history, failed)) holds(isMore && !inFlight(history, 0, endedAt)[0], `at ${at}`);
    }
  },
};
