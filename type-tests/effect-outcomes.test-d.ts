// The outcome of `onSettled` has the named failures, and `matchOutcome` needs no case for them there.
import { expectError, expectType } from 'tsd';
import {
  bindThunkAction,
  createRoutine,
  effects,
  matchOutcome,
  serializeError,
  type CreateAsync,
  type Outcome,
  type OutcomeWithFailures,
  type Routine,
} from 'typescript-fsa-routines';
import { createAsync, fetchUser, store, user, type User } from './fixtures.js';

const failures = { refused: { status: 401 }, locked: { status: 423 } } as const;
const load = fetchUser.failures(failures);
const wary = createAsync.failures(failures);
const bound = bindThunkAction(createRoutine('USER').failures(failures), () => user);
const plain = { done: 0, failed: 0, aborted: 0 };

// Release 1.1 compiled these, which name no failure.
load.with(
  effects({
    onSettled: (end) =>
      expectType<string | number | null>(
        matchOutcome(end, {
          done: ({ result }) => result.id,
          failed: ({ error }) => error.message,
          aborted: null,
        }),
      ),
  }),
);
wary.with(effects({ onSettled: (end) => matchOutcome(end, plain) }));
wary('A', () => 1).with(effects({ onSettled: (end) => matchOutcome(end, plain) }));
bound.with(effects({ onSettled: (end) => matchOutcome(end, plain) }));
load
  .mapError(serializeError)
  .mapParams(String)
  .with(
    effects({
      onDone: (result) => result.id,
      onSettled(end, id, state) {
        if (end.status !== 'done') matchOutcome(end, plain);
        if (end.status === 'failed') matchOutcome(end, plain);
        matchOutcome({ ...end }, plain);
        [end].map((each) => matchOutcome(each, plain));
        const fields: Record<string, unknown> = end;
        return () => matchOutcome(end, { ...plain, done: id + state.count, failed: fields });
      },
    }),
  );
const forAnyRoutine = { ...plain, refused: 1, offline: 2 };
load.with(effects({ onSettled: (end) => matchOutcome(end, forAnyRoutine) }));

export const anyResult = <Params, Result, Err>(routine: Routine<Params, Result, Err>) =>
  routine.failures(failures).with(effects({ onSettled: (end) => matchOutcome(end, plain) }));
export const anyFailures = <Params, Result, Err, Failures>(
  routine: Routine<Params, Result, Err, unknown, unknown, Params, Failures>,
) => routine.with(effects({ onSettled: (end) => matchOutcome(end, plain) }));
export const anyFactory = <Failures>(factory: CreateAsync<unknown, unknown, Error, Failures>) =>
  factory.with(
    effects({ onSettled: (end) => matchOutcome(end, { ...plain, failed: ({ error }) => error.message }) }),
  );

// So it did these, which know no names.
load.with(effects({ onSettled: (end: Outcome<User>) => matchOutcome(end, plain) }));
const quiet = effects({ onSettled: (end) => matchOutcome(end, plain) });
load.with(quiet);
wary.with(quiet);

// Any of the named cases may be given, and is typed.
load.with(
  effects({
    onSettled(end) {
      expectType<number | boolean>(
        matchOutcome(end, { ...plain, refused: ({ error }) => error.status > 400 }),
      );
      matchOutcome(end, {
        ...plain,
        done: ({ result }) => expectType<User>(result),
        refused: ({ error }) => expectType<401>(error.status),
        locked: 0,
      });
      if (end.status === 'failed' && end.failure === 'locked') expectType<423>(end.error.status);
      expectError(matchOutcome(end, { ...plain, refsued: 0 }));
      expectError(matchOutcome(end, { ...plain, refused: (error: Error) => error.message }));
      expectError(matchOutcome(end, { done: 0, refused: 0, locked: 0, aborted: 0 }));
    },
  }),
);
wary.with(effects({ onSettled: (end) => matchOutcome(end, { ...plain, refused: 0, locked: 0 }) }));
expectError(load.with(effects({ onSettled: (end: Outcome<string>) => end })));
effects({ onSettled: (end: Outcome<User>) => end, onDone: (result) => expectType<User>(result) });

// Anywhere else, each is still needed.
const outcome = await store.dispatch(load(1)).outcome();
expectError(matchOutcome(outcome, { ...plain, refused: 0 }));
type Ending = OutcomeWithFailures<User, Error, { refused: { status: 401 }; locked: { status: 423 } }>;
load.with(effects({ onSettled: (end: Ending) => expectError(matchOutcome(end, plain)) }));
