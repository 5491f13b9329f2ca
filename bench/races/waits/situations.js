// Each situation has a feed of so many `pages`, and `moves`, each with its time in ms. The user scrolls once.
// `offset` is how far into a request the other move comes, since it matters whether the server has read its data by then.
import { targets } from '../../targets.js';
import { EDIT_WAYS, REMOVE_WAYS, SCROLL_WAYS } from './rivals.js';

const MINUTE = 60_000;

// prettier-ignore
export const SITUATIONS = {
  'a like while page 21 loads': {
    pages: 20,
    ways: EDIT_WAYS,
    moves: (offset) => [[0, 'scroll'], [offset, 'like']],
  },
  'a scroll while a delete waits for its undo': {
    pages: 20,
    ways: REMOVE_WAYS,
    moves: () => [[0, 'remove'], [1_000, 'scroll'], [4_000, 'undo']],
  },
  'a scroll while 20 pages reload on focus': {
    pages: 20,
    ways: SCROLL_WAYS,
    extraRequests: targets.races.extraRequestsDuringReload,
    moves: (offset) => [[0, 'leave'], [MINUTE, 'return'], [MINUTE + offset, 'scroll']],
  },
  'a scroll under a plain push every 2 s': {
    pages: 10,
    ways: EDIT_WAYS,
    moves: (offset) => [[0, 'scroll'], ...Array.from({ length: 30 }, (_, n) => [offset + n * 2_000, 'push'])],
  },
};
