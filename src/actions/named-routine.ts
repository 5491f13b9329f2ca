import type { Refuse } from '../checks/generic.js';
import type { MatchedAction } from '../match/action-pattern.js';
import type { Matcher } from '../match/matcher-types.js';
import type { Convention, conventions } from './conventions.js';
import type { HasDeadFailures, StillDead } from './dead-failures.js';
import type {
  AddFailures,
  FailurePatterns,
  FailureSet,
  NamesFailures,
  NoneOf,
  ReservedName,
  WithBareFailures,
} from './failure-types.js';
import type { NamedStageArgs } from './named-stage.js';
import type { DeadNames } from './reachable.js';
import type { FirstStage, NamedStages, StageWithRole } from './spelled-stages.js';
import type { Carries } from './stages.js';

/** The convention that `createRoutine` follows unless it is given another. */
export type StandardConvention = {
  readonly [Name in keyof typeof conventions.standard]: (typeof conventions.standard)[Name];
};

/** What a routine with named stages has, with or without a worker. */
export interface NamedLifecycle<Type extends string, Params, Result, Err, Spellings, Failures = {}>
  extends Carries<Params, Result, Err>, NamesFailures<FailureSet<Failures>> {
  /** The creators by name, and the named failures. Each is a pattern for `Switch` and `Switch.Dict`. */
  readonly stages: WithBareFailures<
    NamedStages<Type, Params, Result, Err, Spellings>,
    StageWithRole<'failed', Type, Err, Params, Spellings>,
    Err,
    Failures
  >;
  /** The creators by role, under the names that typescript-fsa gives those roles. */
  readonly async: {
    readonly type: Type;
    /** The action that a run dispatches before its worker is called. Its payload is the params. */
    readonly started: StageWithRole<'started', Type, Params, Params, Spellings>;
    /** The action that a run dispatches when its worker succeeds. Its payload is the result. */
    readonly done: StageWithRole<'done', Type, Result, Params, Spellings>;
    /** The action that a run dispatches when its worker throws or it is aborted. Its payload is the error. */
    readonly failed: StageWithRole<'failed', Type, Err, Params, Spellings>;
  };
  /** Matches its actions, with a case for each stage and, if you wish, one for `aborted`. */
  readonly switch: NamedSwitch<Type, Params, Result, Err, Spellings, Failures>;
}

/** The `switch` of a routine with named stages. */
export type NamedSwitch<Type extends string, Params, Result, Err, Spellings, Failures> = Matcher<
  WithBareFailures<
    NamedStages<Type, Params, Result, Err, Spellings> & {
      readonly aborted?: StageWithRole<'failed', Type, Err, Params, Spellings>;
    },
    StageWithRole<'failed', Type, Err, Params, Spellings>,
    Err,
    Failures
  >
>;

/** A routine made by `createRoutine`, reduced to what the compiler needs to read its types. */
export interface Named<Type extends string, Params, Result, Err, Spellings> {
  /** Tells this routine from one made by `createSyncRoutine`. */
  readonly sync: false;
  /**
   * For the compiler only. The types stand as both argument and result, which makes them invariant: the routine is
   * assignable only where exactly the same types are expected.
   */
  readonly '~named'?: (
    types: [Type, Params, Result, Err, Spellings],
  ) => [Type, Params, Result, Err, Spellings];
}

