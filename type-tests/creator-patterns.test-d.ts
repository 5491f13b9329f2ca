import { createAction } from '@reduxjs/toolkit';
import type { UnknownAction } from 'redux';
import { match, P } from 'ts-pattern';
import { expectAssignable, expectError, expectType } from 'tsd';
import {
  actionCreatorFactory,
  asyncFactory,
  createRoutine,
  matchOutcome,
  Switch,
  thunkToAction,
  where,
  type Run,
  type StageAction,
  type Where,
} from 'typescript-fsa-routines';

const create = actionCreatorFactory();
const plain = asyncFactory(create)('Pay', async (cents: number) => `${cents}`);
const pay = plain.failures({ declined: { status: 402 } });
const rename = create<string>('Rename');
const add = createAction<number, 'add'>('add');
const clear = createAction('clear');
const user = createRoutine('USER').withTypes<number, { name: string }>();
type Paid = { params: number; result: string };
type Add = ReturnType<typeof add>;
type Clear = ReturnType<typeof clear>;
type Success = ReturnType<typeof user.success>;
type State = { step: 'cart' } | { step: 'paying'; cents: number };
declare const mystery: unknown;
declare const nothing: void;

// A creator inside a pattern narrows its part of the case's argument.
Switch(
  [
    [[{ step: 'paying' }, pay.async.done], ([, { payload }]) => expectType<Paid>(payload)],
    [{ log: { last: [rename] } }, ({ log }) => expectType<string>(log.last[0].payload)],
    [{ action: add }, ({ action }) => (expectType<number>(action.payload), expectAssignable<Add>(action))],
    [{ action: where(add, 1) }, ({ action }) => expectType<1>(action.payload)],
  ],
  nothing,
);
const nested = Switch.Dict({ added: { action: add } });
const amount = nested({ added: ({ action }) => action.payload });
expectType<number>(amount({ action: add(1) }));
expectError(amount({ action: clear() }));
if (nested.has(mystery)) expectType<number>(mystery.action.payload);

// It also matches the creator itself, which the case may call.
amount({ action: add });
Switch([[{ creator: add }, ({ creator }) => expectType<Add>(creator(1))]], nothing);
Switch.withTypes<{ creator: typeof add }>()(
  [[{ creator: add }, ({ creator }) => expectType<Add>(creator(1))]],
  nothing,
);

// A list of creators gives its case the payload and the action of any of them.
const lists = Switch.Dict({ changed: [add, rename], empty: [] });
const read = lists({
  changed: (payload, action) => (
    expectType<number | string>(payload),
    expectType<Add | StageAction<string>>(action)
  ),
  empty: (value) => expectType<[]>(value),
});
read(add(1));
read([add, rename]);
expectError(read(1));
lists.reducer(0, { changed: (_state, payload) => (expectType<number | string>(payload), 1), empty: 0 });
const changes = [add, rename];
Switch.Dict({ changes })({ changes: (payload) => expectType<number | string>(payload) });
Switch([[changes, (payload) => expectType<number | string>(payload)]], nothing);
if (Switch.Dict({ changed: [add, rename] }).has(mystery)) expectType<Add | StageAction<string>>(mystery);

// Under withTypes a list is a tuple, and a creator with a literal type counts in the proof.
const machine = Switch.withTypes<[State, Add | Clear | Success]>();
machine([
  [[{ step: 'paying' }, add], (pair) => expectType<[{ step: 'paying'; cents: number }, Add]>(pair)],
  [[{ step: 'cart' }, add], nothing],
  [[P._, clear], ([, action]) => expectType<Clear>(action)],
  [[P._, user.success], ([, action]) => expectType<Success>(action)],
]);
machine([[[P._, P.union(where(add), where(clear), where(user.success))], 0]]);
expectError(
  machine([
    [[{ step: 'cart' }, add], 0],
    [[P._, clear], 0],
    [[P._, user.success], 0],
  ]),
);
machine(
  [
    [[P._, add], nothing],
    [[P._, user.success], nothing],
  ],
  ([, action]) => expectType<Clear>(action),
);
Switch.withTypes<[Add, Clear]>()([[[add, clear], (pair) => expectType<[Add, Clear]>(pair)]]);
const events = Switch.withTypes<{ event: Add | Clear }>();
events.Dict({ add: { event: add }, clear: { event: clear } })({
  add: ({ event }) => expectType<Add>(event),
  clear: nothing,
});
expectError(events.Dict({ add: { event: add } })({ add: 0 }));

// A where covers only what its pattern does, and a creator whose type is any string covers nothing.
const toggle = createAction<boolean, 'toggle'>('toggle');
const toggles = Switch.withTypes<[ReturnType<typeof toggle>]>();
toggles([
  [[where(toggle, true)], 1],
  [[where(toggle, false)], 0],
]);
expectError(toggles([[[where(toggle, true)], 1]]));
expectError(Switch.withTypes<[StageAction<string>]>()([[[rename], 0]]));

// Of two stages that share a type, each covers only its own action.
const twin = createRoutine('TWIN', {
  START: { role: 'started', suffix: '/START' },
  OK: { role: 'done', suffix: '/END' },
  BAD: { role: 'failed', suffix: '/END' },
}).withTypes<number, string>().stages;
const twins = Switch.withTypes<[ReturnType<typeof twin.OK> | ReturnType<typeof twin.BAD>]>();
twins([
  [[twin.OK], 1],
  [[twin.BAD], 0],
]);
expectError(twins([[[twin.OK], 1]]));

