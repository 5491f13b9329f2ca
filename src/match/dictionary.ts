import { check } from '../checks/arguments.js';
import { branch, valueMatcher, type Entry } from './branches.js';
import { checkIgnoredActions } from './ignored-actions.js';
import { indexedMatch } from './indexed-match.js';
import { createMatcher, pairByName, type PairCases } from './matcher.js';
import { entriesOf, isListItself, type PatternOptions } from './pattern-entries.js';
import { reportingJoin } from './reporting-join.js';
import { pairNestedCases } from './nested-cases.js';
import { isStageEntry, routineEntries } from './routine-entries.js';

/** The argument of `Switch.Dict`, as the implementation sees it. */
export type NamedPatterns = Readonly<Record<string, unknown>>;

const PLACE = 'Switch.Dict';

function dictionaryEntries(patterns: NamedPatterns, options: PatternOptions): Entry[] {
  const isObject = patterns && typeof patterns === 'object' && !Array.isArray(patterns);
  check(isObject, PLACE, 'an object of named patterns', patterns);
  return Object.entries(patterns).flatMap(([name, pattern]) => {
    check(name !== 'DEFAULT', PLACE, 'a name other than the reserved DEFAULT', name);
    const stages = options.typed ? undefined : routineEntries(name, pattern);
    return stages ?? entriesOf(name, pattern, PLACE, options);
  });
}

/** Makes the matcher of `Switch.Dict`. Callers give it its public type. */
export function dictionaryMatcher(patterns: NamedPatterns, options: PatternOptions = {}): unknown {
  const entries = dictionaryEntries(patterns, options);
  const pair = (entries.some(isStageEntry) ? pairNestedCases : pairByName)(PLACE, entries);
  const reported = new Set<string>();
  const reportAndPair: PairCases = (cases, shared, form) => {
    if (form === 'reducer' && !options.typed) checkIgnoredActions(patterns, cases, reported, PLACE);
    return pair(cases, shared, form);
  };
  const matcher = createMatcher(PLACE, entries, reportingJoin(PLACE), reportAndPair);

  // A builder of typescript-fsa-reducers keeps its handlers by action type, so it has no place for any other pattern.
  const untyped = entries.find((entry) => entry.type === undefined && !isListItself(entry));
  if (!untyped) return matcher;
  const cases = (given: unknown): void => {
    if (!options.typed) checkIgnoredActions(patterns, given, reported, PLACE);
    check(false, `${PLACE} cases`, 'only action creators; use reducer instead', untyped.name);
  };
  const found = entries.map((entry) => branch(entry, true));
  return Object.assign(matcher, { cases, has: valueMatcher(found, false, indexedMatch) });
}
