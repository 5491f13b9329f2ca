// Q11: what is wanted arrives in time, and nothing else is asked for.
import { between, holds, inFlight, mayBeLive, stepAt } from '../history.js';
import {
  anyBetween,
  firstPageOf,
  frameAt,
  invalidates,
  isLoadWaiting,
  isNextPage,
  isSpoiledTwice,
  mayBeSpared,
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
  idleTimeAt,
  isPageWanted,
  isPending,
  obstacleAt,
  outcomeTimeOf,
  timedReads,
  timedSteps,
  wantedPages,
} from './waits.js';

const isWriting = ({ writes }, time) => writes.some((write) => isPending(write, time));
const lastReloadBefore = (history, time) =>
  readsOf(history, 0).findLast(({ at, number }) => number === 0 && at < time);

/** Whether the list was invalidated in this span: by an action, or by the end of a write. */
const isInvalidated = ({ invalidations, writes }, from, to) =>
  anyBetween(invalidations, from, to) ||
  writes.some((write) => invalidates(write) && between(write.endedAt, from, to));

const isEditedUnsafely = (history, from, to) =>
  anyBetween(unsafePushes(history, 0), from, to) || sentUnsafely(history, 0, from, to).length > 0;

/** Whether the rules demand a reload at this time, after the one that began with the read `last`. */
const isReloadOwed = (history, last, time) =>
  isInvalidated(history, last.at, time) ||
  anyBetween(duePolls(history), last.at, time) ||
  isEditedUnsafely(history, last.at, Math.min(outcomeTimeOf(history, last) ?? time, time)) ||
  views(history, 0).some(({ at, pages, previous }) => {
    const isAdded = between(at, last.at, time) && pages.length > previous?.pages.length;
    return isAdded && isSpoiledTwice(history, history.sources[pages.at(-1).source]);
  });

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

export const progressChecks = {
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
      holds(isReloadOwed(history, last, at) || isReloadAsked(history, last, at), `read at ${at}`);
    }
  },

  'Q11 a reload reads each page once, and none after it is known to be out of date': (history) => {
    const reads = timedReads(history).filter((read) => read.number > 0 && !isNextPage(history, read));
    holds(new Set(reads.map(({ after }) => after)).size === reads.length);
    for (const read of reads) {
      const first = firstPageOf(history, read);
      holds(first === lastReloadBefore(history, read.at), `read at ${read.at}`);
      holds(!isReloadOwed(history, first, read.at) || mayBeSpared(history, 0, read.at), `read at ${read.at}`);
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

  'Q11 a reload that is under way goes on, and one that is owed waits only for a write or a read': (
    history,
  ) => {
    for (const { at, endedAt } of timedSteps(history)) {
      if (inFlight(history, 0, endedAt)[0]) continue;
      const last = lastReloadBefore(history, endedAt);
      const isOwed = isReloadOwed(history, last, endedAt);
      holds(isOwed ? isWriting(history, endedAt) : outcomeTimeOf(history, last) < endedAt, `at ${at}`);
    }
  },

  'Q11 a poll comes when it is due, or else after the last write': (history) => {
    for (const { at, endedAt } of history.pollEvery ? timedSteps(history) : [])
      holds(idleTimeAt(history, endedAt) < history.pollEvery || isWriting(history, endedAt), `at ${at}`);
  },

  'Q11 a caller waits only while there is a read, or a call of more for a write': (history) => {
    for (const { at, endedAt } of timedSteps(history)) {
      const callers = history.loads.filter((load) => mayBeLive(load, endedAt));

      if (!callers[0] || inFlight(history, 0, endedAt)[0]) continue;
      const last = lastReloadBefore(history, endedAt);
      const awaitsReload = isReloadOwed(history, last, endedAt) || isReloadAsked(history, last, endedAt);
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
