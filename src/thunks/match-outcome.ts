import { check } from '../checks/arguments.js';
import type { Inferring } from '../checks/generic.js';
import {
  byStatus,
  type FailureCases,
  type FailureResult,
  type MayFailAs,
  type OptionalFailureCases,
  type Reading,
  type StatusFault,
} from '../match/by-status.js';
import type { FaultyCases, GivenCases, IfFaulty, UnlessFaulty } from '../match/case-faults.js';
import type { Case } from '../match/matcher-types.js';
import type { AbortReason } from '../run/errors.js';
import type { Outcome } from '../run/run.js';

const STATUSES = ['done', 'failed', 'aborted'];

/** The compiler's error for `matchOutcome` cases in which a name is missing or unknown. */
export type OutcomeFault<Names, Optional, Keys> = StatusFault<
  Outcome<unknown>['status'],
  [Optional] extends [never] ? Names & string : never,
  Keys
>;

// No call fits this overload. It reports a case that is missing or misspelt, and an editor shows it until a call fits.
/** Gives the result of the case for how a run ended. Each status and each named failure needs a case. */
export function matchOutcome<
  Names extends string | undefined = never,
  Keys extends PropertyKey = never,
  Optional = never,
  Written = never,
>(
  outcome: Inferring<Names, MayFailAs<Names, Optional>> | { readonly status: string },
  cases: FaultyCases<
    OutcomeFault<Names, Optional, Keys>,
    Keys,
    Outcome<unknown>['status'] | (Names & string),
    Written
  >,
  ...none: IfFaulty<OutcomeFault<Names, Optional, Keys>>
): any;
/**
 * Gives the result of the case for how a run ended. Each status and each named failure needs a case: a
 * value, or a function of the outcome. In `onSettled`, the named failures are optional, and `failed` takes the rest.
 * @example matchOutcome(await run.outcome(), { done: ({ result }) => result.name, failed: 'Sorry', aborted: '' })
 */
export function matchOutcome<
  Result,
  Err,
  Done,
  Failed,
  Aborted,
  Names extends string | undefined = never,
  Ending = unknown,
  Given = unknown,
  Keys extends PropertyKey = never,
  Optional = never,
>(
  outcome: Reading<Outcome<Result, Err>, Ending, Names, Optional>,
  cases:
    | ({
        readonly done: Case<[outcome: { status: 'done'; result: NoInfer<Result> }], Done>;
        readonly failed: Case<[outcome: { status: 'failed'; error: NoInfer<Err> }], Failed>;
        readonly aborted: Case<[outcome: { status: 'aborted'; reason: AbortReason }], Aborted>;
      } & ([Optional] extends [never]
        ? FailureCases<Ending, NoInfer<Names & string>, Given, Outcome<Result>['status']>
        : OptionalFailureCases<Ending, NoInfer<Names & string>, Given>))
    | Inferring<Keys, GivenCases<Keys>>,
  ...none: UnlessFaulty<OutcomeFault<Names, Optional, Keys>>
): Done | Failed | Aborted | FailureResult<Given, Names & string>;
export function matchOutcome(outcome: { status: string }, cases: object): unknown {
  check(STATUSES.includes(outcome?.status), 'matchOutcome', 'the value of await run.outcome()', outcome);
  return byStatus('matchOutcome', STATUSES, outcome, cases);
}
