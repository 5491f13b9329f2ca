import type { ThunkDispatch } from 'redux-thunk';
import type { AnyAction } from 'typescript-fsa';

/** A worker's `dispatch`. It takes actions and thunks. */
export type WorkerDispatch<State, Extra = unknown> = ThunkDispatch<State, Extra, AnyAction>;

/** A worker's fifth argument. */
export interface WorkerContext<State = unknown, Extra = unknown> {
  /**
   * Fires when the run is aborted or this attempt times out. Read it by name, as in `{ signal }`: it is a
   * getter, so `{ ...context }` does not copy it.
   */
  readonly signal: AbortSignal;
  /** The run's `id`. */
  readonly id: number;
  /** Which attempt this is under `retry`, counted from 1. */
  readonly attempt: number;
  /** The store's own `dispatch`, for clean-up and for work that should outlive an abort. */
  readonly detached: WorkerDispatch<State, Extra>;
}

/**
 * Does the work of a routine, and returns its result or a promise of it. If `Result` is `void`, it may return
 * anything.
 */
// `Promise` adds no value to `PromiseLike`, but spares the compiler a comparison of the two for each worker.
export type RoutineWorker<Params, Result, State, Extra = unknown> = (
  params: Params,
  dispatch: WorkerDispatch<State, Extra>,
  getState: () => State,
  extra: Extra,
  context: WorkerContext<State, Extra>,
) => Result | Promise<Result> | PromiseLike<Result> | (void extends Result ? unknown : never);
