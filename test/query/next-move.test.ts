// The decision is a pure function, so this one test reads it from the source, as a table. Each row names what is true.
import assert from 'node:assert/strict';
import { nextMove } from '../../src/query/owner/next-move.js';

const WORDS = {
  reading: { reload: 'reading' },
  resting: { reload: 'resting' },
  paging: { isReadingNextPage: true },
  owed: { isReloadOwed: true },
  spoiled: { isReloadSpoiled: true },
  ninth: { restarts: 9 },
  tenth: { restarts: 10 },
  leftPending: { isLeftPending: true },
  watched: { isWatched: true },
  load: { isLoadWaiting: true },
  page: { isPageWanted: true },
  more: { isMoreWaitingForReload: true },
  asked: { isJustAsked: true },
  looping: { isMountLooping: true },
  safe: { hasWritesOverData: true },
  unsafe: { hasWritesOverData: true, hasUnsafeWrite: true },
  foreign: { hasForeignWrites: true },
  lastPage: { hasNextPage: false },
  oldCursor: { needsNewCursor: true },
};

const TABLE = {
  'cancel nextPage': ['paging watched', 'paging resting watched'],
  'cancel reload': ['reading', 'resting', 'reading owed'],
  'requeue nextPage': ['paging page unsafe watched', 'paging page owed'],
  'requeue reload': [
    'reading watched unsafe',
    'resting watched unsafe tenth',
    'reading watched owed ninth',
    'reading watched owed safe',
    'reading page owed',
    'reading more owed',
    'reading load spoiled',
    'resting paging page watched owed',
    'reading load owed asked tenth',
  ],
  'start nextPage': [
    'page',
    'page safe',
    'page oldCursor',
    'page watched owed',
    'page watched resting',
    'page more watched owed safe',
  ],
  'resume reload': [
    'resting watched',
    'resting watched safe',
    'resting page',
    'resting page watched oldCursor',
    'resting page watched lastPage',
  ],
  'start reload': [
    'owed watched',
    'owed load',
    'owed more',
    'owed page',
    'owed page watched oldCursor',
    'owed page watched lastPage',
    'owed load safe',
    'owed watched foreign asked',
    'owed watched leftPending',
  ],
  'answer load': [
    'leftPending',
    'leftPending owed watched safe',
    'leftPending page unsafe',
    'load owed unsafe',
    'load',
  ],
  'answer more': ['page lastPage', 'page lastPage unsafe', 'more'],
  wait: [
    'watched',
    'owed',
    'owed watched safe',
    'owed watched safe asked',
    'owed watched foreign',
    'owed more safe',
    'owed page safe',
    'page watched unsafe',
    'reading looping',
    'reading watched safe',
    'reading watched page',
    'reading watched owed tenth',
    'reading watched spoiled tenth',
    'reading load owed',
    'paging page safe',
    'paging page watched owed',
    'paging page resting watched',
  ],
};

describe("an entry's next move", () => {
  for (const [move, rows] of Object.entries(TABLE))
    for (const row of rows)
      it(`is to ${move} given: ${row}`, () => {
        const facts = row.split(' ').map((word) => WORDS[word] ?? assert.fail(`no such fact: ${word}`));
        assert.equal(
          nextMove(Object.assign({ restarts: 0, hasNextPage: true }, ...facts))?.join(' ') ?? 'wait',
          move,
        );
      });
});
