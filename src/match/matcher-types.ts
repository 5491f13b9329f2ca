import type { P } from 'ts-pattern';
import type { Inferring, WhileGeneric } from '../checks/generic.js';
import type { ActionPattern, MatchedAction, MatchedPayload, SomeAction } from './action-pattern.js';
import type { FaultyCases, GivenCases, IfFaulty, LackingEntry, UnlessFaulty } from './case-faults.js';
import type { HasCreator, Replaced } from './proof/creators.js';

/** A case of a matcher: its result, or a function that gives it. */
export type Case<Args extends readonly unknown[], Return> = Return | ((...args: Args) => Return);

/**
 * If an entry is a list of action creators, the union of those creators. It is `never` for any other entry, including
 * `[]` and a list of `any`.
 */
export type ListedCreators<Pattern> = [Pattern] extends [readonly ActionPattern[]]
  ? 0 extends 1 & Pattern[number]
    ? never
    : Pattern[number]
  : never;

/**
 * Chooses a type by the kind of entry: `List` for a list of creators, `Nested` for a pattern with creators inside it,
 * and `Plain` for any other. It is also `Plain` while the entry depends on a type parameter, since the compiler cannot
 * then tell which kind it is.
 */
export type ByCreators<Pattern, List, Nested, Plain> = WhileGeneric<
  [ListedCreators<Pattern>] extends [never] ? (true extends HasCreator<Pattern> ? Nested : Plain) : List,
  Plain
>;

/** What a case is given for a pattern with creators inside it. */
export type GivenValue<Pattern> = P.infer<Replaced<Pattern, 'given'>>;

/** The values that a pattern matches. A list of creators, and a creator inside a pattern, also match themselves. */
export type Matched<Pattern> = Pattern extends ActionPattern
  ? MatchedAction<Pattern>
  : ByCreators<
      Pattern,
      MatchedAction<ListedCreators<Pattern>> | Readonly<Pattern>,
      P.infer<Replaced<Pattern, 'accepted'>>,
      P.infer<Pattern>
    >;

/**
 * The type to which `has` narrows a value: the type that a case would be given. `Lists` says whether a list of creators
 * means any of their actions, or is a tuple pattern as it is under `withTypes`.
 */
export type Confirmed<Pattern, Lists extends 'any of' | 'tuple' = 'any of'> = Pattern extends ActionPattern
  ? MatchedAction<Pattern>
  : ByCreators<
      Pattern,
      Lists extends 'tuple' ? GivenValue<Pattern> : MatchedAction<ListedCreators<Pattern>>,
      GivenValue<Pattern>,
      P.infer<Pattern>
    >;

/** What a case is given: `(payload, action)` for a creator or a list of them, and otherwise the narrowed value. */
export type CaseArgs<Pattern> = [Pattern] extends [ActionPattern]
  ? [payload: MatchedPayload<Pattern>, action: MatchedAction<Pattern>]
  : ByCreators<
      Pattern,
      [payload: MatchedPayload<ListedCreators<Pattern>>, action: MatchedAction<ListedCreators<Pattern>>],
      [value: GivenValue<Pattern>],
      [value: P.infer<Pattern>]
    >;

/** One case for each name of a dictionary. */
export type Cases<Entries, Return> = {
  readonly [Name in keyof Entries]: Case<CaseArgs<Exclude<Entries[Name], undefined>>, Return>;
};

/** One case for each name of a dictionary, each given the state first. */
export type ReducerCases<Entries, State> = {
  readonly [Name in keyof Entries]:
    State | ((state: State, ...args: CaseArgs<Exclude<Entries[Name], undefined>>) => State);
};

/** A reducer with an initial state. */
// `& object` is needed because the compiler defers inference for a generic call that returns a plain function type. A
// reducer made inline in `configureStore` would then leave the whole state untyped.
export type StateReducer<State> = ((state: State | undefined, action: SomeAction) => State) & object;

