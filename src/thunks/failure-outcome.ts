import type { NarrowedError } from '../actions/failure-types.js';
import type { OptionalCases } from '../match/by-status.js';
import type { AbortReason } from '../run/errors.js';
import type { Outcome, Run } from '../run/run.js';

/** How a run of a routine with named failures ended. `failure` is absent when no name fits. */
export type OutcomeWithFailures<Result, Err, Failures> =
  | { status: 'done'; result: Result }
  | { status: 'failed'; failure?: undefined; error: Err }
  | {
      [Name in keyof Failures]: {
        status: 'failed';
        failure: Name;
        error: NarrowedError<Err, Failures[Name]>;
      };
    }[keyof Failures]
  | { status: 'aborted'; reason: AbortReason };

/** How a run ended, with or without named failures. */
export type OutcomeOf<Result, Err, Failures> = [keyof Failures] extends [never]
  ? Outcome<Result, Err>
  : OutcomeWithFailures<Result, Err, Failures>;

/** The outcome that `onSettled` gets. `matchOutcome` takes it with or without cases for the named failures. */
export type OutcomeForEffects<Result, Err, Failures> = [keyof Failures] extends [never]
  ? Outcome<Result, Err>
  : OutcomeWithFailures<Result, Err, Failures> & OptionalCases;

/** One call of a routine with named failures. */
export interface RunWithFailures<Result, Err, Failures>
  extends Promise<Result>, Pick<Run<Result, Err>, 'id' | 'abort'> {
  /** Resolves with how the run ended. It never rejects, and calling it counts as handling a failure. */
  readonly outcome: () => Promise<OutcomeWithFailures<Result, Err, Failures>>;
}

/**
 * One call of a routine with named failures. `matchOutcome` accepts cases for those failures, but does not
 * require them.
 */
export interface RunWithOptionalFailures<Result, Err, Failures>
  extends Promise<Result>, Pick<Run<Result, Err>, 'id' | 'abort'> {
  /** Resolves with how the run ended. It never rejects, and calling it counts as handling a failure. */
  readonly outcome: () => Promise<OutcomeWithFailures<Result, Err, Failures> & OptionalCases>;
}

/** The run of a routine, with or without named failures. */
export type RunOf<Result, Err, Failures> = [keyof Failures] extends [never]
  ? Run<Result, Err>
  : RunWithFailures<Result, Err, Failures>;
