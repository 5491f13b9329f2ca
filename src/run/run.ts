import type { AbortReason } from './errors.js';

/** How a run ended. */
export type Outcome<Result, Err = Error> =
  | { status: 'done'; result: Result }
  | { status: 'failed'; error: Err }
  | { status: 'aborted'; reason: AbortReason };

/** One call of a routine: a promise of its result that can be aborted. */
export interface Run<Result, Err = Error> extends Promise<Result> {
  /** A number that is unique to this run. The worker gets it as `id` in its fifth argument. */
  readonly id: number;
  /** Ends the run now, as aborted. Does nothing once it has ended. */
  readonly abort: (cause?: unknown) => void;
  /**
   * Resolves with how the run ended: done, failed or aborted. It never rejects. Once you have called it, a
   * failure of the run is no longer reported as an unhandled rejection.
   */
  readonly outcome: () => Promise<Outcome<Result, Err>>;
  // Declared again to save compile time. If inherited, these methods would be new types, which the compiler
  // would compare in full wherever a run is used as a promise.
  then: Promise<Result>['then'];
  catch: Promise<Result>['catch'];
  finally: Promise<Result>['finally'];
}

/** The options of one call of a routine, as in `fetchUser(id, { signal })`. */
export interface RunOptions {
  /** Aborts the run when it fires. */
  readonly signal?: AbortSignal | undefined;
  /** Merged into the `meta` of each of the run's actions. */
  readonly meta?: object | null | undefined;
}
