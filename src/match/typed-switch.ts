import type { P } from 'ts-pattern';
import type { Inferring } from '../checks/generic.js';
import type { ActionPattern, MatchedAction, MatchedPayload, SomeAction } from './action-pattern.js';
import type {
  AnyCase,
  FaultyCases,
  GivenCases,
  IfFaulty,
  Lacking,
  LackingEntry,
  UnlessFaulty,
} from './case-faults.js';
import type { Case, CaseBuilder, Confirmed, StateReducer } from './matcher-types.js';
import type { PatternWithCreators, Replaced } from './proof/creators.js';
import type { Example } from './proof/example.js';
import type { Misspelt } from './proof/misspelt.js';
import type { Narrow } from './proof/narrow.js';
import type { OrElse } from './proof/type-facts.js';
import type { Uncovered } from './proof/uncovered.js';

/** Any pattern that may be written for a value of type `Input`. */
export type PatternOf<Input> = P.Pattern<Input> | ActionPattern | PatternWithCreators<Input>;

/** The values of the input that a pattern matches. */
export type Narrowed<Input, Pattern, Rivals = []> = [Pattern] extends [ActionPattern]
  ? string extends Pattern['type']
    ? MatchedAction<Pattern>
    : OrElse<Extract<Input, MatchedAction<Pattern>>, MatchedAction<Pattern>>
  : OrElse<Narrow<Input, Replaced<Pattern, 'given', Input>, Rivals>, Input>;

/** What a case is given: `(payload, action)` for a creator, and otherwise the narrowed value. */
export type NarrowedArgs<Input, Pattern, Rivals = []> = [Pattern] extends [ActionPattern]
  ? [payload: MatchedPayload<Pattern>, action: Narrowed<Input, Pattern>]
  : [value: Narrowed<Input, Pattern, Rivals>];

/** `unknown` for a valid pattern. For a misspelt pattern it is the text of an error, which the pattern cannot fit. */
export type Checked<Input, Pattern> = OrElse<Misspelt<Input, Replaced<Pattern, 'checked'>>, unknown>;

/**
 * The type to which `has` narrows a value. A pattern such as `P.number.gt(0)` can fail on a value of the type that it
 * narrows to. Such a type is marked with `'~matched'`, so that the compiler does not remove it from the input in the
 * `else` branch.
 */
export type Found<Input, Entries> = {
  [Name in keyof Entries]: [Uncovered<Narrowed<Input, Entries[Name]>, [Entries[Name]]>] extends [never]
    ? Narrowed<Input, Entries[Name]>
    : Narrowed<Input, Entries[Name]> & { readonly '~matched': true };
}[keyof Entries];

/**
 * The type that a pattern in a list must have. Until the compiler has inferred it, `Pattern` is `never`. This then
 * gives `PatternOf<Input>`, from which a `P.when` gets the type of its predicate's parameter.
 */
export type ListPattern<Input, Pattern> = [Pattern] extends [never]
  ? PatternOf<Input>
  : [Pattern] extends [PatternOf<Input>]
    ? Pattern & NoInfer<Checked<Input, Pattern>>
    : PatternOf<Input>;

// The `[pattern, result]` pairs of a list. All the checks are in this one mapped type, because TypeScript 5.4 gives a
// case no parameter types through an intersection.
export type Pairs<Input, Patterns, Return> = {
  readonly [Index in keyof Patterns]: readonly [
    ListPattern<Input, Patterns[Index]>,
    Case<NarrowedArgs<Input, Patterns[Index], { before: Index; in: Patterns }>, Return>,
  ];
};

/**
 * Accepts no value, and exists only for inference. From `Pairs` the compiler infers only the patterns, so this lets it
 * infer `Return`, by way of the return type of the array's `slice`.
 */
export type Results<Return> = [Return] extends [unknown]
  ? never
  : { slice(): (readonly [unknown, Case<never, Return>])[] };

/**
 * `unknown` if the patterns cover the input, and otherwise a type that shows the values left uncovered. It is also
 * `unknown` if a pattern is invalid, since that pattern gets an error of its own.
 */
export type Covering<Input, Patterns extends readonly unknown[]> = [Uncovered<Input, Patterns>] extends [
  never,
]
  ? unknown
  : [number extends Patterns['length'] ? never : Patterns[number]] extends [PatternOf<Input>]
    ? NeedsCaseOrFallback<Uncovered<Input, Patterns>>
    : unknown;

/**
 * The fault (see `case-faults.ts`) of a list that does not cover its input. It is reported on the first pair, because
 * an error there begins with the message instead of the type of the whole list.
 */
export type ListFault<Input, Patterns extends readonly unknown[]> =
  unknown extends Covering<Input, Patterns>
    ? never
    : readonly [Covering<Input, Patterns>, ...(readonly [unknown, AnyCase])[]];

/**
 * What an error shows for a list that leaves values uncovered. The error begins with this field's name, which gives one
 * example, and ends with `Left`, the type of all the uncovered values.
 */
export type NeedsCaseOrFallback<Left> = {
  readonly [Key in `a case for ${Example<Left>}` | number]: AnyCase;
};

/**
 * Requires a `DEFAULT` for the uncovered values, `Left`. It is an alias so that an error shows `Left` even while
 * `Return` is not inferred, when `Case` alone would be shown as `unknown`.
 */
export type CaseOrDefaultFor<Left, Return> = { readonly DEFAULT: Case<[value: Left], Return> };

/** What an error shows for cases that leave something and have no `DEFAULT`. */
export type NeedsDefaultFor<Left> = {
  readonly [Name in 'DEFAULT' | (string & {})]: Case<[value: Left], {} | null | undefined | void>;
};

