import { P } from 'ts-pattern';
import { check } from '../checks/arguments.js';
import { isActionPattern, type LoosePattern } from './action-pattern.js';
import { actionEntry, type Entry } from './branches.js';
import { patternTest } from './nested-creators.js';

/** How a pattern is to be read. */
export interface PatternOptions {
  /** True under `withTypes`, where a list of creators is a tuple like any other list. */
  readonly typed?: boolean;
}

/**
 * Whether a pattern is a list of action creators. `[]` is not: it is the pattern for an empty array. `Array.from` turns
 * a hole in the list into `undefined`, where `every` alone would skip the hole.
 */
const isCreatorList = (pattern: unknown): pattern is readonly LoosePattern[] =>
  Array.isArray(pattern) && pattern.length > 0 && Array.from(pattern).every(isActionPattern);

/** A list of creators also matches an array of those very creators, as any tuple of functions does in ts-pattern. */
function listItselfEntry(name: string, creators: readonly LoosePattern[]): Entry {
  const test = (value: unknown): boolean =>
    Array.isArray(value) &&
    value.length === creators.length &&
    creators.every((creator, index) => value[index] === creator);
  const entry = { name, test, pattern: P.when(test), listItself: true };
  return entry;
}

/**
 * Whether an entry is the one by which a list of creators matches an array of those creators. It has no `type`, yet
 * it matches no action, so a matcher that has it is still a matcher of actions.
 */
export const isListItself = (entry: Entry): boolean => 'listItself' in entry;

/**
 * Turns one pattern of a `Switch` or a `Switch.Dict` into the entries that a matcher tries, which all have its name.
 * @param place Names the caller in errors.
 */
export function entriesOf(name: string, pattern: unknown, place: string, options?: PatternOptions): Entry[] {
  if (isActionPattern(pattern)) return [actionEntry(name, pattern)];
  if (!options?.typed && isCreatorList(pattern))
    return [...pattern.map((creator) => actionEntry(name, creator)), listItselfEntry(name, pattern)];
  // ts-pattern would compare any other function by identity, so it would never match. The usual mistake is to pass a
  // routine instead of one of its stages.
  check(
    typeof pattern !== 'function',
    place,
    `${name} to be a pattern or an action creator (name one stage of a routine, such as routine.async.done, ` +
      'or give the routine to a Switch.Dict without withTypes; wrap a predicate in P.when)',
    pattern,
  );
  return [{ name, pattern, test: patternTest(pattern) }];
}
