import type { HasDeadFailures, StillDead } from '../actions/dead-failures.js';
import type {
  AddFailures,
  FailurePatterns,
  FailureSet,
  NoneOf,
  OwnFailures,
  ReservedName,
} from '../actions/failure-types.js';
import type { NamedLifecycle } from '../actions/named-routine.js';
import type { DeadNames } from '../actions/reachable.js';
import type { Refuse } from '../checks/generic.js';
import type { Runnable } from './routine-types.js';

/** A routine with named stages and a worker. Calling it gives a thunk that starts a run. */
export interface BoundRoutine<
  Type extends string,
  Params,
  Result,
  Err,
  Spellings,
  State = unknown,
  Extra = unknown,
  Shown = Params,
  Failures = {},
>
  extends
    Runnable<Params, Result, Err, State, Extra, Failures>,
    NamedLifecycle<Type, Shown, Result, Err, Spellings, Failures> {
  /** Returns a routine whose failure action and `outcome()` carry what `map` makes of the thrown value. */
  readonly mapError: <
    Mapped,
    Found = DeadNames<Mapped, OwnFailures<Failures>>,
    Dead extends Refuse<Found> = unknown,
  >(
    map: (thrown: unknown) => Mapped,
  ) => unknown extends Dead
    ? BoundRoutine<Type, Params, Result, Mapped, Spellings, State, Extra, Shown, Failures>
    : BoundRoutineWithDeadFailure<
        Dead,
        Type,
        Params,
        Result,
        Mapped,
        Spellings,
        State,
        Extra,
        Shown,
        Failures
      >;
  /** Returns a routine whose actions carry what `map` makes of the params. */
  readonly mapParams: <Mapped>(
    map: (params: Params) => Mapped,
  ) => BoundRoutine<Type, Params, Result, Err, Spellings, State, Extra, Mapped, Failures>;
  /**
   * Returns a routine with a name for each kind of failure. Its `switch` and `matchOutcome` then need a case
   * for each name.
   */
  readonly failures: <
    const Patterns extends FailurePatterns<Err>,
    Found = DeadNames<Err, Patterns>,
    Dead extends Refuse<Found> = unknown,
  >(
    patterns: Patterns & NoInfer<NoneOf<ReservedName | keyof Spellings>>,
  ) => unknown extends Dead
    ? BoundRoutine<Type, Params, Result, Err, Spellings, State, Extra, Shown, AddFailures<Failures, Patterns>>
    : BoundRoutineWithDeadFailure<
        Dead,
        Type,
        Params,
        Result,
        Err,
        Spellings,
        State,
        Extra,
        Shown,
        AddFailures<Failures, Patterns>
      >;
}

/**
 * A `BoundRoutine` that has named failures whose patterns can never match its error type. It cannot be called
 * until you correct the patterns, or add a `mapError` that gives errors which they can match.
 */
export interface BoundRoutineWithDeadFailure<
  Dead,
  Type extends string,
  Params,
  Result,
  Err,
  Spellings,
  State,
  Extra,
  Shown,
  Failures,
>
  extends
    Pick<
      BoundRoutine<Type, Params, Result, Err, Spellings, State, Extra, Shown, Failures>,
      'async' | 'abort' | 'mapError'
    >,
    HasDeadFailures<Dead, FailureSet<Failures>> {
  /** Returns a routine with the same actions and these policies added. */
  readonly with: (
    ...policies: Parameters<
      BoundRoutine<Type, Params, Result, Err, Spellings, State, Extra, Shown, Failures>['with']
    >
  ) => this;
  /** Returns a routine whose actions carry `map(params)` instead of the params. */
  readonly mapParams: <Mapped>(
    map: (params: Params) => Mapped,
  ) => BoundRoutineWithDeadFailure<
    Dead,
    Type,
    Params,
    Result,
    Err,
    Spellings,
    State,
    Extra,
    Mapped,
    Failures
  >;
  /** Returns a routine with these named failures added. */
  readonly failures: <const Patterns extends FailurePatterns<Err>>(
    patterns: Patterns & NoInfer<NoneOf<ReservedName | keyof Spellings>>,
  ) => BoundRoutineWithDeadFailure<
    StillDead<Dead, Err, Patterns>,
    Type,
    Params,
    Result,
    Err,
    Spellings,
    State,
    Extra,
    Shown,
    AddFailures<Failures, Patterns>
  >;
}