/**
 * The fault of cases that lack a name or, failing that, lack a `DEFAULT` although the patterns do not cover the input.
 */
export type DictionaryFault<Input, Entries, Given> = OrElse<
  LackingEntry<Entries, Given>,
  [Lacking<'DEFAULT', Given>] extends [never]
    ? never
    : [Uncovered<Input, Entries>] extends [never]
      ? never
      : NeedsDefaultFor<Uncovered<Input, Entries>>
>;

/** One case for each name of a dictionary whose input is known. A reducer's cases are given `Before` first. */
export type TypedCases<Input, Entries, Return, Before extends unknown[] = []> = {
  readonly [Name in keyof Entries]: Case<
    [...Before, ...NarrowedArgs<Input, Entries[Name], { beside: Name; in: Entries }>],
    Return
  >;
};

/** A dictionary of named patterns over a known input. It needs `DEFAULT` unless they cover that input. */
export interface TypedMatcher<Input, Entries> {
  // An editor shows the comment of only one overload, so both have the same comment. The first overload exists to
  // report a missing case: see `case-faults.ts`.
  /**
   * Makes a function that gives the result of the case that matches a value. Every name needs a case: a value, or a
   * function. `DEFAULT` is needed unless the patterns cover the input.
   */
  <Return, Written = never, Names extends keyof Entries | 'DEFAULT' = never>(
    cases: FaultyCases<DictionaryFault<Input, Entries, Names>, Names, keyof Entries | 'DEFAULT', Written>,
    ...none: IfFaulty<DictionaryFault<Input, Entries, Names>>
  ): (value: Input) => Return;
  /**
   * Makes a function that gives the result of the case that matches a value. Every name needs a case: a value, or a
   * function. `DEFAULT` is needed unless the patterns cover the input.
   */
  <Return, Names extends keyof Entries | 'DEFAULT' = never>(
    cases: TypedCases<Input, Entries, Return> &
      GivenCases<Names> &
      ([Uncovered<Input, Entries>] extends [never]
        ? { readonly DEFAULT?: Case<[value: Input], Return> }
        : CaseOrDefaultFor<Uncovered<Input, Entries>, Return>),
    ...none: UnlessFaulty<DictionaryFault<Input, Entries, Names>>
  ): (value: Input) => Return;

  /** For the compiler only: lets `addCases` infer the input and the entries. */
  readonly '~input'?: { readonly input: Input; readonly entries: Entries };

  /** Matches some of the names. Everything else goes to `DEFAULT`. */
  readonly partial: <Return>(
    cases: Partial<TypedCases<Input, Entries, Return>> & { readonly DEFAULT: Case<[value: Input], Return> },
  ) => (value: Input) => Return;

  /** Makes a reducer with a case for every name. For other values it returns the same state. */
  readonly reducer: <State>(
    initial: State,
    cases: NoInfer<TypedCases<Input, Entries, State, [state: State]>>,
  ) => [Input] extends [SomeAction] ? StateReducer<State> : (state: State | undefined, value: Input) => State;

  /** Adds a case for every name to a typescript-fsa-reducers builder. */
  readonly cases: <State, Builder = never>(
    cases: NoInfer<TypedCases<Input, Entries, State, [state: State]>>,
  ) => (builder: CaseBuilder<State>) => Builder;

  /** Whether any entry matches the value. Of a value outside the input, it proves only what the patterns say. */
  readonly has: {
    (value: Input): value is Extract<Found<Input, Entries>, Input>;
    (value: unknown): value is Confirmed<Entries[keyof Entries], 'tuple'>;
    // This repeats the first overload, because `Array.prototype.filter` reads only the last overload.
    (value: Input): value is Extract<Found<Input, Entries>, Input>;
  };
}

/** The `Dict` of a `Switch` whose input is known. */
export interface TypedDict<Input> {
  /** Names some patterns once, so that every use must have a case for each. */
  <const Entries extends Readonly<Record<string, PatternOf<Input>>>>(
    entries: Entries & NoInfer<{ readonly [Name in keyof Entries]: Checked<Input, Entries[Name]> }>,
  ): TypedMatcher<Input, Entries>;
}

/** A `Switch` whose input is known. `Switch.withTypes` makes it. */
export interface TypedSwitch<Input> {
  /** Makes a function of a value from `[pattern, result]` pairs that cover the input. The first match wins. */
  <Return, const Patterns extends readonly unknown[] = readonly unknown[]>(
    cases: Pairs<Input, Patterns, Return> | Results<Return>,
    ...none: [ListFault<Input, Patterns>] extends [never] ? [] : [never, never]
  ): (value: Input) => Return;
  /** No call fits this overload. It reports the values that a list does not cover. */
  <Return, const Patterns extends readonly unknown[] = readonly unknown[]>(
    cases: NoInfer<ListFault<Input, Patterns>> | Inferring<Patterns, Pairs<Input, Patterns, Return>>,
    ...none: IfFaulty<ListFault<Input, Patterns>>
  ): (value: Input) => Return;
  /** Makes a function of a value from `[pattern, result]` pairs, and a fallback for what they leave. */
  <Return, const Patterns extends readonly unknown[] = readonly unknown[]>(
    cases: Pairs<Input, Patterns, Return>,
    fallback: Case<[value: NoInfer<OrElse<Uncovered<Input, Patterns>, Input>>], Return>,
  ): (value: Input) => Return;

  /** Names some patterns once, so that every use must have a case for each. */
  readonly Dict: TypedDict<Input>;
}
