import { configureStore, createReducer, createSlice } from '@reduxjs/toolkit';
import { P } from 'ts-pattern';
import { expectAssignable, expectType } from 'tsd';
import { reducerWithInitialState } from 'typescript-fsa-reducers';
import {
  addCases,
  bindThunkAction,
  createRoutine,
  Switch,
  where,
  type ActionPattern,
  type Matcher,
  type StateReducer,
} from 'typescript-fsa-routines';
import { create, createAsync, logout, type HttpError } from './fixtures.js';

interface Cart {
  items: string[];
  busy: boolean;
}
declare const initial: Cart;
const keep = (state: Cart) => state;

const add = createAsync<string, string[], HttpError>('Add', () => []).failures({ soldOut: { status: 409 } });
const remove = createAsync<number, boolean>('Remove', () => true);
const cart = Switch.Dict({ add, remove, logout });

type AddFailed = { params: string; error: HttpError };
type RemoveFailed = { params: number; error: Error };

// Each own case has its stage's payload, and a shared case has the union of all that reach it.
expectType<StateReducer<Cart>>(
  cart.reducer(
    initial,
    {
      add: {
        done: (state, payload, action) => {
          expectType<Cart>(state);
          expectType<{ params: string; result: string[] }>(payload);
          expectType<{ params: string; result: string[] }>(action.payload);
          return state;
        },
        soldOut: (state, { error }) => (expectType<409>(error.status), state),
      },
      remove: { done: (state, { result }) => (expectType<boolean>(result), state) },
      logout: initial,
    },
    {
      started: (state, params) => (expectType<string | number>(params), state),
      failed: (state, payload) => (expectType<AddFailed | RemoveFailed>(payload), state),
      aborted: (state, payload) => (expectType<AddFailed | RemoveFailed>(payload), state),
    },
  ),
);

// A stage that has its own case does not reach the shared one. One whose own case may be undefined does.
declare const maybe: typeof keep | undefined;
cart.reducer(
  initial,
  { add: { started: (state) => state, failed: maybe }, logout: keep },
  {
    started: (state, params) => (expectType<number>(params), state),
    done: keep,
    soldOut: (state, { params }) => (expectType<string>(params), state),
    failed: (state, payload) => (expectType<AddFailed | RemoveFailed>(payload), state),
  },
);

const shared = { started: keep, done: keep, failed: keep };
const everyStage = { add: { ...shared, soldOut: keep }, remove: shared, logout: keep };
cart.reducer(initial, everyStage);
Switch.Dict({ add, remove }).reducer(initial, {}, { ...shared, soldOut: keep });

// Cases may have the type of an interface.
interface AddCases {
  soldOut: typeof keep;
}
declare const addOnly: AddCases;
cart.reducer(initial, { add: addOnly, logout: keep }, shared);

// @ts-expect-error A named failure never falls to `failed`.
cart.reducer(initial, { logout: keep }, shared);
// @ts-expect-error A plain entry needs a case.
cart.reducer(initial, { add: { soldOut: (state) => state } }, shared);
// @ts-expect-error A plain entry takes no shared case.
cart.reducer(initial, { add: { soldOut: keep } }, { ...shared, logout: keep });
// @ts-expect-error `remove.failed` has no case.
cart.reducer(initial, { ...everyStage, remove: { started: keep, done: (state) => state } });
// @ts-expect-error A misspelt own case, although a shared case covers the stage.
cart.reducer(initial, { ...everyStage, remove: { dnoe: (state) => state } }, shared);
// @ts-expect-error A misspelt shared case.
cart.reducer(initial, everyStage, { abortd: (state) => state });
// @ts-expect-error A misspelt routine.
cart.reducer(initial, { ...everyStage, remvoe: {} });
// @ts-expect-error `undefined` is no case.
cart.reducer(initial, { add: { soldOut: undefined }, logout: keep }, shared);
// @ts-expect-error Nor is it a shared case.
cart.reducer(initial, { logout: keep }, { ...shared, soldOut: undefined });
// @ts-expect-error One case for a whole routine.
cart.reducer(initial, { ...everyStage, remove: keep }, shared);
// @ts-expect-error One state for a whole routine.
cart.reducer(initial, { ...everyStage, remove: initial }, shared);
// @ts-expect-error A reducer has no DEFAULT.
cart.reducer(initial, { ...everyStage, DEFAULT: keep });
// @ts-expect-error A case returns the state.
cart.reducer(initial, { ...everyStage, remove: { done: () => 1 } }, shared);
// @ts-expect-error So does a shared case.
cart.reducer(initial, { logout: keep }, { ...shared, soldOut: () => 1 });
// @ts-expect-error No cases at all.
cart.reducer(initial, {});