/** What `cases` needs of a typescript-fsa-reducers builder. */
export interface CaseBuilder<State> {
  (state: never, action: never): State;
  readonly caseWithAction: unknown;
}

/**
 * A dictionary of named patterns. Call it with a case for every name to get a function of a value.
 * @example login.switch({ started: 'Wait', done: ({ result }) => result.name, failed: 'Sorry' })(action)
 */
export interface Matcher<Entries> {
  // An editor shows the comment of only one overload, so all have the same comment. The first overload exists to report
  // a missing case: see `case-faults.ts`.
  /**
   * Makes a function that gives the result of the case that matches a value. Every name needs a case: a value, or a
   * function. `DEFAULT` takes whatever matches no name.
   */
  <Return, Written = never, Names extends keyof Entries | 'DEFAULT' = never>(
    cases: FaultyCases<LackingEntry<Entries, Names>, Names, keyof Entries | 'DEFAULT', Written>,
    ...none: IfFaulty<LackingEntry<Entries, Names>>
  ): (value: unknown) => Return;
  // This overload is for a call that writes `Return` as a type argument, so that `Names` is not inferred. For any other
  // call it has the wrong number of arguments.
  /**
   * Makes a function that gives the result of the case that matches a value. Every name needs a case: a value, or a
   * function. `DEFAULT` takes whatever matches no name.
   */
  <Return, Names extends keyof Entries | 'DEFAULT' = never>(
    cases: Cases<Entries, Return> & { readonly DEFAULT: Case<[value: unknown], Return> } & GivenCases<Names>,
    ...none: [Names] extends [never] ? [] : [never]
  ): (value: unknown) => Return;
  /**
   * Makes a function that gives the result of the case that matches a value. Every name needs a case: a value, or a
   * function. `DEFAULT` takes whatever matches no name.
   */
  <Return, Names extends keyof Entries | 'DEFAULT' = never>(
    cases: Cases<Entries, Return> & { readonly DEFAULT?: Case<[value: unknown], Return> } & GivenCases<Names>,
    ...none: UnlessFaulty<LackingEntry<Entries, Names>>
  ): (value: 'DEFAULT' extends Names ? unknown : Matched<Entries[keyof Entries] & {}>) => Return;

  /** For the compiler only: lets it infer the entries of a type that extends this one. */
  readonly '~entries'?: Entries;

  /** Matches some of the names. Everything else goes to `DEFAULT`. */
  readonly partial: <Return>(
    cases: Partial<Cases<Entries, Return>> & { readonly DEFAULT: Case<[value: unknown], Return> },
  ) => (value: unknown) => Return;

  /** Makes a reducer with a case for every name. For other actions it returns the same state. */
  readonly reducer: {
    /** Makes a reducer with a case for every name. For other actions it returns the same state. */
    <State, Written = never, Names extends keyof Entries = never>(
      initial: State,
      cases: FaultyCases<LackingEntry<Entries, Names>, Names, keyof Entries, Written>,
      ...none: IfFaulty<LackingEntry<Entries, Names>>
    ): StateReducer<State>;
    /** Makes a reducer with a case for every name. For other actions it returns the same state. */
    <State, Names extends keyof Entries = never>(
      initial: State,
      cases: NoInfer<ReducerCases<Entries, State>> | Inferring<Names, GivenCases<Names>>,
      ...none: UnlessFaulty<LackingEntry<Entries, Names>>
    ): StateReducer<State>;
  };

  /**
   * Adds a case for every name to a typescript-fsa-reducers builder.
   * @example reducerWithInitialState(initial).withHandling(login.switch.cases({ started, done, failed }))
   */
  readonly cases: <State, Builder = never>(
    cases: NoInfer<ReducerCases<Entries, State>>,
  ) => (builder: CaseBuilder<State>) => Builder;

  /** Whether any entry matches the value. */
  readonly has: (value: unknown) => value is Confirmed<Entries[keyof Entries] & {}>;
}