/** The members of a `NamedRoutine` whose names do not depend on its convention. */
export interface NamedRoutineCore<Type extends string, Params, Result, Err, Spellings, Failures>
  extends
    Named<Type, Params, Result, Err, Spellings>,
    NamedLifecycle<Type, Params, Result, Err, Spellings, Failures> {
  (...args: NamedStageArgs<Params>): MatchedAction<FirstStage<Type, Params, Spellings>>;
  /** The type of the action that calling the routine creates. */
  readonly type: FirstStage<Type, Params, Spellings>['type'];
  /** Whether an action is of the kind that calling the routine creates. */
  readonly match: FirstStage<Type, Params, Spellings>['match'];
  /** Returns the same routine, with the types of its payloads. */
  readonly withTypes: <NewParams = void, NewResult = unknown, NewErr = Error>() => NamedRoutine<
    Type,
    NewParams,
    NewResult,
    NewErr,
    Spellings,
    Failures
  >;
  /**
   * Returns a routine that has a name for each kind of failure. Each pattern is matched against the error, and the
   * first that matches names the failure. `bindThunkAction` keeps these names.
   */
  readonly failures: <
    const Patterns extends FailurePatterns<Err>,
    Found = DeadNames<Err, Patterns>,
    Dead extends Refuse<Found> = unknown,
  >(
    patterns: Patterns & NoInfer<NoneOf<ReservedName | keyof Spellings>>,
  ) => unknown extends Dead
    ? NamedRoutine<Type, Params, Result, Err, Spellings, AddFailures<Failures, Patterns>>
    : NamedRoutineWithDeadFailure<
        Dead,
        Type,
        Params,
        Result,
        Err,
        Spellings,
        AddFailures<Failures, Patterns>
      >;
  /** Whether an action is this routine's request action: the stage with the role `started`. */
  readonly isRequestAction: StageWithRole<'started', Type, Params, Params, Spellings>['match'];
  /** Whether an action is this routine's success action: the stage with the role `done`. */
  readonly isSuccessAction: StageWithRole<'done', Type, Result, Params, Spellings>['match'];
  /** Whether an action is this routine's failure action: the stage with the role `failed`. */
  readonly isFailureAction: StageWithRole<'failed', Type, Err, Params, Spellings>['match'];
  /** Reads the payload of this routine's request action. Throws on any other action. */
  readonly getRequestPayload: (action: unknown) => Params;
  /** Reads the payload of this routine's success action. Throws on any other action. */
  readonly getSuccessPayload: (action: unknown) => Result;
  /** Reads the payload of this routine's failure action. Throws on any other action. */
  readonly getFailurePayload: (action: unknown) => Err;
}

/**
 * A routine made by `createRoutine`. For each stage it has the action type under the upper-case name, such as
 * `fetchUser.SUCCESS`, and the action creator under the lower-case name, such as `fetchUser.success`.
 */
export type NamedRoutine<
  Type extends string = string,
  Params = unknown,
  Result = unknown,
  Err = Error,
  Spellings = StandardConvention,
  Failures = {},
> = NamedRoutineCore<Type, Params, Result, Err, Spellings, Failures> & {
  readonly [Name in keyof Spellings & string as Uppercase<Name>]: Spellings extends Convention
    ? `${Type}${Spellings[Name]['suffix']}`
    : never;
} & {
  readonly [Name in keyof Spellings & string as Lowercase<Name>]: NamedStages<
    Type,
    Params,
    Result,
    Err,
    Spellings
  >[Name];
};

/**
 * A routine made by `createRoutine` that names failures which no error of its type can match. Correct the patterns, or
 * call `bindThunkAction` and then add a `mapError` that produces such errors.
 */
export type NamedRoutineWithDeadFailure<
  Dead,
  Type extends string,
  Params,
  Result,
  Err,
  Spellings,
  Failures,
> = Omit<
  NamedRoutine<Type, Params, Result, Err, Spellings, Failures>,
  'switch' | 'stages' | 'failures' | '~failures'
> &
  HasDeadFailures<Dead, FailureSet<Failures>> & {
    (
      ...args: Parameters<NamedRoutineCore<Type, Params, Result, Err, Spellings, Failures>>
    ): ReturnType<NamedRoutineCore<Type, Params, Result, Err, Spellings, Failures>>;
    readonly failures: <const Patterns extends FailurePatterns<Err>>(
      patterns: Patterns & NoInfer<NoneOf<ReservedName | keyof Spellings>>,
    ) => NamedRoutineWithDeadFailure<
      StillDead<Dead, Err, Patterns>,
      Type,
      Params,
      Result,
      Err,
      Spellings,
      AddFailures<Failures, Patterns>
    >;
  };

/** A routine on which `withTypes` has not been called. The creators of its ending actions take any payload, or none. */
export type UntypedRoutine<Type extends string, Spellings> = {
  readonly [
    Name in keyof Spellings & string as Spellings[Name] extends { role: 'failed' | 'settled' }
      ? Lowercase<Name>
      : never
  ]: (
    payload?: unknown,
    meta?: object | null,
  ) => MatchedAction<NamedStages<Type, unknown, unknown, Error, Spellings>[Name]>;
} & NamedRoutine<Type, unknown, unknown, Error, Spellings>;

/**
 * The union of a routine's actions. With named stages, a native `switch (action.type)` narrows it.
 * @example function reducer(state: State, action: ActionOf<typeof fetchUser>) { ... }
 */
export type ActionOf<Routine extends { stages: object }> = Routine extends unknown
  ? MatchedAction<Routine['stages'][keyof Routine['stages']]>
  : never;
