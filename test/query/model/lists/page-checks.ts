// Q9: pages lose nothing.
import assert from 'node:assert/strict';
import {
  beganAt,
  between,
  during,
  holds,
  isWatched,
  isWritten,
  mayBeLive,
  of,
  quietSteps,
  stepAt,
} from '../history.js';
import { RELOAD_LENGTHS } from './scenarios.js';
import {
  anyBetween,
  forEachId,
  frameAt,
  invalidates,
  isComplete,
  isNextPage,
  isOrphan,
  mayBeSpared,
  mayInvalidate,
  mayOutlastWrite,
  overlaps,
  readsOf,
  requestsOf,
  setsOf,
  toldBefore,
  hasUnheardInvalidation,
  viewAt,
  views,
} from './views.js';

/** Whether the last reload that ended before this time has failed, so that the saved cursor is not to be trusted. */
export function followsFailedReload(history, id, time) {
  const { landed } = viewAt(history, id, time);
  return readsOf(history, id).some(
    (read) =>
      read.how === 'reject' &&
      !read.abortedAt &&
      between(read.repliedAt, landed.at, time) &&
      !isNextPage(history, read) &&
      !isOrphan(history, read) &&
      // A reaction to the routine's `failed` may replace the reload before the entry has failed.
      during(history.frames, stepAt(history, read.repliedAt)).some(
        ({ shown }) => shown[id].status === 'failed',
      ),
  );
}

/** The steps that call `more` after a failure, with whether the read that failed was for the next page alone. */
export const secondTries = (history, id) =>
  of(quietSteps(history), id).flatMap((step) => {
    const view = viewAt(history, id, step.at);
    if (step.type !== 'more' || step.before[id].status !== 'failed' || !view || isComplete(view.pages))
      return [];
    const failed = readsOf(history, id).findLast(({ at }) => at < step.at);
    if (failed.how !== 'reject' || failed.abortedAt || isWritten(history, id, step.at)) return [];
    return { step, view, wasNextPage: failed.after === view.pages.at(-1).source };
  });

export const pageChecks = {
  'Q9 each page follows the cursor of the one before it, and hasMore tells of the last': forEachId(
    (history, id) => {
      for (const { pages, hasMore } of views(history, id)) {
        pages.forEach(({ source }, place) =>
          assert.equal(history.sources[source].after, pages[place - 1]?.source),
        );
        if (history.isPaged) assert.equal(hasMore, !isComplete(pages));
      }
    },
  ),

  'Q9 a reload shows as many pages as are shown, or as reloadUntil says, and a page is added only for a caller':
    forEachId((history, id) => {
      for (const { at, pages, source, previous } of views(history, id)) {
        const count = previous?.pages.length ?? 1;
        if (source !== previous?.source) {
          const due = source.isRead && previous ? (RELOAD_LENGTHS[history.reloads]?.(count) ?? count) : 1;
          holds(pages.length === due || (pages.length < due && isComplete(pages)), `at ${at}`);
        } else if (pages.length !== count) {
          assert.equal(pages.length, count + 1);
          holds(of(history.loads, id).some((load) => load.isMore && mayBeLive(load, at)));
        }
      }
    }),

  'reloadUntil is given the confirmed data on show': (history) => {
    for (const { at, shown } of history.asks) assert.deepEqual(shown, frameAt(history, at).confirmed[0]);
  },

  'Q9 more gives one more page, and nothing from before an invalidation or a write that preceded it': (
    history,
  ) => {
    for (const call of history.loads) {
      const { id, at, settledAt, outcome, isMore } = call;
      const view = isMore && outcome.status === 'done' && viewAt(history, id, at);
      if (!view || anyBetween(setsOf(history, id), at, settledAt)) continue;
      const { pages } = outcome.result;
      const count = view.pages.length;
      // While the call waits for a reload, later calls may add their pages.
      const later = of(history.loads, id).filter((load) => load.isMore && between(load.at, at, settledAt));
      if (!history.reloads)
        holds(
          pages.length > count ? pages.length <= count + 1 + later.length : isComplete(pages),
          `the call at ${at}`,
        );
      if (pages.length <= count && isComplete(pages)) continue;
      for (const mark of toldBefore(history, id, at))
        for (const { marks } of pages) holds(marks.includes(mark), `${mark} for the call at ${at}`);
    }
  },

  'Q9 past the last page, more asks for nothing unless a request has failed': forEachId((history, id) => {
    for (const step of of(quietSteps(history), id)) {
      const view = history.isPaged && step.type === 'more' && viewAt(history, id, step.at);
      if (!view || !isComplete(view.pages) || step.before[id].status === 'failed') continue;
      const [read] = requestsOf(history, id, step.at);
      if (read && (mayBeSpared(history, id, step.at) || hasUnheardInvalidation(history, read, step.at)))
        continue;
      if (read && mayOutlastWrite(history, read, step.at)) continue;
      assert.deepEqual(during(readsOf(history, id), step), []);
    }
  }),

  'Q9 no page is read by the saved cursor after a failed reload, or if the entry is stale and unwatched':
    forEachId((history, id) => {
      for (const read of readsOf(history, id).filter((each) => isNextPage(history, each))) {
        const from = beganAt(history, read);
        const { source, landed } = viewAt(history, id, read.at);
        if (landed.at < from) holds(!followsFailedReload(history, id, from), `read at ${read.at}`);
        // In reactions, a watcher may come before the request starts and leave before its worker is called.
        if (isWatched(history, id, from) || anyBetween(of(history.watchers, id), from, read.at)) continue;
        holds(!anyBetween(of(history.invalidations, id), source.at, from), `read at ${read.at}`);
        holds(
          !of(history.writes, id).some(
            (write) => invalidates(write) && between(write.endedAt, source.at, from),
          ),
          `read at ${read.at}`,
        );
      }
    }),

  'Q9 after a failed reload more reloads first, and after a failed more it asks for that page alone':
    forEachId((history, id) => {
      for (const { step, view, wasNextPage } of secondTries(history, id)) {
        const [read] = during(readsOf(history, id), step);
        const from = beganAt(history, view.source);
        const isStale =
          anyBetween(of(history.invalidations, id), from, step.at) ||
          of(history.writes, id).some(
            (write) => overlaps(write, from, step.at) && mayInvalidate(history, id, write),
          );
        if (!wasNextPage) assert.equal(read.number, 0);
        else if (!isStale) assert.equal(read.number, view.pages.length);
      }
    }),
};
