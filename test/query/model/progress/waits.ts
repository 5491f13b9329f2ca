// What a list waits for at a given time, by the rules alone.
import { between, isUnsafe, remembered, stepAt } from '../history.js';
import { followsFailedReload } from '../lists/page-checks.js';
import { firstPageOf, invalidates, isComplete, isNextPage, readsOf, viewAt, views } from '../lists/views.js';

/** The steps of the timed play. The pages before it, and the rest after it, take no time. */
export const timedSteps = ({ steps, watchers, playedUntil }) =>
  steps.filter(({ endedAt }) => watchers[0].at < endedAt && endedAt <= playedUntil);

export const timedReads = (history) =>
  readsOf(history, 0).filter(({ at }) => between(at, history.watchers[0].at, history.playedUntil));

export const endOf = ({ abortedAt, repliedAt }) => Math.min(abortedAt ?? Infinity, repliedAt ?? Infinity);

/** Whether a write has not ended. One that is undone before it is sent ends with its step's call. */
export const isPending = ({ at, endedAt }, time) => at < time && time < endedAt;

/** Whether a write that is not idempotent is in flight. */
export const isHeld = ({ writes }, time) =>
  writes.some((write) => isUnsafe(write, time) && isPending(write, time));

/**
 * Whether a write is in flight that was sent in the step in which another ended, as the next of a queue is. It does not
 * count once a write outside that queue has ended and owes a reload.
 */
export const hasSuccessor = (history, time) =>
  history.writes.some(
    (write) =>
      write.startedAt < time &&
      isPending(write, time) &&
      !history.writes.some((other) => invalidates(other) && between(other.endedAt, write.startedAt, time)) &&
      history.writes.some(
        ({ endedAt }) => stepAt(history, write.startedAt).at <= endedAt && endedAt < write.startedAt,
      ),
  );

/** For each call of `more`, the span in which its page is wanted: until a page is added, or the call has ended. */
export const wantedPages = remembered((history) =>
  history.loads
    .filter(({ isMore, at }) => isMore && at > history.watchers[0].at)
    .map(({ at, now, settledAt }) => {
      const added = views(history, 0).find(
        (view) =>
          view.at > at &&
          view.source === view.previous.source &&
          view.pages.length > view.previous.pages.length,
      );
      return { at, now, isShown: added?.at < settledAt, endedAt: Math.min(added?.at ?? Infinity, settledAt) };
    }),
);

export const isPageWanted = (history, time) => wantedPages(history).some((page) => isPending(page, time));

/**
 * An unsafe write holds up a next page until it has ended. If it succeeds, it does so until the writes before it have
 * ended too, or a reload that began after its success has landed.
 */
const waitsForWrite = (history, time) =>
  history.writes.some(
    (write) =>
      isUnsafe(write, time) &&
      viewAt(history, 0, time).source.at < write.endedAt &&
      (write.outcome.status === 'done' ? history.writes.slice(0, write.index + 1) : [write]).some((one) =>
        isPending(one, time),
      ),
  );

/** A next page that has failed during a reload is asked for again once a reload has landed. */
function waitsForNewCursor(history, time) {
  const { landed } = viewAt(history, 0, time);
  return readsOf(history, 0).some(
    (read) =>
      read.how === 'reject' &&
      between(read.repliedAt, landed.at, time) &&
      isPageWanted(history, stepAt(history, read.repliedAt).endedAt),
  );
}

/** What a wanted page may be waiting for at this time, other than the read in flight. */
export const obstacleAt = remembered((history, time) => {
  if (waitsForWrite(history, time)) return 'an unsafe write';
  if (followsFailedReload(history, 0, time)) return 'the reload after a failed reload';
  if (waitsForNewCursor(history, time)) return 'the reload during which it failed';
  return isComplete(viewAt(history, 0, time).pages) ? 'a cursor' : undefined;
});

/** When the reload that began with this read landed or failed, if it did. */
export const outcomeTimeOf = remembered((history, first) => {
  const failed = readsOf(history, 0).find(
    (read) => read.how === 'reject' && !isNextPage(history, read) && firstPageOf(history, read) === first,
  );
  return failed?.repliedAt ?? views(history, 0).find(({ source }) => source === first)?.at;
});

/** For how many ms the list has had no request, and a watcher, by this time. */
export function idleTimeAt(history, time) {
  const ends = readsOf(history, 0)
    .filter(({ at }) => at < time)
    .map(endOf);
  const since = Math.max(history.watchers[0].at, ...ends);
  return since > time ? 0 : history.clock[time] - history.clock[since];
}

/** Whether a poll is due at this very ms. Each timer has a step of its own, so the poll's may be the next to fire. */
export const isPollFallingDue = (history, time) =>
  history.pollEvery > 0 && idleTimeAt(history, time) === history.pollEvery;

/** The times at which a poll was due. */
export const duePolls = remembered((history) =>
  timedSteps(history)
    .flatMap(({ at, endedAt }) => [{ at: at + 1 }, { at: endedAt }])
    .filter(({ at }) => history.pollEvery > 0 && idleTimeAt(history, at) >= history.pollEvery),
);