// Any creator fits an input of unknown actions.
const open = Switch.withTypes<[State, UnknownAction]>();
open(
  [
    [
      [{ step: 'paying' }, pay.async.done],
      ([state, action]) => (expectType<number>(state.cents), expectType<StageAction<Paid>>(action)),
    ],
    [[P._, pay.stages.declined], ([, { payload }]) => expectType<402>(payload.error.status)],
    [[P.when((state) => state.step === 'cart'), add], ([, action]) => expectType<Add>(action)],
  ],
  nothing,
);
open.Dict({ renamed: [P._, rename] })({
  renamed: ([, action]) => expectType<StageAction<string>>(action),
  DEFAULT: nothing,
});

// A creator is refused where the input has none of its actions, and inside P.union, where it would match none.
expectError(events([[{ event: toggle }, 0]], 0));
expectError(events.Dict({ toggled: { event: toggle } }));
expectError(events([[{ event: P.union(add, clear) }, 0]], 0));
expectError(open([[[add, P._], 0]], 0));
expectError(open([[[{ step: 'payng' }, add], 0]], 0));

// A where is a pattern of ts-pattern. Only one of a whole creator with a literal type counts for exhaustive.
declare const known: Add | Clear;
declare const unknown: UnknownAction;
match(known)
  .with(where(add), (action) => expectType<Add>(action))
  .with(where(clear), (action) => expectType<Clear>(action))
  .exhaustive();
match(unknown)
  .with(where(pay.async.done), ({ payload }) => expectType<Paid>(payload))
  .with(P.union(where(add), where(rename)), ({ payload }) => expectType<number | string>(payload));
expectError(
  match(known)
    .with(where(add), () => 0)
    .exhaustive(),
);
expectError(
  match(known)
    .with(where(add, P.number.gt(0)), () => 0)
    .with(where(clear), () => 0)
    .exhaustive(),
);
expectError(
  match(rename('Ann'))
    .with(where(rename), () => 0)
    .exhaustive(),
);
expectError(where(plain));
expectError(where(add, 'one'));
Switch.withTypes<Add | Clear>()([
  [where(add), (payload) => expectType<number>(payload)],
  [where(clear), nothing],
]);

// A where that is written inline types its case.
Switch(
  [
    [
      where(pay.async.done, { params: 1 }),
      ({ params, result }) => (expectType<1>(params), expectType<string>(result)),
    ],
    [
      where(rename),
      (payload, action) => (expectType<string>(payload), expectType<StageAction<string>>(action)),
    ],
  ],
  nothing,
);

// Its own pattern may hold a creator.
const undo = create<{ of: UnknownAction }>('Undo');
Switch([[where(undo, { of: where(add) }), ({ of }) => expectType<Add>(of)]], nothing);

// A variable that is inferred from a where accepts a named failure.
const buy = plain.mapError(() => ({ code: 'soldOut' as string })).failures({ soldOut: { code: P.string } });
let failure = where(buy.async.failed, { error: { code: P.string } });
failure = buy.stages.soldOut;
match(unknown).with(failure, ({ payload }) => expectType<string>(payload.error.code));

// A Where that is made by hand needs no member of ts-pattern's.
const isAdd = (action: unknown): action is Add => add.match(action);
expectAssignable<Where<Add, number>>(
  Object.assign(isAdd, { type: 'add', match: isAdd, payloadOf: (action: Add) => action.payload }),
);

// A pattern that holds a type parameter, or `any`, is not taken for a list of creators.
export function withId<Id extends string>(id: Id, take: (value: P.infer<{ readonly id: Id }>) => void) {
  Switch([[{ id }, take]], nothing);
  Switch([[['one', id], (pair) => expectAssignable<string>(pair[0])]], nothing);
  Switch([[[id], (_list) => nothing]], nothing);
  Switch.Dict({ one: { id }, pair: [1, id] }).partial({
    one: take,
    pair: (_pair) => nothing,
    DEFAULT: nothing,
  });
}
declare const anything: any;
Switch([[[anything], (list) => expectType<1>(list.length)]], nothing);

// P.optional(undefined) adds no member that the input lacks.
type Tagged = { kind: 'a'; size: number } | { kind?: undefined; name: string };
Switch.withTypes<Tagged>()(
  [[{ kind: P.optional(undefined) }, (value) => expectType<{ kind?: undefined; name: string }>(value)]],
  nothing,
);
Switch.withTypes<{ item: Tagged }>()(
  [[{ item: { kind: P.optional(undefined) } }, ({ item }) => expectType<string>(item.name)]],
  nothing,
);

// The outcome of thunkToAction(routine.action) takes cases for named failures, and demands none.
let bound = thunkToAction(pay.action);
const outcome = await bound(1).outcome();
matchOutcome(outcome, { done: 0, failed: 0, aborted: 0 });
matchOutcome(outcome, {
  done: 0,
  declined: ({ error }) => expectType<402>(error.status),
  failed: 0,
  aborted: 0,
});
expectError(matchOutcome(outcome, { done: 0, declnied: 0, failed: 0, aborted: 0 }));
expectAssignable<Run<string, Error>>(bound(1));
expectType<Run<string, Error>>(thunkToAction(plain.action)(1));
bound = thunkToAction(plain.action);
