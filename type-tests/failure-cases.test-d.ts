// The cases of named failures are typed as strictly as those of a status.
import { P } from 'ts-pattern';
import { expectError, expectType } from 'tsd';
import { asyncReducer, matchOutcome, matchState } from 'typescript-fsa-routines';
import { fetchUser, logout, store } from './fixtures.js';

const load = fetchUser.failures({ refused: { status: 401 } });
const state = asyncReducer(load)(undefined, logout());
const outcome = await store.dispatch(load(1)).outcome();
const forState = { idle: 0, pending: 0, done: 0, failed: 0 };
const forOutcome = { done: 0, failed: 0, aborted: 0 };

// A function that takes something else is no plain value.
const trimmed = (error: Error) => error.message.trim();
declare const either: string | typeof trimmed;
expectError(matchState(state, { ...forState, refused: (error: Error) => error.message.trim() }));
expectError(matchState(state, { ...forState, done: ({ data }) => data, refused: trimmed }));
expectError(matchState(state, { ...forState, refused: either }));
expectError(matchState(state, { ...forState, refused: (_state: unknown, more: number) => more }));
expectError(matchOutcome(outcome, { ...forOutcome, refused: trimmed }));
expectError(matchOutcome(outcome, { ...forOutcome, refused: Date as new () => Date }));
expectError(matchOutcome(outcome, { ...forOutcome, refused: (end: { error: { status: 403 } }) => end }));
const misspelt = { ...forState, refused: 0, refsued: 0 };
expectError(matchState(state, misspelt));

// Any other case is one.
declare const anything: any;
matchState(state, { ...forState, refused: ({ error }: { error: { message: string } }) => error.message });
matchState(state, { ...forState, refused: () => {} });
matchState(state, { ...forState, refused: String });
matchState(state, { ...forState, refused: <Value>(value: Value) => value });
matchState(state, { ...forState, refused: { call: 'us' } });
matchState(state, { ...forState, refused: anything });
matchState(state, anything);
matchState(asyncReducer(fetchUser)(undefined, logout()), misspelt);
export const orElse = <Value>(value: Value, make: () => Value) => [
  matchState(state, { ...forState, refused: value }),
  matchOutcome(outcome, { ...forOutcome, refused: make }),
];

// The name can be read in any status, and narrows the error.
expectType<'refused' | undefined>(state.failure);
if (state.failure === 'refused') expectType<401>(state.error.status);
matchState(state, { ...forState, refused: ({ status }) => expectType<'failed'>(status) });

if (state.status !== 'failed') matchState(state, forState);

// The state promises only the fields that it keeps.
declare class Locked extends Error {
  until: Date | null;
  tries: number | null;
  tags: string[] | null;
  nested: { at: Date } | null;
  big: bigint;
  code: string | null;
  get seconds(): number;
}
const locked = asyncReducer(fetchUser.failures({ locked: P.instanceOf(Locked) }))(undefined, logout());
if (locked.failure === 'locked') {
  expectType<Date | null | undefined>(locked.error.until);
  expectType<{ at: Date } | null | undefined>(locked.error.nested);
  expectType<bigint | undefined>(locked.error.big);
  expectType<string | undefined>(locked.error.code);
  expectType<number | null>(locked.error.tries);
  expectType<string[] | null>(locked.error.tags);
  expectType<number>(locked.error.seconds);
}
