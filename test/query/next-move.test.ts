// The decision is a pure function, so this one test reads it from the source, as a table.
import assert from 'node:assert/strict';
import { nextMove } from '../../src/query/owner/next-move.js';

// An entry with a next page, no request and nobody who wants one. A fact that is left out is false.
const AT_REST = { restarts: 0, hasNextPage: true, urgency: 'at once' };
const OWED_DURING_WRITES = { isReloadOwed: true, hasWritesOverData: true };
const WATCHED_DURING_WRITES = { ...OWED_DURING_WRITES, isWatched: true };

// Under each expected move, the title of each test and the facts in which its entry differs from one at rest.
const TABLE = {
  'cancel nextPage': {
    'cancels a next page that no `more` waits for, even if the entry is watched': {
      isReadingNextPage: true,
      isWatched: true,
    },
    'cancels an unwanted next page, and not the watched reload that rests behind it': {
      isReadingNextPage: true,
      reload: 'resting',
      isWatched: true,
    },
  },
  'cancel reload': {
    'cancels a reload that nobody wants': { reload: 'reading' },
    'cancels a resting reload that nobody wants': { reload: 'resting' },
    'cancels a reload that nobody wants, even if another is owed': { reload: 'reading', isReloadOwed: true },
  },
  'requeue nextPage': {
    'requeues a next page when an unsafe write is sent': {
      isReadingNextPage: true,
      isPageWanted: true,
      hasWritesOverData: true,
      hasUnsafeWrite: true,
      isWatched: true,
    },
    'requeues a next page when an unwatched entry is owed a reload': {
      isReadingNextPage: true,
      isPageWanted: true,
      isReloadOwed: true,
    },
  },
  'requeue reload': {
    'requeues a reload when an unsafe write is sent': {
      reload: 'reading',
      isWatched: true,
      hasWritesOverData: true,
      hasUnsafeWrite: true,
    },
    'requeues a resting reload for an unsafe write, even after ten restarts': {
      reload: 'resting',
      isWatched: true,
      hasWritesOverData: true,
      hasUnsafeWrite: true,
      restarts: 10,
    },
    'requeues a watched reload for a newer one after nine restarts': {
      reload: 'reading',
      isWatched: true,
      isReloadOwed: true,
      restarts: 9,
    },
    'requeues a watched reload for a newer one during a safe write': {
      reload: 'reading',
      isWatched: true,
      isReloadOwed: true,
      hasWritesOverData: true,
    },
    'requeues a reload for a newer one when a `more` waits for its page': {
      reload: 'reading',
      isPageWanted: true,
      isReloadOwed: true,
    },
    'requeues a reload for a newer one when a `more` waits for the reload': {
      reload: 'reading',
      isMoreWaitingForReload: true,
      isReloadOwed: true,
    },
    'requeues a spoiled reload that a `load` waits for': {
      reload: 'reading',
      isLoadWaiting: true,
      isReloadSpoiled: true,
    },
    'requeues a resting reload for a newer one while a next page is being read': {
      reload: 'resting',
      isReadingNextPage: true,
      isPageWanted: true,
      isWatched: true,
      isReloadOwed: true,
    },
    'requeues an outdated reload for a `load` that asks just now, even after ten restarts': {
      reload: 'reading',
      isLoadWaiting: true,
      isReloadOwed: true,
      isJustAsked: true,
      restarts: 10,
    },
  },
  'start nextPage': {
    'starts a next page when a `more` waits for it': { isPageWanted: true },
    'starts a next page during a safe write': { isPageWanted: true, hasWritesOverData: true },
    'starts a next page from a doubtful cursor if no reload is coming': {
      isPageWanted: true,
      needsNewCursor: true,
    },
    'starts the next page of a watched entry before the reload that it is owed': {
      isPageWanted: true,
      isWatched: true,
      isReloadOwed: true,
    },
    'starts the next page of a watched entry while its reload rests': {
      isPageWanted: true,
      isWatched: true,
      reload: 'resting',
    },
    'starts a next page while an earlier `more` waits for a reload that a safe write holds back': {
      isPageWanted: true,
      isMoreWaitingForReload: true,
      isWatched: true,
      isReloadOwed: true,
      hasWritesOverData: true,
    },
  },
  'resume reload': {
    'resumes the resting reload of a watched entry': { reload: 'resting', isWatched: true },
    'resumes a resting reload during a safe write': {
      reload: 'resting',
      isWatched: true,
      hasWritesOverData: true,
    },
    'resumes the reload of an unwatched entry before its next page': {
      reload: 'resting',
      isPageWanted: true,
    },
    'resumes a reload before a next page whose cursor is doubtful': {
      reload: 'resting',
      isPageWanted: true,
      isWatched: true,
      needsNewCursor: true,
    },
    'resumes a reload when a `more` waits and there is no next page': {
      reload: 'resting',
      isPageWanted: true,
      isWatched: true,
      hasNextPage: false,
    },
  },
  'start reload': {
    "starts a watcher's reload during a safe write": WATCHED_DURING_WRITES,
    'starts the reload that a `more` waits for during a safe write': {
      ...OWED_DURING_WRITES,
      isMoreWaitingForReload: true,
    },
    'starts the owed reload of an unwatched entry before its next page during a safe write': {
      ...OWED_DURING_WRITES,
      isPageWanted: true,
    },
    "starts a finished write's reload during writes of other queues": {
      ...WATCHED_DURING_WRITES,
      urgency: 'after the queue',
    },
    'starts a reload in the middle of a queue for a watcher that asks just now': {
      ...WATCHED_DURING_WRITES,
      urgency: 'after the queue',
      hasQueuedSuccessor: true,
      isJustAsked: true,
    },
    'starts a reload behind a write that is not idempotent and has succeeded': {
      ...WATCHED_DURING_WRITES,
      hasUnsafeSuccess: true,
    },
    'starts an owed reload for a watcher': { isReloadOwed: true, isWatched: true },
    'starts an owed reload for a `load`': { isReloadOwed: true, isLoadWaiting: true },
    'starts an owed reload for a `more` that has shown its page': {
      isReloadOwed: true,
      isMoreWaitingForReload: true,
    },
    'starts the owed reload of an unwatched entry before its next page': {
      isReloadOwed: true,
      isPageWanted: true,
    },
    'starts an owed reload before a next page whose cursor is doubtful': {
      isReloadOwed: true,
      isPageWanted: true,
      isWatched: true,
      needsNewCursor: true,
    },
    'starts an owed reload when a `more` waits and there is no next page': {
      isReloadOwed: true,
      isPageWanted: true,
      isWatched: true,
      hasNextPage: false,
    },
    'starts an owed reload for a waiting `load` during a safe write': {
      isReloadOwed: true,
      isLoadWaiting: true,
      hasWritesOverData: true,
    },
    "starts an owed reload for whoever asks just now, despite another tab's pending writes": {
      isReloadOwed: true,
      isWatched: true,
      hasForeignWrites: true,
      isJustAsked: true,
    },
    'starts the owed reload of a watched entry that an aborted request has left pending': {
      isReloadOwed: true,
      isWatched: true,
      isLeftPending: true,
    },
  },
  'answer load': {
    'ends the pending status when the request was aborted and no other is coming': { isLeftPending: true },
    'ends the pending status while a write in the same group holds back the owed reload': {
      isLeftPending: true,
      isReloadOwed: true,
      isWatched: true,
      hasWritesOverData: true,
      hasWriteInGroup: true,
    },
    'ends the pending status while an unsafe write holds back the next page': {
      isLeftPending: true,
      isPageWanted: true,
      hasWritesOverData: true,
      hasUnsafeWrite: true,
    },
    'gives a `load` the data that is shown while an unsafe write holds back the reload': {
      isLoadWaiting: true,
      isReloadOwed: true,
      hasWritesOverData: true,
      hasUnsafeWrite: true,
    },
    'gives a `load` the data that is shown when no reload is owed': { isLoadWaiting: true },
  },
  'answer more': {
    'answers a `more` when there is no next page': { isPageWanted: true, hasNextPage: false },
    'answers a `more` when there is no next page, even during an unsafe write': {
      isPageWanted: true,
      hasNextPage: false,
      hasWritesOverData: true,
      hasUnsafeWrite: true,
    },
    'answers a `more` that waits for a reload once none is owed': { isMoreWaitingForReload: true },
  },
  wait: {
    'starts nothing for a watched entry that is owed no reload': { isWatched: true },
    'starts no owed reload that nobody wants': { isReloadOwed: true },
    'holds back a reload while a write is ending': { ...WATCHED_DURING_WRITES, isWriteEnding: true },
    'holds back a reload during a write in the same group, even for a watcher that asks just now': {
      ...WATCHED_DURING_WRITES,
      hasWriteInGroup: true,
      isJustAsked: true,
    },
    "holds back a finished write's reload for the next write of its queue": {
      ...WATCHED_DURING_WRITES,
      urgency: 'after the queue',
      hasQueuedSuccessor: true,
    },
    'holds back the replacement of a failed extra reload for every write': {
      ...WATCHED_DURING_WRITES,
      urgency: 'after the last write',
    },
    'lets a reload finish that a finished write has outdated, while others are pending': {
      ...WATCHED_DURING_WRITES,
      reload: 'reading',
      urgency: 'after the queue',
    },
    'holds back a next page behind a write that is not idempotent and has succeeded': {
      isPageWanted: true,
      hasWritesOverData: true,
      hasUnsafeSuccess: true,
    },
    "holds back a watcher's reload while another tab has pending writes": {
      isReloadOwed: true,
      isWatched: true,
      hasForeignWrites: true,
    },
    'holds back a next page during an unsafe write': {
      isPageWanted: true,
      isWatched: true,
      hasWritesOverData: true,
      hasUnsafeWrite: true,
    },
    'lets an unwatched reload finish while readers keep mounting and unmounting': {
      reload: 'reading',
      isMountLooping: true,
    },
    'lets a reload go on during a safe write': {
      reload: 'reading',
      isWatched: true,
      hasWritesOverData: true,
    },
    'starts no next page while a reload is reading a page': {
      reload: 'reading',
      isWatched: true,
      isPageWanted: true,
    },
    'lets a reload finish after ten restarts, though a newer one is owed': {
      reload: 'reading',
      isWatched: true,
      isReloadOwed: true,
      restarts: 10,
    },
    'lets a spoiled reload finish after ten restarts': {
      reload: 'reading',
      isWatched: true,
      isReloadSpoiled: true,
      restarts: 10,
    },
    'lets a reload that only a `load` waits for finish, though a newer one is owed': {
      reload: 'reading',
      isLoadWaiting: true,
      isReloadOwed: true,
    },
    'lets a next page go on during a safe write': {
      isReadingNextPage: true,
      isPageWanted: true,
      hasWritesOverData: true,
    },
    'lets the next page of a watched entry go on, though a reload is owed': {
      isReadingNextPage: true,
      isPageWanted: true,
      isWatched: true,
      isReloadOwed: true,
    },
    'leaves a reload resting while a next page is being read': {
      isReadingNextPage: true,
      isPageWanted: true,
      reload: 'resting',
      isWatched: true,
    },
  },
};

describe("an entry's next move", () => {
  for (const [move, rows] of Object.entries(TABLE))
    for (const [title, facts] of Object.entries(rows))
      it(title, () => {
        assert.equal(nextMove(Object.assign({}, AT_REST, facts))?.join(' ') ?? 'wait', move);
      });
});
