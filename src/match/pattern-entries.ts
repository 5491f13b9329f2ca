import { isMatching, type P } from 'ts-pattern';
import { check } from '../checks/arguments.js';
import { isActionPattern } from './action-pattern.js';
import { actionEntry, type Entry } from './branches.js';

/** How a pattern is to be read. */
export interface PatternOptions {
  /** True under `withTypes`, where a list of creators is a tuple like any other list. */
  readonly typed?: boolean;
}

/**
 * Turns one pattern of a `Switch` or a `Switch.Dict` into the entries that a matcher tries, which all have its name.
 * @param place Names the caller in errors.
 */
export function entriesOf(name: string, pattern: unknown, place: string, _options?: PatternOptions): Entry[] {
  if (isActionPattern(pattern)) return [{ ...actionEntry(name, pattern), pattern }];
  // ts-pattern would compare a function by identity, and so never match: a routine, say, instead of a stage.
  check(
    typeof pattern !== 'function',
    place,
    `${name} to be a pattern or an action creator (spread routine.stages; wrap a predicate in P.when)`,
    pattern,
  );
  return [{ name, pattern, test: isMatching(pattern as P.Pattern) }];
}