// With a written type argument, every stage needs its own case.
expectType<StateReducer<Cart | null>>(
  Switch.Dict({ remove }).reducer<Cart | null>(null, {
    remove: {
      started: null,
      done: (state, { result }) => (expectType<boolean>(result), state),
      failed: null,
    },
  }),
);
// @ts-expect-error `add.soldOut` has no case.
cart.reducer<Cart>(initial, { ...everyStage, add: shared });
// @ts-expect-error Shared cases need inference.
cart.reducer<Cart>(initial, { add: { soldOut: keep }, logout: keep }, shared);

// The call form takes the dictionary's actions, or with DEFAULT any value.
const words = { started: 'Wait', done: 'Done', failed: 'Sorry' };
const describe = cart(
  { add: { soldOut: ({ params }) => params }, logout: 'Bye' },
  { ...words, started: (params) => (expectType<string | number>(params), 'Wait') },
);
expectType<string>(describe(add.async.started('pear')));
// @ts-expect-error There is no DEFAULT.
describe(1);
expectType<(value: unknown) => string>(cart({ add: { soldOut: '' }, logout: '', DEFAULT: () => '' }, words));
expectType<(value: unknown) => string | null>(
  Switch.Dict({ remove })<string | null>({ remove: words, DEFAULT: null }),
);
expectType<string | null>(Switch.Dict({ remove })<string | null>({ remove: words })(remove.async.started(1)));
// @ts-expect-error DEFAULT stands for no stage.
cart({ logout: '', DEFAULT: '' }, words);

expectType<(value: unknown) => number>(
  cart.partial(
    { add: { started: (name) => name.length }, DEFAULT: 0 },
    { started: (id) => (expectType<number>(id), id) },
  ),
);
// @ts-expect-error `partial` needs DEFAULT.
cart.partial({ add: { done: 1 } });
// @ts-expect-error A misspelt case.
cart.partial({ add: { done: 1, faild: 2 }, DEFAULT: 0 });

declare const value: unknown;
if (cart.has(value)) expectAssignable<{ type: string }>(value);

reducerWithInitialState(initial)
  .withHandling(
    cart.cases(
      { add: { soldOut: (state) => (expectType<Cart>(state), state) }, logout: initial },
      { ...shared, started: (state, params) => (expectType<string | number>(params), state) },
    ),
  )
  .case(create('Other'), keep);
// @ts-expect-error `add.soldOut` has no case.
reducerWithInitialState(initial).withHandling(cart.cases({ logout: keep }, shared));

// An entry may be a routine's switch, its stages, or typescript-fsa's creators. A `where` may come before it.
const user = createRoutine('USER').withTypes<number, string>();
const forms = Switch.Dict({
  gone: where(remove.async.done, { result: true }),
  bySwitch: remove.switch,
  byStages: add.stages,
  plain: create.async<boolean, Date>('Plain'),
  named: user.switch,
  bound: bindThunkAction(createRoutine('BOUND').withTypes<bigint, string>(), () => ''),
  bare: user,
  inline: create<symbol>('Inline'),
});
forms.reducer(
  initial,
  {
    gone: (state, { result }) => (expectType<true>(result), state),
    byStages: { soldOut: keep, aborted: (state, payload) => (expectType<AddFailed>(payload), state) },
    named: { SUCCESS: (state, name) => (expectType<string>(name), state) },
    bare: (state, id) => (expectType<number>(id), state),
    inline: (state, payload) => (expectType<symbol>(payload), state),
  },
  {
    ...shared,
    started: (state, params) => (expectType<string | number | boolean>(params), state),
    TRIGGER: (state, params) => (expectType<number | bigint>(params), state),
    REQUEST: keep,
    SUCCESS: keep,
    FAILURE: keep,
  },
);
// @ts-expect-error Cases nest only one level deep.
Switch.Dict({ cart });
// @ts-expect-error `withTypes` takes no routines.
Switch.withTypes<{ type: string }>().Dict({ add });

// A reducer that is written inside a store keeps the state's type.
const store = configureStore({
  reducer: { cart: cart.reducer(initial, { add: { soldOut: (state) => state }, logout: initial }, shared) },
});
expectType<Cart>(store.getState().cart);

