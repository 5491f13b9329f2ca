// What becomes of a request in flight when an edit, an invalidation or a call meets it.
import {
  beganAt,
  between,
  holds,
  isWatched,
  isWritten,
  isWrittenUnsafely,
  of,
  quietSteps,
  stepAt,
} from '../history.js';
import {
  anyBetween,
  clearings,
  firstPageOf,
  forEachId,
  isNextPage,
  mayBeSpared,
  mayBeInvalidatedByWrite,
  mayBeLast,
  requestsOf,
  sentUnsafely,
  setsOf,
  hasUnheardInvalidation,
  unsafePushes,
  viewAt,
} from './views.js';

/** The entry's read before and after the step of each record, unless that step may have had some other effect. */
const meetings = (history, id, records) =>
  of(records, id).flatMap((record) => {
    const { reacted, endedAt } = stepAt(history, record.at);
    const [[before], [after]] = [requestsOf(history, id, record.at), requestsOf(history, id, endedAt)];
    const isNoticed = before && hasUnheardInvalidation(history, before, record.at);
    return reacted[0] || isNoticed ? [] : { ...record, before, after };
  });

/** An out-of-date reload starts again, or gives way to a next page. An unsafe write has it dropped, and made later. */
function checkRestart(history, id, { at, before, after }) {
  if (before && after === before) return holds(mayBeSpared(history, id, at), `not replaced at ${at}`);
  const mayWait = isWrittenUnsafely(history, id, at);
  holds(after ? after.number === 0 || isNextPage(history, after) : mayWait, `not restarted at ${at}`);
}

export const meetingChecks = {
  'Q2 an invalidation lets a next page land, and otherwise reloads a watched entry at once': forEachId(
    (history, id) => {
      for (const meeting of meetings(history, id, history.invalidations)) {
        const { at, before, after } = meeting;
        if (!isWatched(history, id, at)) continue;
        // `invalidateAll` closes the pages, so it alone aborts a next page.
        if (before && isNextPage(history, before))
          holds(meeting.tells === 'invalidateAll' ? !after?.number : after === before, `at ${at}`);
        else if (viewAt(history, id, at) || !isWritten(history, id, at)) checkRestart(history, id, meeting);
      }
    },
  ),

  'Q2 a removal loads a watched entry afresh': forEachId((history, id) => {
    for (const { at, after } of meetings(history, id, history.removals))
      if (isWatched(history, id, at)) holds(after?.at > at && after.number === 0, `at ${at}`);
  }),

  'a push starts no request, lets a next page finish, and restarts a reload unless it is idempotent':
    forEachId((history, id) => {
      for (const meeting of meetings(history, id, history.pushes)) {
        const { at, idempotent, before, after } = meeting;
        if (before && !idempotent && !isNextPage(history, before)) checkRestart(history, id, meeting);
        else holds(after === before, `at ${at}`);
      }
    }),

  'Q4 a safe edit aborts no request, and on a watched entry only an unsafe write aborts a next page':
    forEachId((history, id) => {
      for (const { type, at, endedAt } of quietSteps(history)) {
        const [read] = requestsOf(history, id, at);
        if (!(read?.abortedAt < endedAt) || ['unwatch', 'abort load', 'stop'].includes(type)) continue;
        if (anyBetween([...clearings(history, id), ...setsOf(history, id)], at, endedAt)) continue;
        const closings = history.invalidations.filter(({ tells }) => tells === 'invalidateAll');
        if (isNextPage(history, read) && anyBetween(closings, at, endedAt)) continue;
        if (sentUnsafely(history, id, at, endedAt)[0] && viewAt(history, id, at)) continue;
        if (hasUnheardInvalidation(history, read, at)) continue;
        const isInvalidated = (from, to) =>
          anyBetween(of(history.invalidations, id), from, to) ||
          mayBeInvalidatedByWrite(history, id, from, to);
        const isOutdated = (from, to) =>
          isInvalidated(from, to) || anyBetween(unsafePushes(history, id), from, to);
        // A reload that was left to finish, for a `load` or after ten restarts, is not good enough for a later call.
        const isAsking = ['load', 'more', 'watch', 'setActive'].includes(type);
        // Nor is one that was left to finish while writes were pending, once the last of them has ended.
        const endsWrites = of(history.writes, id).some(
          (write) => between(write.settledAt, at, endedAt) && mayBeLast(history, id, write),
        );
        const isReplaced = isNextPage(history, read)
          ? !isWatched(history, id, at) && (isInvalidated(at, endedAt) || type === 'load')
          : isOutdated(isAsking || endsWrites ? beganAt(history, firstPageOf(history, read)) : at, endedAt);
        holds(isReplaced, `at ${at}`);
      }
    }),
};
