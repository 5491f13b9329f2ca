// The types of the cases are in `nested-case-types.ts`, and `nested-faults.ts` explains the overloads.
import type { Certainty, Inferring } from '../checks/generic.js';
import type { IfFaulty } from './case-faults.js';
import type { Case, CaseBuilder, Matcher, StateReducer } from './matcher-types.js';
import type {
  AdmittingTypos,
  EveryOwnCase,
  PartialOwnCases,
  ReadingCases,
  SharedCases,
  SomeOwnCases,
} from './nested-case-types.js';
import type { ConfirmedByAny, MatchedByAny, RoutineNames, RoutinesOf } from './routine-entry-types.js';
import type {
  AnyCases,
  IfInferredAndSound,
  IfUninferred,
  NestedFault,
  PartialFault,
  SharedCasesNeedInference,
} from './nested-faults.js';

/**
 * What `Switch.Dict` gives. Inside a generic function, where the compiler cannot tell whether an entry is a routine,
 * it is a plain `Matcher`.
 */
export type DictionaryOf<Entries> = { sure: RoutinesMatcher<Entries>; unsure: Matcher<Entries> }[Certainty<
  [RoutineNames<Entries>] extends [never] ? unknown : true
>];

/** The case for a value that no entry matches. */
export interface DefaultCase<Return> {
  readonly DEFAULT: Case<[value: unknown], Return>;
}

/** The `reducer` of a dictionary that has routines. */
export interface RoutinesReducer<Entries, Routines> {
  /**
   * Makes a reducer with a case for every stage of every routine. For other actions it returns the same state.
   * @param shared Cases for the stages that have none of their own.
   * @example cart.reducer(initial, { add: { done, soldOut }, remove: { done }, logout }, { started, failed })
   */
  <
    State,
    Own = unknown,
    OwnNames extends PropertyKey = never,
    Shared = unknown,
    SharedNames extends PropertyKey = never,
  >(
    initial: State,
    cases:
      | NoInfer<AdmittingTypos<SomeOwnCases<Entries, Routines, [state: State], State>>>
      | ReadingCases<Own, OwnNames>,
    shared?:
      | NoInfer<AdmittingTypos<SharedCases<Routines, NoInfer<Own>, [state: State], State>>>
      | ReadingCases<Shared, SharedNames>,
    ...none: IfInferredAndSound<Own, OwnNames, NestedFault<Entries, Routines, Own, Shared, SharedNames>>
  ): StateReducer<State>;
  /** No call fits this. It reports a case that is missing or misspelt. */
  <
    State,
    Own = unknown,
    OwnNames extends PropertyKey = never,
    Shared = unknown,
    SharedNames extends PropertyKey = never,
  >(
    initial: State,
    cases: NoInfer<NestedFault<Entries, Routines, Own, Shared, SharedNames>> | ReadingCases<Own, OwnNames>,
    shared?: AnyCases | ReadingCases<Shared, SharedNames>,
    ...none: IfFaulty<NestedFault<Entries, Routines, Own, Shared, SharedNames>>
  ): StateReducer<State>;
  /** No call fits this. It reports shared cases in a call with a written type argument. */
  <State, Own = unknown, OwnNames extends PropertyKey = never>(
    initial: State,
    cases: AnyCases | ReadingCases<Own, OwnNames>,
    shared: SharedCasesNeedInference<'remove the type argument, and annotate initial instead'>,
    ...none: IfUninferred<Own, OwnNames>
  ): StateReducer<State>;
  /** Makes a reducer with a case for every stage. With a written type argument, each needs a case of its own. */
  <State, Own = unknown, OwnNames extends PropertyKey = never>(
    initial: State,
    cases: NoInfer<EveryOwnCase<Entries, Routines, [state: State], State>> | ReadingCases<Own, OwnNames>,
    ...none: IfUninferred<Own, OwnNames>
  ): StateReducer<State>;
}

