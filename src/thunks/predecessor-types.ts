// The type names of typescript-fsa-redux-thunk, so that a program written for it needs only a new import.
import type { ThunkAction } from 'redux-thunk';
import type { AnyAction, AsyncActionCreators } from 'typescript-fsa';
import type { DefaultRootState } from '../run/root-state.js';
import type { WorkerDispatch } from './worker.js';

/** A value, or a promise of it. */
export type MaybePromise<Value> = Value | Promise<Value>;

/** A worker that does not use its fifth argument. `RoutineWorker` is one that may. */
export type AsyncWorker<Params, Result, State = DefaultRootState, Extra = unknown> = (
  params: Params,
  dispatch: WorkerDispatch<State, Extra>,
  getState: () => State,
  extra: Extra,
) => MaybePromise<Result>;

/** A result type, with `void` read as `unknown`. */
export type ThunkReturnType<Result> = Result extends void ? unknown : Result;

/** A thunk that returns a promise. `RunThunk` is the precise type of a routine's. */
export type ThunkFunctionAction<Result, State = DefaultRootState, Extra = unknown> = (
  dispatch: WorkerDispatch<State, Extra>,
  getState: () => State,
  extra: Extra,
) => Promise<Result>;

/** The part of a `Routine` that typescript-fsa-redux-thunk has. */
export interface ThunkFunction<Params, Result, State = DefaultRootState, Err = Error, Extra = unknown> {
  (params: Params): ThunkFunctionAction<Result, State, Extra>;
  action(params: Params): ThunkFunctionAction<Result, State, Extra>;
  async: AsyncActionCreators<Params, Result, Err>;
}

/** A `ThunkFunction` for a routine with no params. */
export type ThunkFunctionWithoutParams<
  Result,
  State = DefaultRootState,
  Err = Error,
  Extra = unknown,
> = ThunkFunction<void, Result, State, Err, Extra>;

/** A function from params to a thunk with any return type. */
export type ThunkActionCreator<Params, Return, State = DefaultRootState, Extra = unknown> = (
  params?: Params,
) => ThunkAction<Return, State, Extra, AnyAction>;

/** A function from params to a thunk that returns a promise. */
export type ThunkCreator<Params, Result, State = DefaultRootState> = ThunkActionCreator<
  Params,
  Promise<Result>,
  State
>;

/** A `ThunkCreator` that has been bound to `dispatch`. */
export type ThunkFn<Params, Result> = (params?: Params) => Promise<Result>;
