import { check } from '../checks/arguments.js';
import { ownField } from '../values/own-field.js';
import { branch, type Entry } from './branches.js';
import { checkCaseNames, type Form, type LooseCases, type PairCases } from './matcher.js';
import { isStageEntry } from './routine-entries.js';

const caseNamed = (cases: unknown, name: string): unknown => ownField(Object(cases) as LooseCases, name);

/** A stage takes its routine's own case, or else the shared case of the same name. `undefined` is no case. */
function caseOf(entry: Entry, cases: LooseCases, shared: LooseCases | undefined): unknown {
  if (!isStageEntry(entry)) return caseNamed(cases, entry.name);
  const own = caseNamed(caseNamed(cases, entry.routine), entry.stage);
  return own === undefined ? caseNamed(shared, entry.stage) : own;
}

/** Refuses what is not an object of cases for some `stages`. A routine's own cases have a `prefix`, like `add.`. */
function checkStageCases(given: unknown, stages: Set<string>, prefix: string, place: string): void {
  if (given === undefined) return;
  const names = [...stages].map((stage) => prefix + stage).join(', ');
  const isObject = typeof given === 'object' && given !== null && !Array.isArray(given);
  check(isObject, place, `an object with separate cases for ${names}`, given);
  for (const stage of Object.keys(given)) check(stages.has(stage), place, `one of ${names}`, prefix + stage);
}

function checkNestedCases(
  entries: readonly Entry[],
  cases: LooseCases,
  shared: LooseCases | undefined,
  form: Form | undefined,
  place: string,
): void {
  check(cases && typeof cases === 'object', place, 'an object of cases', cases);
  const names = entries.map((entry) => (isStageEntry(entry) ? entry.routine : entry.name));
  checkCaseNames(cases, names, form, place);

  const stageEntries = entries.filter(isStageEntry);
  const stagesByRoutine = new Map<string, Set<string>>();
  for (const { routine, stage } of stageEntries)
    stagesByRoutine.set(routine, (stagesByRoutine.get(routine) ?? new Set<string>()).add(stage));
  for (const [routine, stages] of stagesByRoutine)
    checkStageCases(caseNamed(cases, routine), stages, `${routine}.`, place);
  checkStageCases(shared, new Set(stageEntries.map(({ stage }) => stage)), '', `${place} shared cases`);

  for (const entry of entries) {
    const { name, optional = form === 'partial' } = entry;
    check(optional || caseOf(entry, cases, shared) !== undefined, place, `a case for ${name}`, undefined);
  }
}

/** Pairs the entries of a dictionary that has routines with their cases, which are nested or shared. */
export const pairNestedCases =
  (place: string, entries: readonly Entry[]): PairCases =>
  (cases, shared, form) => {
    checkNestedCases(entries, cases, shared, form, place);
    return entries.flatMap((entry) => {
      const result = caseOf(entry, cases, shared);
      return result === undefined ? [] : [branch(entry, result, form === 'reducer')];
    });
  };
