import type { Entry, firstMatch } from './branches.js';
import { indexedMatch } from './indexed-match.js';
import { checkReachable } from './unreachable.js';

/**
 * Makes a function that joins branches into one, and reports each entry that an earlier one hides. The report waits
 * for the cases, because `partial` can reach an entry by leaving out the earlier one.
 */
export function reportingJoin(place: string): typeof firstMatch {
  const reported = new Set<Entry>();
  return (branches, fallback, initial) => {
    checkReachable(branches, reported, place);
    return indexedMatch(branches, fallback, initial);
  };
}
