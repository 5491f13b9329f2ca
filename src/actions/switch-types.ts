import type { Certainty } from '../checks/generic.js';
import type { Matcher, StateReducer } from '../match/matcher-types.js';
import type { WithFailures } from './failure-types.js';
import type { StageAction, StageEntries, Stages } from './stages.js';

/** The `switch` of a routine with typescript-fsa stages, with or without named failures. */
export type SwitchOf<Params, Result, Err, Failures> = {
  sure: StageSwitch<Params, Result, Err>;
  unsure: SwitchWithFailures<Params, Result, Err, Failures>;
}[Certainty<[keyof Failures] extends [never] ? true : unknown>];

/** Matches a routine's actions, with a case for each stage and each named failure. */
export type SwitchWithFailures<Params, Result, Err, Failures> = Matcher<
  WithFailures<
    StageEntries<Params, Result, Err>,
    Stages<Params, Result, Err>['failed'],
    Params,
    Err,
    Failures
  >
>;

/** Matches a routine's actions, with a case for each stage. */
export interface StageSwitch<Params, Result, Err> extends Matcher<StageEntries<Params, Result, Err>> {
  /** Makes a reducer with a case for every stage. For other actions it returns the same state. */
  readonly reducer: <State>(
    initial: State,
    cases: NoInfer<
      StageCases<State, Params, { params: Params; result: Result }, { params: Params; error: Err }>
    >,
  ) => StateReducer<State>;
}

/**
 * `ReducerCases` for a routine's three stages, which is the commonest matcher. Writing the fields out, instead of
 * mapping over the entries, halves the compiler's work.
 */
export interface StageCases<State, Started, Done, Failed> {
  readonly started: StageCase<State, Started>;
  readonly done: StageCase<State, Done>;
  readonly failed: StageCase<State, Failed>;
  readonly aborted?: StageCase<State, Failed>;
}

/** A reducer's case for one stage: the next state, or a function that returns it. */
export type StageCase<State, Payload> =
  State | ((state: State, payload: Payload, action: StageAction<Payload>) => State);
