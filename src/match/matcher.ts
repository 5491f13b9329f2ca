import { NonExhaustiveError } from 'ts-pattern';
import { check } from '../checks/arguments.js';
import type { LooseAction } from './action-pattern.js';
import { branch, firstMatch, valueMatcher, type Branch, type Decide, type Entry } from './branches.js';

/** Cases by name, as the implementation sees them. */
export type LooseCases = Readonly<Record<string, unknown>>;

/** Which of a matcher's methods was given the cases. It is `undefined` when the matcher itself is called. */
export type Form = 'partial' | 'reducer';

/** Checks the cases of one use of a matcher, and pairs each entry with its case. An entry with no case is left out. */
export type PairCases = (cases: LooseCases, shared: LooseCases | undefined, form?: Form) => Branch[];

/** Where a matcher keeps its entries. The symbol is registered, because an app may load two builds of this package. */
export const ENTRIES: unique symbol = /* @__PURE__ */ Symbol.for('typescript-fsa-routines/1/entries');

/** A matcher, as the implementation sees it. */
export interface LooseMatcher {
  readonly [ENTRIES]: readonly Entry[];
  readonly reducer: (initial: unknown, cases: LooseCases, shared?: LooseCases) => Decide;
  readonly has: (value: LooseAction) => unknown;
}

/** What to do with a value that no case is for, where there is no fallback. */
export function unmatched(value: unknown): never {
  throw new NonExhaustiveError(value);
}

/**
 * Whether an entry has been given a case. If the case is optional, `undefined` means that it was left out. If it is
 * required, `undefined` is a result like any other.
 */
const hasCase = (cases: LooseCases, { name, optional }: Entry, form?: Form): boolean =>
  Object.keys(cases).includes(name) && !((optional ?? form === 'partial') && cases[name] === undefined);

/** Refuses a case whose name is none of `names`, and a `partial` that has no `DEFAULT`. */
export function checkCaseNames(given: unknown, names: string[], form: Form | undefined, place: string): void {
  const cases = Object(given) as LooseCases;
  check(form !== 'partial' || 'DEFAULT' in cases, place, 'a case for DEFAULT', undefined);
  const allowed = new Set(names.concat(form === 'reducer' ? [] : 'DEFAULT'));
  const expected = `one of ${[...allowed].join(', ')}`;
  for (const name of Object.keys(cases)) check(allowed.has(name), place, expected, name);
}

function checkCases(given: unknown, entries: readonly Entry[], form: Form | undefined, place: string): void {
  const names = entries.map(({ name }) => name);
  checkCaseNames(given, names, form, place);
  for (const entry of entries) {
    const { name, optional = form === 'partial' } = entry;
    check(
      optional || hasCase(Object(given) as LooseCases, entry, form),
      place,
      `a case for ${name}`,
      undefined,
    );
  }
}

/** Pairs each entry with the case of its own name. Such a matcher has no shared cases. */
export const pairByName =
  (place: string, entries: readonly Entry[]): PairCases =>
  (cases, _shared, form) => {
    checkCases(cases, entries, form, place);
    return entries
      .filter((entry) => hasCase(cases, entry, form))
      .map((entry) => branch(entry, cases[entry.name], form === 'reducer'));
  };

/**
 * Makes the matcher of a dictionary. Callers give it its public type.
 * @param place Names the matcher in errors.
 * @param entries In the order in which they are tried. Several may have one name, and they then share a case.
 * @param join Combines the branches for a set of cases into one function.
 */
export function createMatcher(
  place: string,
  entries: readonly Entry[],
  join = firstMatch,
  pair = pairByName(place, entries),
): LooseMatcher {
  const match = (cases: LooseCases, shared?: LooseCases, form?: 'partial'): unknown =>
    valueMatcher(pair(cases, shared, form), 'DEFAULT' in cases ? cases.DEFAULT : unmatched, join);

  const reducer: LooseMatcher['reducer'] = (initial, cases, shared) =>
    join(pair(cases, shared, 'reducer'), (state) => state, initial);

  return Object.assign((cases: LooseCases, shared?: LooseCases) => match(cases, shared), {
    [ENTRIES]: entries,
    partial: (cases: LooseCases, shared?: LooseCases) => match(cases, shared, 'partial'),
    reducer,
    cases(cases: LooseCases, shared?: LooseCases) {
      const reduce = reducer(undefined, cases, shared);
      return (builder: { caseWithAction(creator: Entry, handler: Decide): unknown }) => {
        for (const entry of entries) builder.caseWithAction(entry, reduce);
        return builder;
      };
    },
    has: valueMatcher(
      entries.map((entry) => branch(entry, true)),
      false,
    ),
  });
}
