import type { P } from 'ts-pattern';
import { check } from '../checks/arguments.js';
import type { ActionPattern } from './action-pattern.js';
import { branch, valueMatcher } from './branches.js';
import { dictionaryMatcher, type NamedPatterns } from './dictionary.js';
import { unmatched } from './matcher.js';
import type { Case, CaseArgs } from './matcher-types.js';
import { entriesOf, type PatternOptions } from './pattern-entries.js';
import { reportingJoin } from './reporting-join.js';
import type { RoutineEntry } from './routine-entry-types.js';
import type { DictionaryOf } from './routines-matcher.js';
import type { TypedSwitch } from './typed-switch.js';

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
  /**
   * Makes a function of a value from `[pattern, result]` pairs and a fallback. With the input's type as the first type
   * argument, every case is given that whole type. Use `Switch.withTypes` to have it narrowed by each pattern.
   */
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
  // This repeats the first overload, because `Parameters` reads the last overload, and TypeScript 7 reports errors
  // against the last.
  <Return, const Patterns extends readonly unknown[] = readonly unknown[]>(
    cases: {
      readonly [Index in keyof Patterns]: readonly [Patterns[Index], Case<CaseArgs<Patterns[Index]>, Return>];
    },
    fallback: Case<[value: unknown], Return>,
  ): (value: unknown) => Return;

  /**
   * Names some routines, action creators or patterns once, so that every use must have a case for each. A routine
   * needs a case for each stage and each named failure: one of its own, or a shared case in the last argument.
   * @example
   * const cart = Switch.Dict({ add, remove, logout });
   * const reducer = cart.reducer(initial, { add: { done, soldOut }, remove: { done }, logout }, { started, failed });
   */
  readonly Dict: <
    const Entries extends Readonly<
      Record<string, ActionPattern | readonly ActionPattern[] | P.Pattern | RoutineEntry>
    >,
  >(
    entries: Entries,
  ) => DictionaryOf<Entries>;

  /**
   * Gives a `Switch` that knows its input, so the compiler checks each pattern and proves that none is missing.
   * @example
   * const kinds = Switch.withTypes<Shape>().Dict({ circle: { kind: 'circle' }, square: { kind: 'square' } });
   * const width = kinds({ circle: ({ r }) => 2 * r, square: ({ side }) => side });
   */
  readonly withTypes: <Input>() => TypedSwitch<Input>;
}

type Pairs = readonly (readonly unknown[])[];

function listMatcher(cases: Pairs, fallback: unknown, options?: PatternOptions): unknown {
  check(Array.isArray(cases), 'Switch', 'an array of [pattern, result] pairs', cases);
  const branches = cases.flatMap((pair: unknown, index) => {
    check(Array.isArray(pair) && pair.length === 2, 'Switch', `case ${index} to be [pattern, result]`, pair);
    return entriesOf(`case ${index}`, pair[0], 'Switch', options).map((entry) => branch(entry, pair[1]));
  });
  return valueMatcher(branches, fallback, reportingJoin('Switch'));
}

// These wrappers drop any extra argument, such as the index from `[…].map(Switch.Dict)`, which would be taken for
// options.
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
