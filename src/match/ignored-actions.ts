// Two mistakes make a dictionary's reducer ignore actions in silence. Each is also a legal program, so they are logged
// and not refused.
import { isPlainObject } from '../values/plain-object.js';
import { isActionPattern } from './action-pattern.js';
import type { LooseCases } from './matcher.js';
import { routineEntries } from './routine-entries.js';

type NamedPatterns = Readonly<Record<string, unknown>>;

/** The items of a list, or else the pattern alone. */
const itemsOf = (pattern: unknown): unknown[] =>
  Array.isArray(pattern) ? (pattern as unknown[]) : [pattern];

/** An import cycle leaves `undefined` where a creator was meant. Beside other patterns, it may be meant as one. */
function undefinedEntries(patterns: NamedPatterns): string[] {
  const isActionOrUndefined = (item: unknown): boolean =>
    item === undefined || isActionPattern(item) || routineEntries('', item) !== undefined;
  if (!Object.values(patterns).flatMap(itemsOf).every(isActionOrUndefined)) return [];
  return Object.entries(patterns)
    .filter(([, pattern]) => itemsOf(pattern).includes(undefined))
    .map(
      ([name, pattern]) =>
        `${pattern === undefined ? name : `an item of ${name}`} is undefined, so its case will never run. ` +
        'An import cycle can cause this: move the actions to a module that does not import this reducer.',
    );
}

/** Whether a pattern is a bare `createRoutine`, or its `stages`, whose names are not `started`, `done` and `failed`. */
function isNamedRoutine(pattern: unknown): boolean {
  if (isActionPattern(pattern)) return 'switch' in pattern;
  const fields = isPlainObject(pattern) ? Object.values(pattern) : [];
  return fields.length >= 3 && fields.every(isActionPattern) && !routineEntries('', pattern);
}

/** An object of functions would become the next state, where the author meant a case for each stage. */
function nestedCasesOfCreators(patterns: NamedPatterns, cases: LooseCases): string[] {
  const isNested = (given: unknown): boolean =>
    isPlainObject(given) && Object.values(given).some((field) => typeof field === 'function');
  return Object.entries(patterns)
    .filter(([name, pattern]) => isNamedRoutine(pattern) && isNested(cases[name]))
    .map(
      ([name]) =>
        `${name} is matched as one pattern, so the cases inside it will never run. To match each stage of a ` +
        `routine made by createRoutine, make the entry ${name}.switch.`,
    );
}

/** Logs each of these mistakes in a reducer, unless it has been `reported` before. */
export function checkIgnoredActions(
  patterns: NamedPatterns,
  cases: unknown,
  reported: Set<string>,
  place: string,
): void {
  const mistakes = [
    ...undefinedEntries(patterns),
    ...nestedCasesOfCreators(patterns, Object(cases) as LooseCases),
  ];
  for (const mistake of mistakes) {
    if (!reported.has(mistake)) console.error(`${place}: ${mistake}`);
    reported.add(mistake);
  }
}
