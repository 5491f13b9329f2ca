// The hard cases. A search that reaches none of one proves nothing about it.
import { between, inFlight, isUnsafe, mayBeLive, stepAt } from '../history.js';
import { RELOAD_LENGTHS } from '../lists/scenarios.js';
import {
  anyBetween,
  isNextPage,
  isSpoiledTwice,
  mayBeSpared,
  sentUnsafely,
  unsafePushes,
  views,
} from '../lists/views.js';
import { freeWaits, reloadWaits } from './checks.js';
import { PAGE_TIME } from './scenarios.js';
import {
  duePolls,
  idleTimeAt,
  isPageWanted,
  isPending,
  obstacleAt,
  timedReads,
  timedSteps,
  wantedPages,
} from './waits.js';

const isShown = (history, { index }) => views(history, 0).some(({ pages }) => pages.at(-1).source === index);

/** A next page is read and shown, and this holds of its read. */
const pageShows = (occurs) => (history) =>
  timedReads(history).some(
    (read) => isNextPage(history, read) && occurs(read, history) && isShown(history, read),
  );
const pageMeetsWrite = (occurs) =>
  pageShows((read, { writes }) => writes.some((write) => occurs(write, read)));
const isDuring = (time, { at, repliedAt }) => between(time, at, repliedAt);

/** A reload goes on after a next page, of which this holds. */
const reloadRests = (occurs) => (history) =>
  timedReads(history).some((read, place, reads) => {
    const page = reads[place - 1];
    return (
      page &&
      isNextPage(history, page) &&
      read.number > 0 &&
      !isNextPage(history, read) &&
      occurs(page, history)
    );
  });

/** One of these times gets its reload while a safe write goes on for more than a page time. */
const reloadsDuringWrite =
  (timesOf, occurs = (_wait) => true) =>
  (history) =>
    reloadWaits(history).some(
      (wait) =>
        timesOf(history).some(({ at }) => at === wait.at) &&
        occurs(wait) &&
        history.writes.some(
          (write) =>
            isPending(write, wait.at) &&
            isPending(write, wait.until) &&
            history.clock[write.endedAt] - history.clock[wait.at] > PAGE_TIME,
        ),
    );

export const situations = {
  'an invalidation gets its reload during a long safe write': reloadsDuringWrite(
    ({ invalidations }) => invalidations,
  ),
  'an invalidation during a long safe write waits for a read': reloadsDuringWrite(
    ({ invalidations }) => invalidations,
    ({ ms }) => ms > 0,
  ),
  'a poll is made during a long safe write': reloadsDuringWrite(duePolls),
  'a page shows beneath a write that waits for an undo': pageMeetsWrite(
    (write, read) =>
      !write.idempotent &&
      isPending(write, read.at) &&
      isPending(write, read.repliedAt) &&
      write.waits === 'for an undo',
  ),
  'a write is undone during a page': pageMeetsWrite(
    (write, read) => !write.startedAt && isDuring(write.endedAt, read),
  ),
  'an idempotent write is confirmed during a page': pageMeetsWrite(
    (write, read) => write.outcome.status === 'done' && isDuring(write.endedAt, read),
  ),
  'an idempotent write fails during a page': pageMeetsWrite(
    (write, read) => write.outcome.status === 'failed' && isDuring(write.endedAt, read),
  ),
  'an invalidation lets a page land': pageShows((read, history) =>
    anyBetween(history.invalidations, read.at, read.repliedAt),
  ),
  'a page is spoiled twice': pageShows((read, history) => isSpoiledTwice(history, read)),
  'a page is read again after an unsafe write': pageShows((read, { sources, writes }) =>
    sources.some(
      (first) =>
        first.after === read.after &&
        writes.some((write) => between(first.abortedAt, write.at, read.at) && isUnsafe(write, read.at)),
    ),
  ),
  'a page takes nearly two page times': (history) =>
    freeWaits(history).some(
      ({ page, ms }) => page.isShown && between(ms, 1.5 * PAGE_TIME, 2 * PAGE_TIME + 1),
    ),
  'a page takes more than two page times': (history) =>
    freeWaits(history).some(({ ms }) => ms > 2 * PAGE_TIME),
  ...Object.fromEntries(
    [
      'an unsafe write',
      'the reload after a failed reload',
      'the reload during which it failed',
      'a cursor',
    ].map((obstacle) => [
      `a page waits for ${obstacle}`,
      (history) =>
        timedSteps(history).some(
          ({ endedAt }) => isPageWanted(history, endedAt) && obstacleAt(history, endedAt) === obstacle,
        ),
    ]),
  ),
  'a page waits while a queue sends one unsafe write after another': (history) =>
    timedSteps(history).some(
      ({ at, endedAt }) =>
        isPageWanted(history, at) &&
        history.writes.some((write) => isUnsafe(write, at) && between(write.endedAt, at, endedAt)) &&
        sentUnsafely(history, 0, at, endedAt)[0],
    ),
  'a reload goes on after a page has shown': reloadRests((page, history) => isShown(history, page)),
  'a reload goes on after a page has failed': reloadRests(({ how }) => how === 'reject'),
  ...Object.fromEntries(
    Object.keys(RELOAD_LENGTHS).map((reloads) => [
      `a page shows between reloads of ${reloads}`,
      pageShows(
        (read, history) => history.reloads === reloads && views(history, 0).at(-1).source.at > read.at,
      ),
    ]),
  ),
  'a reload lands after ten restarts, though a push has spoiled it': (history) =>
    views(history, 0).some(
      ({ at, landed, source }) =>
        at === landed.at &&
        anyBetween(unsafePushes(history, 0), source.at, at) &&
        mayBeSpared(history, 0, at),
    ),
  'a load waits through a safe write': ({ loads, writes }) =>
    loads.some(
      (load) =>
        !load.isMore &&
        writes.some(
          (write) =>
            load.at < write.at &&
            load.outcome.result?.pages[0].marks.includes(`${write.mark}?`) &&
            !isUnsafe(write, load.settledAt),
        ),
    ),
  'a call of more outlasts its page': (history) =>
    wantedPages(history).some(
      ({ at, isShown: hasShown, endedAt }) =>
        hasShown &&
        mayBeLive(
          history.loads.find((load) => load.at === at),
          stepAt(history, endedAt).endedAt,
        ),
    ),
  'a poll comes on time although a write was made': (history) =>
    timedReads(history).some(
      ({ at, now }) =>
        stepAt(history, at).type === 'wait' &&
        history.writes.some((write) => write.at < at && now - write.now < history.pollEvery),
    ),
  'a poll falls due during an unsafe write': (history) =>
    history.pollEvery > 0 &&
    timedSteps(history).some(
      ({ endedAt }) => !inFlight(history, 0, endedAt)[0] && idleTimeAt(history, endedAt) > history.pollEvery,
    ),
};
