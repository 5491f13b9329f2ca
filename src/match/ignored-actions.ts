// Some mistakes make a dictionary's reducer ignore actions in silence. Each is also a legal program, so they are logged
// and not refused.
import { hasField } from '../values/own-field.js';
import { isPlainObject } from '../values/plain-object.js';
import { isActionPattern } from './action-pattern.js';
import type { LooseCases } from './matcher.js';
import { routineEntries } from './routine-entries.js';

type NamedPatterns = Readonly<Record<string, unknown>>;

/** The items of a list, or else the pattern alone. */
const itemsOf = (pattern: unknown): unknown[] =>
  Array.isArray(pattern) ? (pattern as unknown[]) : [pattern];

/**
 * Finds entries that are `undefined`, which is what an import cycle leaves in place of a creator. It reports them only
 * if all the other entries are for actions, since among other patterns `undefined` may be a deliberate pattern.
 */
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

/** A list of creators means any of them, but a list of routines is an ordinary tuple, which no action fits. */
function listsOfRoutines(patterns: NamedPatterns): string[] {
  const isRoutine = (item: unknown): boolean => routineEntries('', item) !== undefined;
  return Object.entries(patterns)
    .filter(([, pattern]) => Array.isArray(pattern) && pattern.some(isRoutine))
    .map(
      ([name]) =>
        `${name} is a list with a routine in it, so it matches no action. Make each routine an entry of its own, or ` +
        'list single stages, such as add.async.done.',
    );
}

/** The stages of a bare `createRoutine`, or of its `stages`, whose names are not `started`, `done` and `failed`. */
function namedStagesOf(pattern: unknown): object | undefined {
  const stages: unknown = isActionPattern(pattern) ? Reflect.get(pattern, 'stages') : pattern;
  const fields = isPlainObject(stages) ? Object.values(stages) : [];
  const areStages = fields.length >= 3 && fields.every(isActionPattern) && !routineEntries('', pattern);
  return areStages ? (stages as object) : undefined;
}

/** Whether a case seems to be an object of cases for some stages. It would be taken for the next state. */
function seemsNested(given: unknown, stages: object | undefined): boolean {
  if (!stages || !isPlainObject(given)) return false;
  const names = Object.keys(given);
  const hasFunction = Object.values(given).some((field) => typeof field === 'function');
  return hasFunction || (names.length > 1 && names.every((name) => hasField(stages, name)));
}

function nestedCasesOfCreators(patterns: NamedPatterns, cases: LooseCases): string[] {
  return Object.entries(patterns)
    .filter(([name, pattern]) => seemsNested(cases[name], namedStagesOf(pattern)))
    .map(
      ([name]) =>
        `${name} is matched as one pattern, so the cases inside it will never run. To match each stage of a ` +
        `routine made by createRoutine, make the entry ${name}.switch.`,
    );
}

/**
 * Logs each mistake that would make a dictionary's reducer ignore actions, unless that mistake is already in
 * `reported`.
 */
export function checkIgnoredActions(
  patterns: NamedPatterns,
  cases: unknown,
  reported: Set<string>,
  place: string,
): void {
  const mistakes = [
    ...undefinedEntries(patterns),
    ...listsOfRoutines(patterns),
    ...nestedCasesOfCreators(patterns, Object(cases) as LooseCases),
  ];
  for (const mistake of mistakes) {
    if (!reported.has(mistake)) console.error(`${place}: ${mistake}`);
    reported.add(mistake);
  }
}
