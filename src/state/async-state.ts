import type { SerializedError } from '../actions/serialize-error.js';

/** An error as the ready-made reducers keep it: an `Error` is not JSON-safe, so it is serialized. */
export type StoredError<Err> = Err extends { name: string; message: string; stack?: string }
  ? 'stack' extends keyof Err
    ? string extends keyof Err
      ? Err
      : SerializedError
    : Err
  : Err;

/** Nothing has been loaded, or it has been reset. */
export interface IdleState {
  readonly status: 'idle';
  readonly data?: undefined;
  readonly error?: undefined;
  readonly failure?: undefined;
  /**
   * How many runs that were in flight at the reset have yet to end. Their ending actions are ignored, unless a new run
   * starts first.
   */
  readonly running?: number;
}

/** At least one run is in flight. `data` is still the data from the last success. */
export interface PendingState<Data, Err> {
  readonly status: 'pending';
  readonly data?: Data;
  /** The error of an overlapping run that has just failed. */
  readonly error?: Err;
  /** How many runs are in flight. */
  readonly running: number;
  /** The status that the state will have if every run in flight is aborted. */
  readonly settled: 'idle' | 'done' | 'failed';
}

/** The last run to end succeeded. */
export interface DoneState<Data> {
  readonly status: 'done';
  readonly data: Data;
  readonly error?: undefined;
  readonly failure?: undefined;
}

/** The last run to end failed. `data` is that of the last success. */
export interface FailedState<Data, Err> {
  readonly status: 'failed';
  readonly data?: Data;
  readonly error: Err;
}

/** The state of a routine. Test `status` to narrow it: `data` is certain when `'done'`, and `error` when `'failed'`. */
export type AsyncState<Data, Err = SerializedError> =
  IdleState | PendingState<Data, Err> | DoneState<Data> | FailedState<Data, Err>;
