import type { HasDeadFailures, StillDead } from '../actions/dead-failures.js';
import type {
  AddFailures,
  FailurePatterns,
  FailureSet,
  NamesFailures,
  NoneOf,
  OwnFailures,
  ReservedName,
  WithFailures,
} from '../actions/failure-types.js';
import type { DeadNames } from '../actions/reachable.js';
import type { AsyncStages, Carries, Stages } from '../actions/stages.js';
import type { SwitchOf } from '../actions/switch-types.js';
import type { Certainty, ComparedByMembers, Refuse } from '../checks/generic.js';
import type { Giving } from '../policies/giving.js';
import type { Policy } from '../policies/policy.js';
import type { DefaultRootState } from '../run/root-state.js';
import type { Run, RunOptions } from '../run/run.js';
import type { StoreThunk } from '../run/store-thunk.js';
import type { OutcomeForEffects, RunOf } from './failure-outcome.js';

/** The arguments of a routine: none, an optional one or a required one, as its worker has it. */
export type ParamsArgs<Params> = {
  sure: unknown extends Params ? [params?: Params] : [Params] extends [void] ? [] : [params?: Params];
  unsure: [params: Params];
}[Certainty<undefined extends Params ? true : unknown>];

/**
 * `void` if `Params` fits `Empty`, and otherwise `never`. Adding `void` to the type of a last argument lets
 * callers leave that argument out.
 */
export type OmittedIf<Params, Empty> = [Params] extends [Empty] ? void : never;

/**
 * The ways to call a routine: with options, or without. The signature without options comes last, because
 * `connect`, `Parameters` and `ids.map(routine)` use the last signature. The two differ in their number of
 * arguments, so that a wrong call gets an error about its params, and not "no overload matches".
 */
export interface RoutineCall<Params, Return> {
  /** Makes a thunk that starts a run with these options. Dispatching it gives a promise of the worker's result. */
  (
    params: Params | OmittedIf<Params, never>,
    options: RunOptions | undefined | OmittedIf<Params, void>,
  ): Return;
  /** Makes a thunk that starts a run. Dispatching it gives a promise of the worker's result. */
  (...args: ParamsArgs<Params>): Return;
  /**
   * For the compiler only. It infers `Params` from this member. From the call signatures alone, it would
   * infer `never` for a routine whose params are `void`.
   */
  readonly '~params'?: NamesParams<Params>;
}

/** Lets the compiler infer params. It has no members, so it refuses nothing. */
export interface NamesParams<_Params> {}

/** A thunk that starts a run. */
export type RunThunk<Result, Err = Error, State = unknown, Extra = unknown> = (
  dispatch: (action: never) => unknown,
  getState: () => State,
  extra: Extra,
) => Run<Result, Err>;

/**
 * The thunk of a routine, with or without named failures. If the routine's `State` is `unknown`, the thunk
 * fits any store. `NeedsState` limits which routines can be assigned to such a routine type.
 */
export type ThunkOf<Result, Err, State, Extra, Failures> = {
  sure: StoreThunk<RunOf<Result, Err, Failures>, any, Extra>;
  unsure: StoreThunk<RunOf<Result, Err, Failures>, State, Extra>;
}[Certainty<IsUnstated<State> extends true ? true : unknown>];

/**
 * Whether `State` is `unknown`. The first test rules out an object type without reading its members, because
 * the state's type may itself depend on the routine. The second rules out `any`.
 */
export type IsUnstated<State> = [State & null] extends [never]
  ? false
  : 0 extends 1 & State
    ? false
    : unknown extends State
      ? true
      : false;

/**
 * Decides which routines can be assigned to a routine type whose `State` is `unknown`: a routine that needs
 * the `DefaultRootState` can, and a routine that needs some other state cannot.
 */
export interface NeedsState<State> {
  /** For the compiler only. A rest parameter makes it compare the members, and not just the type arguments. */
  readonly '~state'?: (...state: IsUnstated<State> extends true ? [DefaultRootState] : [State]) => void;
}

/** What every routine with a worker can do. */
export interface Runnable<Params, Result, Err, State, Extra, Failures = {}>
  extends
    NeedsState<State>,
    RoutineCall<Params, ThunkOf<Result, Err, State, Extra, Failures>>,
    NamesFailures<FailureSet<Failures>> {
  /** For the compiler only. It lets this type fit one with a wider error, or with fewer failures. */
  readonly '~widens'?: ComparedByMembers<Err>;
  /** The same as calling the routine. */
  readonly action: RoutineCall<Params, ThunkOf<Result, Err, State, Extra, Failures>>;
  /** A thunk that aborts this routine's live runs, or those whose params match. */
  readonly abort: (matches?: (params: Params) => boolean) => StoreThunk<void>;
  /** Returns a routine with the same actions and these policies added. */
  readonly with: (
    ...policies: (Policy<Params, State, Result, Err, Extra, OutcomeForEffects<Result, Err, Failures>> &
      Giving<Result>)[]
  ) => this;
}

