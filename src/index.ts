// Thunks
export { asyncFactory, asyncFactory as default, type CreateAsync } from './thunks/async-factory.js';
export { bindThunkAction } from './thunks/bind-thunk-action.js';
export { thunkToAction } from './thunks/thunk-to-action.js';
export { matchOutcome } from './thunks/match-outcome.js';
export { stream, type StreamSource } from './thunks/stream.js';
export type { BoundRoutine } from './thunks/bound-routine.js';
export type { Routine, RoutineCall, Runnable, RunThunk } from './thunks/routine-types.js';
export type { RoutineWorker, WorkerContext, WorkerDispatch } from './thunks/worker.js';
export type {
  AsyncWorker,
  MaybePromise,
  ThunkActionCreator,
  ThunkCreator,
  ThunkFn,
  ThunkFunction,
  ThunkFunctionAction,
  ThunkFunctionWithoutParams,
  ThunkReturnType,
} from './thunks/predecessor-types.js';

// Runs
export { abortAll } from './run/abort-all.js';
export type { StoreThunk } from './run/store-thunk.js';
export { resetAll } from './thunks/reset-all.js';
export { sleep } from './run/sleep.js';
export { whenIdle } from './run/when-idle.js';
export { AbortError, isAborted, TimeoutError, type AbortReason } from './run/errors.js';
export { serializeError, type SerializedError } from './actions/serialize-error.js';
export type { DefaultRootState } from './run/root-state.js';
export type { OutcomeWithFailures, RunWithFailures } from './thunks/failure-outcome.js';
export type { Outcome, Run, RunOptions } from './run/run.js';

// Matching
export { addCases } from './match/add-cases.js';
export { Switch, type SwitchFunction } from './match/switch.js';
export type { TypedCases, TypedDict, TypedMatcher, TypedSwitch } from './match/typed-switch.js';
export { where, type Where } from './match/where.js';
export type { ActionPattern, SomeAction } from './match/action-pattern.js';
export type {
  Case,
  CaseBuilder,
  Cases,
  Matched,
  Matcher,
  ReducerCases,
  StateReducer,
} from './match/matcher-types.js';

// Policies
export { around, type AroundCall } from './policies/around.js';
export { debounce } from './policies/debounce.js';
export { detachThunks } from './policies/detach-thunks.js';
export { effects, type Effects } from './policies/effects.js';
export { latest } from './policies/latest.js';
export { leading } from './policies/leading.js';
export { queue, type QueueOptions } from './policies/queue.js';
export { retry, type RetryOptions } from './policies/retry.js';
export { share } from './policies/share.js';
export { throttle } from './policies/throttle.js';
export { timeout } from './policies/timeout.js';
export { trailing } from './policies/trailing.js';
export { when } from './policies/when.js';
export type { LaneOptions, LimitOptions } from './policies/lane.js';
export type { Policy } from './policies/policy.js';

// Stages
export { actionCreatorFactory, type CreateAction } from './actions/action-creator-factory.js';
export { conventions, type Convention, type StageRole, type StageSpelling } from './actions/conventions.js';
export { createRoutine } from './actions/create-routine.js';
export { createEntityRoutines, type EntityRoutines } from './actions/entity-routines.js';
export { createSyncRoutine, type SyncRoutine } from './actions/sync-routine.js';
export type { ActionOf, NamedRoutine, StandardConvention } from './actions/named-routine.js';
export type { NamedStages } from './actions/spelled-stages.js';
export type { NamedAction, NamedMeta, NamedStage } from './actions/named-stage.js';
export type {
  AsyncStages,
  Carries,
  Lifecycle,
  Stage,
  StageAction,
  StageEntries,
  Stages,
} from './actions/stages.js';

// Listening
export { anyFailure } from './listen/any-failure.js';
export { listen, type ListenerContext } from './listen/listen.js';
export { listenerMiddleware } from './listen/middleware.js';
export { runOnTrigger } from './listen/run-on-trigger.js';
export { take, type TakeOptions } from './listen/take.js';
export type { ActionMatcher, UnknownFields } from './match/picker.js';

// State
export { asyncReducer } from './state/async-reducer.js';
export { fieldsReducer } from './state/fields-reducer.js';
export {
  keyedReducer,
  type KeyedReducer,
  type KeyedReducerOptions,
  type KeyedState,
} from './state/keyed-reducer.js';
export { matchState } from './state/match-state.js';
export { merge, type Identified, type Merged, type Merges } from './state/merge.js';
export { reset, type ResetAction } from './state/reset.js';
export { revive } from './state/revive.js';
export { selectError, selectLoading, statusReducer, type StatusState } from './state/status-reducer.js';
export type {
  AsyncState,
  DoneState,
  FailedState,
  IdleState,
  PendingState,
  StoredError,
} from './state/async-state.js';
export type { StateWithFailures } from './state/failure-state.js';
export type { FieldsState } from './state/fields-options.js';
export type { AsyncReducerOptions } from './state/tracking.js';

// Brings the entry `./types` into an app's program, so that the compiler finds the names there.
export type {} from './types/index.js';
