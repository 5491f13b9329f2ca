import { check } from '../checks/arguments.js';
import type { Inferring } from '../checks/generic.js';
import {
  byStatus,
  type FailureCases,
  type FailureResult,
  type MayFailAs,
  type Reading,
  type StatusFault,
} from '../match/by-status.js';
import type { FaultyCases, GivenCases, IfFaulty, UnlessFaulty } from '../match/case-faults.js';
import type { Case } from '../match/matcher-types.js';
import type { AsyncState, DoneState, FailedState, IdleState, PendingState } from './async-state.js';

const STATUSES = ['idle', 'pending', 'done', 'failed'];

// No call fits this overload. It reports a case that is missing or misspelt, and an editor shows it until a call fits.
/** Gives the result of the case for a state's status or named failure. Each of those needs a case. */
export function matchState<
  Names extends string | undefined = never,
  Keys extends PropertyKey = never,
  Written = never,
>(
  state: Inferring<Names, MayFailAs<Names>> | { readonly status: string },
  cases: FaultyCases<
    StatusFault<AsyncState<unknown>['status'], Names & string, Keys>,
    Keys,
    AsyncState<unknown>['status'] | (Names & string),
    Written
  >,
  ...none: IfFaulty<StatusFault<AsyncState<unknown>['status'], Names & string, Keys>>
): any;
/**
 * Gives the result of the case for a state's status or named failure. Each of those needs a case: a value,
 * or a function of the state.
 * @example matchState(user, { idle: '', pending: '…', done: ({ data }) => data.name, failed: 'Sorry' })
 */
export function matchState<
  Data,
  Err,
  Idle,
  Pending,
  Done,
  Failed,
  Names extends string | undefined = never,
  State = unknown,
  Given = unknown,
  Keys extends PropertyKey = never,
>(
  state: Reading<AsyncState<Data, Err>, State, Names>,
  // Each case has a type of its own, since a view mixes text, elements and null.
  cases:
    | ({
        readonly idle: Case<[state: IdleState], Idle>;
        readonly pending: Case<[state: PendingState<NoInfer<Data>, NoInfer<Err>>], Pending>;
        readonly done: Case<[state: DoneState<NoInfer<Data>>], Done>;
        readonly failed: Case<[state: FailedState<NoInfer<Data>, NoInfer<Err>>], Failed>;
      } & FailureCases<State, NoInfer<Names & string>, Given, AsyncState<Data>['status']>)
    | Inferring<Keys, GivenCases<Keys>>,
  ...none: UnlessFaulty<StatusFault<AsyncState<unknown>['status'], Names & string, Keys>>
): Idle | Pending | Done | Failed | FailureResult<Given, Names & string>;
export function matchState(state: { status: string }, cases: object): unknown {
  check(STATUSES.includes(state?.status), 'matchState', 'the state of an asyncReducer or a hook', state);
  return byStatus('matchState', STATUSES, state, cases);
}