/** A routine with typescript-fsa stages. Calling it gives a thunk that starts a run. */
export interface Routine<
  Params,
  Result,
  Err = Error,
  State = unknown,
  Extra = unknown,
  Shown = Params,
  Failures = {},
>
  extends Runnable<Params, Result, Err, State, Extra, Failures>, Carries<Shown, Result, Err> {
  /** Its type and its action creators. */
  readonly async: AsyncStages<Shown, Result, Err>;
  /** Its action creators and named failures, by name. Each is a pattern for `Switch` and `Switch.Dict`. */
  readonly stages: WithFailures<
    Stages<Shown, Result, Err>,
    Stages<Shown, Result, Err>['failed'],
    Shown,
    Err,
    Failures
  >;
  /** Matches its actions, with a case for each stage and named failure and, if you wish, one for `aborted`. */
  readonly switch: SwitchOf<Shown, Result, Err, Failures>;
  /** Returns a routine whose `failed` action and `outcome()` carry what `map` makes of the thrown value. */
  readonly mapError: <
    Mapped,
    Found = DeadNames<Mapped, OwnFailures<Failures>>,
    Dead extends Refuse<Found> = unknown,
  >(
    map: (thrown: unknown) => Mapped,
  ) => unknown extends Dead
    ? Routine<Params, Result, Mapped, State, Extra, Shown, Failures>
    : RoutineWithDeadFailure<Dead, Params, Result, Mapped, State, Extra, Shown, Failures>;
  /**
   * Returns a routine whose actions carry `map(params)` instead of the params, for example to keep a password
   * out of the action log. The worker still gets the real params.
   */
  readonly mapParams: <Mapped>(
    map: (params: Params) => Mapped,
  ) => Routine<Params, Result, Err, State, Extra, Mapped, Failures>;
  /**
   * Returns a routine with a name for each kind of failure. Its `switch` and `matchOutcome` then need a case
   * for each name.
   * @example login.failures({ refused: { status: 401 }, locked: { status: 423, until: P.number } })
   */
  readonly failures: <
    const Patterns extends FailurePatterns<Err>,
    Found = DeadNames<Err, Patterns>,
    Dead extends Refuse<Found> = unknown,
  >(
    patterns: Patterns & NoInfer<NoneOf<ReservedName>>,
  ) => unknown extends Dead
    ? Routine<Params, Result, Err, State, Extra, Shown, AddFailures<Failures, Patterns>>
    : RoutineWithDeadFailure<Dead, Params, Result, Err, State, Extra, Shown, AddFailures<Failures, Patterns>>;
}

/**
 * A routine that has named failures whose patterns can never match its error type. It cannot be called until
 * you correct the patterns, or add a `mapError` that gives errors which they can match.
 */
export interface RoutineWithDeadFailure<Dead, Params, Result, Err, State, Extra, Shown, Failures>
  extends
    Pick<Routine<Params, Result, Err, State, Extra, Shown, Failures>, 'async' | 'abort' | 'mapError'>,
    HasDeadFailures<Dead, FailureSet<Failures>> {
  /** Returns a routine with the same actions and these policies added. */
  readonly with: (
    ...policies: Parameters<Routine<Params, Result, Err, State, Extra, Shown, Failures>['with']>
  ) => this;
  /** Returns a routine whose actions carry `map(params)` instead of the params. */
  readonly mapParams: <Mapped>(
    map: (params: Params) => Mapped,
  ) => RoutineWithDeadFailure<Dead, Params, Result, Err, State, Extra, Mapped, Failures>;
  /** Returns a routine with these named failures added. */
  readonly failures: <const Patterns extends FailurePatterns<Err>>(
    patterns: Patterns & NoInfer<NoneOf<ReservedName>>,
  ) => [StillDead<Dead, Err, Patterns>] extends [never]
    ? Routine<Params, Result, Err, State, Extra, Shown, AddFailures<Failures, Patterns>>
    : RoutineWithDeadFailure<
        StillDead<Dead, Err, Patterns>,
        Params,
        Result,
        Err,
        State,
        Extra,
        Shown,
        AddFailures<Failures, Patterns>
      >;
}
