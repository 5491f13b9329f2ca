// The helper types that public signatures are built from. They are exported so that the compiler can name them when it
// emits an app's declarations, and are not meant to be written by hand.
//
// A name that has been here in a release stays here, with compatible type parameters, even once this package no longer
// uses it: declarations that were emitted against that release refer to it by name.
export type * from '../actions/dead-failures.js';
export type {
  AddFailures,
  AddSharedFailures,
  Joined,
  OwnFailures,
  FailurePatterns,
  FailureSet,
  FailureStage,
  NamesFailures,
  NarrowedError,
  NoneOf,
  ReservedName,
  WithBareFailures,
  WithFailures,
} from '../actions/failure-types.js';
export type {
  Named,
  NamedLifecycle,
  NamedRoutineCore,
  NamedRoutineWithDeadFailure,
  NamedSwitch,
  UntypedRoutine,
} from '../actions/named-routine.js';
export type { NamedStageArgs } from '../actions/named-stage.js';
export type * from '../actions/reachable.js';
export type { FirstStage, RolePayload, SpelledStage, StageWithRole } from '../actions/spelled-stages.js';
export type { CarriedBy } from '../actions/stages.js';
export type * from '../actions/switch-types.js';
export type * from '../checks/generic.js';
export type { ClassyClass, TypeName } from '../compat/classy-guards.js';
export type { HandlerMaker } from '../compat/from-handler.js';
export type { ThunkMethod } from '../compat/lifecycle.js';
export type { MatchedAction, MatchedPayload, MayLack } from '../match/action-pattern.js';
export type {
  CaseResult,
  FailedAs,
  FailureCases,
  FailureResult,
  MayFailAs,
  Misfit,
  OptionalCases,
  OptionalFailureCases,
  Reading,
  StatusFault,
} from '../match/by-status.js';
export type * from '../match/proof/matcher-facts.js';
export type * from '../match/case-faults.js';
export type * from '../match/proof/creators.js';
export type * from '../match/proof/example.js';
export type * from '../match/proof/narrow.js';
export type { ByCreators, CaseArgs, Confirmed, GivenValue, ListedCreators } from '../match/matcher-types.js';
export type * from '../match/proof/may-match.js';
export type * from '../match/proof/misspelt.js';
export type { OneMatcher, PickedAction, PickedPayload } from '../match/picker.js';
export type * from '../match/proof/type-facts.js';
export type {
  Checked,
  Covering,
  CaseOrDefaultFor,
  DictionaryFault,
  Found,
  NeedsDefaultFor,
  ListFault,
  ListPattern,
  NeedsCaseOrFallback,
  Narrowed,
  NarrowedArgs,
  Pairs,
  PatternOf,
  Results,
} from '../match/typed-switch.js';
export type * from '../match/proof/uncovered.js';
export type * from '../match/proof/unmatched-guard.js';
export type * from '../match/proof/unmatched-list.js';
export type * from '../match/proof/unmatched.js';
export type * from '../match/nested-case-types.js';
export type * from '../match/routine-entry-types.js';
export type * from '../match/nested-faults.js';
export type * from '../match/routines-matcher.js';
export type {
  AnyMatcher,
  MatcherParts,
  SharedSliceCases,
  SliceBuilder,
  SliceCases,
  SliceFault,
} from '../match/add-cases.js';
export type {
  WhereOf,
  WhereOfCreator,
  WhereOfPattern,
  CoveredBy,
  NarrowedPayload,
  WherePattern,
  WholeWhere,
} from '../match/where.js';
export type { Awaitable, OutboxRoutine } from '../outbox/options.js';
export type * from '../policies/giving.js';
export type * from './query.js';
export type * from './retired.js';
export type {
  IsKept,
  JsonFields,
  NamedFailedState,
  NamedPendingState,
  NotJson,
  StateOf,
  StoredFailure,
} from '../state/failure-state.js';
export type {
  FieldNames,
  FieldTarget,
  FieldsOptions,
  MixedFieldsOptions,
  OpenFields,
  OwnFieldsOptions,
  StageActionOf,
  WithFailureField,
} from '../state/fields-options.js';
export type { KeyedReducerOf, KeyedReducerWithFailures } from '../state/keyed-reducer.js';
export type { LifecycleOrType } from '../state/reset.js';
export type { UntypedMerge } from '../state/tracking.js';
export type { FactoryWithDeadFailure } from '../thunks/async-factory.js';
export type { BoundRoutineWithDeadFailure } from '../thunks/bound-routine.js';
export type {
  OutcomeForEffects,
  OutcomeOf,
  RunOf,
  RunWithOptionalFailures,
} from '../thunks/failure-outcome.js';
export type { OutcomeFault } from '../thunks/match-outcome.js';
export type { Observable, SignalObservable, StreamObserver } from '../thunks/observe.js';
export type {
  IsUnstated,
  NamesParams,
  NeedsState,
  OmittedIf,
  ParamsArgs,
  RoutineWithDeadFailure,
  ThunkOf,
} from '../thunks/routine-types.js';
export type { ListableRoutine, ParamsOfRuns } from '../react/use-runs.js';