/** The `cases` of a dictionary that has routines. */
export interface RoutinesCases<Entries, Routines> {
  /**
   * Adds a case for every stage of every routine to a typescript-fsa-reducers builder.
   * @param shared Cases for the stages that have none of their own.
   * @example reducerWithInitialState(initial).withHandling(cart.cases({ add: { done } }, { started, failed }))
   */
  <
    State,
    Builder = never,
    Own = unknown,
    OwnNames extends PropertyKey = never,
    Shared = unknown,
    SharedNames extends PropertyKey = never,
  >(
    cases:
      | NoInfer<AdmittingTypos<SomeOwnCases<Entries, Routines, [state: State], State>>>
      | ReadingCases<Own, OwnNames>,
    shared?:
      | NoInfer<AdmittingTypos<SharedCases<Routines, NoInfer<Own>, [state: State], State>>>
      | ReadingCases<Shared, SharedNames>,
    ...none: IfInferredAndSound<Own, OwnNames, NestedFault<Entries, Routines, Own, Shared, SharedNames>>
  ): (builder: CaseBuilder<State>) => Builder;
  /** No call fits this. It reports a case that is missing or misspelt. */
  <
    State,
    Builder = never,
    Own = unknown,
    OwnNames extends PropertyKey = never,
    Shared = unknown,
    SharedNames extends PropertyKey = never,
  >(
    cases: NoInfer<NestedFault<Entries, Routines, Own, Shared, SharedNames>> | ReadingCases<Own, OwnNames>,
    shared?: AnyCases | ReadingCases<Shared, SharedNames>,
    ...none: IfFaulty<NestedFault<Entries, Routines, Own, Shared, SharedNames>>
  ): (builder: CaseBuilder<State>) => Builder;
  /** No call fits this. It reports shared cases in a call with a written type argument. */
  <State, Builder = never, Own = unknown, OwnNames extends PropertyKey = never>(
    cases: AnyCases | ReadingCases<Own, OwnNames>,
    shared: SharedCasesNeedInference<'remove the type argument, and annotate the initial state instead'>,
    ...none: IfUninferred<Own, OwnNames>
  ): (builder: CaseBuilder<State>) => Builder;
  /** Adds a case for every stage to a builder. With a written type argument, each needs a case of its own. */
  <State, Builder = never, Own = unknown, OwnNames extends PropertyKey = never>(
    cases: NoInfer<EveryOwnCase<Entries, Routines, [state: State], State>> | ReadingCases<Own, OwnNames>,
    ...none: IfUninferred<Own, OwnNames>
  ): (builder: CaseBuilder<State>) => Builder;
}

/** The `partial` of a dictionary that has routines. */
export interface RoutinesPartial<Entries, Routines> {
  /**
   * Matches some of the stages. Everything else goes to `DEFAULT`.
   * @param shared Cases for the stages that have none of their own.
   */
  <Return, Own = unknown, OwnNames extends PropertyKey = never, Shared = unknown>(
    cases:
      | AdmittingTypos<SomeOwnCases<Entries, Routines, [], Return> & Partial<DefaultCase<Return>>>
      | ReadingCases<Own, OwnNames>,
    shared?: AdmittingTypos<SharedCases<Routines, NoInfer<Own>, [], Return>> | Inferring<Shared, Shared>,
    ...none: IfInferredAndSound<Own, OwnNames, PartialFault<Entries, Routines, Own, Shared>>
  ): (value: unknown) => Return;
  /** No call fits this. It reports a misspelt case, or a missing `DEFAULT`. */
  <Return, Own = unknown, Shared = unknown>(
    cases: NoInfer<PartialFault<Entries, Routines, Own, Shared>> | Inferring<Own, Own>,
    shared?: AnyCases | Inferring<Shared, Shared>,
    ...none: IfFaulty<PartialFault<Entries, Routines, Own, Shared>>
  ): (value: unknown) => Return;
  /** Matches some of the stages. With a written type argument, a shared case is typed for every routine. */
  <Return, Own = unknown, OwnNames extends PropertyKey = never>(
    cases: (PartialOwnCases<Entries, Routines, Return> & DefaultCase<Return>) | ReadingCases<Own, OwnNames>,
    shared?: SharedCases<Routines, unknown, [], Return>,
    ...none: IfUninferred<Own, OwnNames>
  ): (value: unknown) => Return;
}

