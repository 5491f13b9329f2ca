import type { Entry, firstMatch } from './branches.js';
import { indexedMatch } from './indexed-match.js';
import { checkReachable } from './unreachable.js';

/**
 * Makes a function that combines branches as `indexedMatch` does, and also logs each entry that can never be reached
 * because an earlier entry matches first. This is checked when the cases are given, not when the dictionary is made,
 * because `partial` can make an entry reachable by leaving out the earlier entry.
 */
export function reportingJoin(place: string): typeof firstMatch {
  const reported = new Set<Entry>();
  return (branches, fallback, initial) => {
    checkReachable(branches, reported, place);
    return indexedMatch(branches, fallback, initial);
  };
}
