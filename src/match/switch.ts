import type { P } from 'ts-pattern';
import { check } from '../checks/arguments.js';
import type { ActionPattern } from './action-pattern.js';
import { branch, valueMatcher, type Entry, type firstMatch } from './branches.js';
import { indexedMatch } from './indexed-match.js';
import { createMatcher, unmatched } from './matcher.js';
import type { Case, CaseArgs, Matcher } from './matcher-types.js';
import { entriesOf, type PatternOptions } from './pattern-entries.js';
import type { TypedSwitch } from './typed-switch.js';
import { checkReachable } from './unreachable.js';

// Lets the compiler name the types of P.number and the like when an app exports a dictionary that holds them.
export type {} from 'ts-pattern/types';

/** The type of `Switch`. */
export interface SwitchFunction {
  <Return, const Patterns extends readonly unknown[] = readonly unknown[]>(
    cases: {
      readonly [Index in keyof Patterns]: readonly [Patterns[Index], Case<CaseArgs<Patterns[Index]>, Return>];
    },
    fallback: Case<[value: unknown], Return>,
  ): (value: unknown) => Return;
  /** With the input as the first type argument, every case gets the whole input. `withTypes` narrows it. */
  <Input = never, Return = never>(
    cases: NoInfer<
      [Input] extends [never]
        ? never
        : readonly (
            readonly [P.Pattern<Input>, Case<[value: Input], Return>] | readonly [ActionPattern, Return]
          )[]
    >,
    fallback: NoInfer<Case<[value: Input], Return>>,
  ): (value: Input) => Return;
  // The first again, since the last overload is the one that `Parameters` reads and TypeScript 7 reports.
  <Return, const Patterns extends readonly unknown[] = readonly unknown[]>(
    cases: {
      readonly [Index in keyof Patterns]: readonly [Patterns[Index], Case<CaseArgs<Patterns[Index]>, Return>];
    },
    fallback: Case<[value: unknown], Return>,
  ): (value: unknown) => Return;

  /**
   * Names some patterns once, so that every use must have a case for each.
   * @example
   * const auth = Switch.Dict({ ...login.stages, logout });
   * const reducer = auth.reducer(initial, { started, done, failed, logout });
   */
  readonly Dict: <const Entries extends Readonly<Record<string, ActionPattern | P.Pattern>>>(
    entries: Entries,
  ) => Matcher<Entries>;

  /**
   * Gives a `Switch` that knows its input, so the compiler checks each pattern and proves that none is missing.
   * @example
   * const kinds = Switch.withTypes<Shape>().Dict({ circle: { kind: 'circle' }, square: { kind: 'square' } });
   * const width = kinds({ circle: ({ r }) => 2 * r, square: ({ side }) => side });
   */
  readonly withTypes: <Input>() => TypedSwitch<Input>;
}

type Pairs = readonly (readonly unknown[])[];
type NamedPatterns = Readonly<Record<string, unknown>>;

/** Waits for the cases before it reports, since `partial` reaches an entry by leaving out an earlier one. */
function reportingJoin(place: string): typeof firstMatch {
  const reported = new Set<Entry>();
  return (branches, fallback, initial) => {
    checkReachable(branches, reported, place);
    return indexedMatch(branches, fallback, initial);
  };
}

function listMatcher(cases: Pairs, fallback: unknown, options?: PatternOptions): unknown {
  check(Array.isArray(cases), 'Switch', 'an array of [pattern, result] pairs', cases);
  const branches = cases.flatMap((pair: unknown, index) => {
    check(Array.isArray(pair) && pair.length === 2, 'Switch', `case ${index} to be [pattern, result]`, pair);
    return entriesOf(`case ${index}`, pair[0], 'Switch', options).map((entry) => branch(entry, pair[1]));
  });
  return valueMatcher(branches, fallback, reportingJoin('Switch'));
}

function dictionaryMatcher(patterns: NamedPatterns, options?: PatternOptions): unknown {
  const place = 'Switch.Dict';
  check(
    patterns && typeof patterns === 'object' && !Array.isArray(patterns),
    place,
    'an object of named patterns',
    patterns,
  );
  const entries = Object.entries(patterns).flatMap(([name, pattern]) => {
    check(name !== 'DEFAULT', place, 'a name other than the reserved DEFAULT', name);
    return entriesOf(name, pattern, place, options);
  });
  const matcher = createMatcher(place, entries, reportingJoin(place)) as object;
  // A builder keeps its handlers by action type, so it has no place for any other pattern.
  const untyped = entries.find(({ type }) => type === undefined);
  if (!untyped) return matcher;
  const cases = (): void => {
    check(false, `${place} cases`, 'only action creators; use reducer instead', untyped.name);
  };
  const found = entries.map((entry) => branch(entry, true));
  return Object.assign(matcher, { cases, has: valueMatcher(found, false, indexedMatch) });
}

// These pass on no further argument, such as the index that `[…].map(Switch.Dict)` gives.
const list = (cases: Pairs, fallback: unknown): unknown => listMatcher(cases, fallback);
const Dict = (patterns: NamedPatterns): unknown => dictionaryMatcher(patterns);

function withTypes(): unknown {
  const options = { typed: true };
  const typedList = (cases: Pairs, ...fallback: unknown[]): unknown =>
    listMatcher(cases, fallback.length > 0 ? fallback[0] : unmatched, options);
  return Object.assign(typedList, {
    Dict: (patterns: NamedPatterns) => dictionaryMatcher(patterns, options),
  });
}

/**
 * Makes a function of a value from `[pattern, result]` pairs and a fallback. The first match wins.
 * @example Switch([[['b', P.number], ([, n]) => `n=${n}`]], 'other')(['b', 2])
 */
export const Switch = /* @__PURE__ */ Object.assign(list, { Dict, withTypes }) as SwitchFunction;