/**
 * A dictionary that has routines. Each routine's cases are nested under its name, and the last argument has the
 * cases that the routines share.
 */
export interface RoutinesMatcher<Entries, Routines = RoutinesOf<Entries>> {
  /**
   * Makes a function of an action, with a case for every stage of every routine.
   * @param shared Cases for the stages that have none of their own.
   * @example cart({ add: { done: 'Added' }, remove: { done: 'Removed' } }, { started: 'Wait', failed: 'Sorry' })
   */
  <
    Return,
    Own = unknown,
    OwnNames extends PropertyKey = never,
    Shared = unknown,
    SharedNames extends PropertyKey = never,
  >(
    cases:
      | AdmittingTypos<SomeOwnCases<Entries, Routines, [], Return> & Partial<DefaultCase<Return>>>
      | ReadingCases<Own, OwnNames>,
    shared?:
      AdmittingTypos<SharedCases<Routines, NoInfer<Own>, [], Return>> | ReadingCases<Shared, SharedNames>,
    ...none: IfInferredAndSound<
      Own,
      OwnNames,
      NestedFault<Entries, Routines, Own, Shared, SharedNames, 'DEFAULT'>
    >
  ): (value: 'DEFAULT' extends OwnNames ? unknown : MatchedByAny<Entries, Routines>) => Return;
  /** No call fits this. It reports a case that is missing or misspelt. */
  <
    Return,
    Own = unknown,
    OwnNames extends PropertyKey = never,
    Shared = unknown,
    SharedNames extends PropertyKey = never,
  >(
    cases:
      | NoInfer<NestedFault<Entries, Routines, Own, Shared, SharedNames, 'DEFAULT'>>
      | ReadingCases<Own, OwnNames>,
    shared?: AnyCases | ReadingCases<Shared, SharedNames>,
    ...none: IfFaulty<NestedFault<Entries, Routines, Own, Shared, SharedNames, 'DEFAULT'>>
  ): (value: unknown) => Return;
  /** No call fits this. It reports shared cases in a call with a written type argument. */
  <Return, Own = unknown, OwnNames extends PropertyKey = never>(
    cases: AnyCases | ReadingCases<Own, OwnNames>,
    shared: SharedCasesNeedInference<'remove the type argument, and annotate the result instead'>,
    ...none: IfUninferred<Own, OwnNames>
  ): (value: unknown) => Return;
  /** Makes a function of any value. With a written type argument, every stage needs a case of its own. */
  <Return, Own = unknown, OwnNames extends PropertyKey = never>(
    cases: (EveryOwnCase<Entries, Routines, [], Return> & DefaultCase<Return>) | ReadingCases<Own, OwnNames>,
    ...none: IfUninferred<Own, OwnNames>
  ): (value: unknown) => Return;
  /** Makes a function of an action. With a written type argument, every stage needs a case of its own. */
  <Return, Own = unknown, OwnNames extends PropertyKey = never>(
    cases:
      | (EveryOwnCase<Entries, Routines, [], Return> & Partial<DefaultCase<Return>>)
      | ReadingCases<Own, OwnNames>,
    ...none: IfUninferred<Own, OwnNames>
  ): (value: MatchedByAny<Entries, Routines>) => Return;

  /** For the compiler only: lets `addCases` infer the entries. */
  readonly '~routines'?: { readonly entries: Entries; readonly routines: Routines };

  /** Matches some of the stages. Everything else goes to `DEFAULT`. */
  readonly partial: RoutinesPartial<Entries, Routines>;

  /** Makes a reducer with a case for every stage of every routine. For other actions it returns the same state. */
  readonly reducer: RoutinesReducer<Entries, Routines>;

  /** Adds a case for every stage of every routine to a typescript-fsa-reducers builder. */
  readonly cases: RoutinesCases<Entries, Routines>;

  /** Whether any entry matches the value. */
  readonly has: (value: unknown) => value is ConfirmedByAny<Entries, Routines>;
}
