import type { Outcome } from '../run/run.js';

/** What is known of a run at one moment. It is text and numbers, so it holds on to none of the app's data. */
export interface Trace {
  /**
   * The run's number in the recording. Its `id` would not do, since a shared run has the same `id` as its first caller.
   */
  readonly serial: number;
  /** The serial of the run that it is shown under. */
  readonly parent: number | undefined;
  readonly name: string;
  readonly params: string;
  readonly status: 'waiting' | 'running' | Outcome<unknown>['status'];
  /** Why it has that status, in a few words. */
  readonly note: string;
  /** What its error, or the cause of its abort, says. */
  readonly message: string | undefined;
  /** It was live before the recording began, so `start` is later than its call. */
  readonly beganEarlier: boolean;
  readonly start: number;
  /** For a live run, the moment of this trace. */
  readonly end: number;
  readonly spans: readonly Span[];
}

/** Whether the run has yet to end. */
export const isLive = ({ status }: Trace): boolean => status === 'waiting' || status === 'running';

/** A wait at a gate, or one call of the worker. */
export interface Span {
  readonly label: string;
  readonly status: Trace['status'];
  readonly message?: string | undefined;
  readonly start: number;
  /** An attempt that is still going has none. */
  readonly end?: number;
}