// A helper may be generic in the state, or in a routine's types.
export const resetting = <State>(start: State) =>
  cart.reducer(
    start,
    { add: { soldOut: (state) => state }, logout: start },
    { started: (state) => state, done: (state) => state, failed: (state) => state },
  );
export const lastResult = <Params, Result>(type: string, worker: () => Result) =>
  Switch.Dict({ load: createAsync<Params, Result>(type, worker) }).reducer(
    null as Result | null,
    { load: { done: (_state, { result }) => result } },
    { started: (state) => state, failed: null },
  );

// A dictionary without routines is a plain Matcher, also in a generic helper and as a callback.
expectType<Matcher<{ readonly logout: typeof logout }>>(Switch.Dict({ logout }));
expectType<Matcher<{ logout: typeof logout }>[]>([{ logout }].map(Switch.Dict));
const entriesOf = <Entries>(matcher: Matcher<Entries>) => matcher['~entries'];
export function dictionary<Entries extends Record<string, ActionPattern>>(
  entries: Entries,
): Matcher<Entries> {
  expectAssignable<Entries | undefined>(entriesOf(Switch.Dict(entries)));
  Switch.Dict(entries).has(1);
  return Switch.Dict(entries);
}

// addCases infers the state from the builder, and a case may change its draft.
createSlice({
  name: 'cart',
  initialState: initial,
  reducers: {},
  extraReducers: (builder) => {
    const returned = addCases(
      builder,
      cart,
      {
        add: {
          done: (state, { result }) => {
            expectType<string[]>(result);
            state.items = result;
          },
          soldOut: (state) => state,
        },
        logout: initial,
      },
      {
        started: (state, params) => {
          expectType<string | number>(params);
          state.busy = true;
        },
        done: (state, { result }) => expectType<boolean>(result),
        failed: keep,
      },
    );
    expectType<typeof builder>(returned);
  },
});
createReducer(initial, (builder) => {
  addCases(builder, remove.switch, { ...shared, started: (_state, id) => expectType<number>(id) });
  addCases(builder, Switch.Dict({ logout, any: { payload: P.number } }), {
    logout: keep,
    any: (_state, { payload }) => expectType<number>(payload),
  });
  const typed = Switch.withTypes<{ type: 'up'; by: number } | { type: 'clear' }>().Dict({
    up: { type: 'up' },
  });
  addCases(builder, typed, { up: (_state, { by }) => expectType<number>(by) });
  // @ts-expect-error `up` has no case.
  addCases(builder, typed, {});
  // @ts-expect-error `add.soldOut` has no case.
  addCases(builder, cart, { logout: (state) => state }, shared);
  // @ts-expect-error `failed` has no case.
  addCases(builder, remove.switch, { started: (state) => state, done: keep });
  // @ts-expect-error A matcher without routines has no shared cases.
  addCases(builder, remove.switch, { started: keep, done: keep }, { failed: keep });
  // @ts-expect-error A misspelt case.
  addCases(builder, cart, { ...everyStage, remove: { dnoe: keep } }, shared);
  // @ts-expect-error A case returns the state, or nothing.
  addCases(builder, cart, { ...everyStage, logout: () => 1 });
  // @ts-expect-error A routine is no matcher.
  addCases(builder, remove, shared);
});

// A case may be one member of a state that is a union.
declare const step: { step: 'cart' } | { step: 'paying'; id: number } | { step: 'error'; text: string };
createReducer(step, (builder) => {
  addCases(builder, Switch.Dict({ logout }), { logout: { step: 'error', text: '' } });
  addCases(
    builder,
    Switch.Dict({ remove }),
    { remove: { done: { step: 'cart' } } },
    { started: { step: 'paying', id: 1 }, failed: () => ({ step: 'error', text: '' }) },
  );
});

declare const flag: boolean;
// @ts-expect-error `add.soldOut` may have no case.
cart.reducer(initial, { add: flag ? { done: keep, soldOut: keep } : { done: keep }, logout: keep }, shared);

// Patterns that only look like routines stay patterns.
declare const anything: any;
Switch.Dict({
  flags: { has: 1, partial: true },
  toggle: { switch: anything },
  times: { started: anything, done: anything, failed: anything },
})({ flags: 1, toggle: 2, times: 3 });

// A wrapper of `where` gets its parameters' types from it.
export const spied: typeof where = (creator, pattern) => where(creator, pattern);
