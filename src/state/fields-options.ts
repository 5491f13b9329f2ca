import type { CarriedBy } from '../actions/stages.js';
import type { MatchedAction } from '../match/action-pattern.js';
import type { ActionMatcher } from '../match/picker.js';
import type { StoredError } from './async-state.js';

/** The state of a `fieldsReducer` that has been given no state of its own. */
export type FieldsState<
  Data,
  Err,
  Loading extends string = 'loading',
  Success extends string = 'data',
  Failure extends string = 'error',
> = { readonly [Name in Loading]: boolean } & { readonly [Name in Success]?: Data } & {
  readonly [Name in Failure]: StoredError<Err> | null;
};

/** Adds the field `failure` to a `fieldsReducer`'s state, if the routine has named failures. */
export type WithFailureField<State, Names> = [Names] extends [never]
  ? State
  : State & { readonly failure?: Names };

/** The options that both forms of `fieldsReducer` take. */
export interface FieldsOptions<Result, Err, Data, Stored> {
  /** Maps a result before it is written to its field. */
  readonly transform?: ((result: Result) => Data) | undefined;
  /** Maps an error before it is written to its field. */
  readonly transformError?: ((error: Err) => Stored) | undefined;
  /**
   * The suffixes of the three action types, for a reducer that is given a type prefix instead of a routine. If
   * `success` and `error` are the same suffix, the action's `error` field tells the two apart.
   */
  readonly suffixes?:
    { readonly loading?: string; readonly success?: string; readonly error?: string } | undefined;
  /** Actions that restore the fields to their initial values, as `reset` does. */
  readonly resetOn?: ActionMatcher | undefined;
}

/** Other names for the three fields. */
export interface FieldNames<Loading, Success, Failure> {
  /** The name of the loading flag. The default is `loading`. */
  readonly loading?: Loading;
  /** The name of the field for the result. The default is `data`. */
  readonly success?: Success;
  /** The name of the field for the error. The default is `error`. */
  readonly error?: Failure;
  readonly initial?: never;
}

/** A field of your own state, or a reducer that is given the action. */
export type FieldTarget<State, Action> = (keyof State & string) | ((state: State, action: Action) => State);

/** The options of a `fieldsReducer` that writes into a state of your own. */
export interface OwnFieldsOptions<State, Routine> extends FieldsOptions<
  CarriedBy<Routine>['result'],
  CarriedBy<Routine>['error'],
  unknown,
  unknown
> {
  /** The initial state. */
  readonly initial?: State;
  /** The field that is true while loading, or a reducer for the `started` action. */
  readonly loading?: FieldTarget<NoInfer<State>, StageActionOf<Routine, 'started'>>;
  /** The field for the result, or a reducer for the `done` action. */
  readonly success?: FieldTarget<NoInfer<State>, StageActionOf<Routine, 'done'>>;
  /** The field for the error, or a reducer for the `failed` action. */
  readonly error?: FieldTarget<NoInfer<State>, StageActionOf<Routine, 'failed'>>;
}

/** The state of a `fieldsReducer` that has reducers but no `initial`. Nothing says which fields those reducers write. */
export type OpenFields<Loading extends string> = Readonly<Record<string, unknown>> &
  (string extends Loading ? unknown : { readonly [Name in Loading]: boolean });

/** The options of a `fieldsReducer` that has both field names and reducers, and no `initial`. */
export interface MixedFieldsOptions<State, Routine, Loading> extends FieldsOptions<
  CarriedBy<Routine>['result'],
  CarriedBy<Routine>['error'],
  unknown,
  unknown
> {
  readonly initial?: never;
  /** The name of the loading flag, or a reducer for the `started` action. */
  readonly loading?: Loading | ((state: State, action: StageActionOf<Routine, 'started'>) => NoInfer<State>);
  /** The name of the field for the result, or a reducer for the `done` action. */
  readonly success?: string | ((state: State, action: StageActionOf<Routine, 'done'>) => NoInfer<State>);
  /** The name of the field for the error, or a reducer for the `failed` action. */
  readonly error?: string | ((state: State, action: StageActionOf<Routine, 'failed'>) => NoInfer<State>);
}

/** The action of a routine's stage, or an action with an unknown payload if there is only a type prefix. */
export type StageActionOf<Routine, Role extends string> = Routine extends
  { async: Record<Role, infer Creator> } | Record<Role, infer Creator>
  ? MatchedAction<Creator>
  : { type: string; payload?: unknown; error?: boolean; meta?: unknown };
