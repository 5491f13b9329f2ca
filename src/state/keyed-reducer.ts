import type { FailureSet, NamesFailures } from '../actions/failure-types.js';
import { NAMED, rolesOf } from '../actions/roles.js';
import type { Lifecycle } from '../actions/stages.js';
import { check } from '../checks/arguments.js';
import type { LooseAction } from '../match/action-pattern.js';
import type { StateReducer } from '../match/matcher-types.js';
import type { AsyncState, StoredError } from './async-state.js';
import type { StateWithFailures } from './failure-state.js';
import { clear, fold, IDLE } from './fold.js';
import { demandKey, isKey } from './reset.js';
import { demandSlots, NO_SLOTS, slotAt, updateSlot, updateSlots, type Slots } from './slots.js';
import { track, type AsyncReducerOptions, type Event, type UntypedMerge } from './tracking.js';

/** A routine's state for each key. Read it with the reducer's `select`. */
export type KeyedState<Data, Err> = { readonly [key: string]: AsyncState<Data, Err> | undefined };

/** The options of `keyedReducer`. */
export interface KeyedReducerOptions<Params, Result, Data> extends AsyncReducerOptions<Params, Result, Data> {
  /** Finds the key of a run from its params, as its actions carry them. */
  readonly key: (params: Params) => string | number;
}

/** A reducer of `KeyedState`, with its selector. */
export type KeyedReducer<Data, Err> = StateReducer<KeyedState<Data, Err>> & {
  /** Reads the state of one key. A key that has none is `'idle'`. */
  readonly select: (state: KeyedState<Data, Err>, key: string | number) => AsyncState<Data, Err>;
};

/** A `KeyedReducer` for a routine with named failures. `Slot` is the state of one key. */
export type KeyedReducerWithFailures<Slot> = StateReducer<{ readonly [key: string]: Slot | undefined }> & {
  /** Reads the state of one key. A key that has none is `'idle'`. */
  readonly select: (state: { readonly [key: string]: Slot | undefined }, key: string | number) => Slot;
};

/** What `keyedReducer` returns. */
export type KeyedReducerOf<Data, Err, Failures> = [keyof Failures] extends [never]
  ? KeyedReducer<Data, StoredError<Err>>
  : KeyedReducerWithFailures<StateWithFailures<Data, Err, Failures>>;

/**
 * Makes a reducer that tracks a routine's `status`, `data` and `error` separately for each key, such as a user's id.
 * @example
 * const users = keyedReducer(fetchUser, { key: (id) => id });
 * users.select(store.getState().users, 7).status;
 */
export function keyedReducer<Params, Result, Err, Names extends FailureSet<unknown> = FailureSet>(
  routine: Lifecycle<Params, Result, Err> & NamesFailures<Names>,
  options: KeyedReducerOptions<NoInfer<Params>, NoInfer<Result>, NoInfer<Result>>,
): KeyedReducerOf<Result, Err, Names['~shapes']>;
/** Makes a reducer that tracks each key, with a `merge` that keeps a list of the results, such as `merge.concat`. */
export function keyedReducer<Params, Result, Err, Names extends FailureSet<unknown> = FailureSet>(
  routine: Lifecycle<Params, Result, Err> & NamesFailures<Names>,
  options: KeyedReducerOptions<NoInfer<Params>, NoInfer<Result>, NoInfer<Result>[]>,
): KeyedReducerOf<Result[], Err, Names['~shapes']>;
/** Makes a reducer that tracks each key, with a `merge` that turns the results into data of another type. */
export function keyedReducer<Params, Result, Err, Data, Names extends FailureSet<unknown> = FailureSet>(
  routine: Lifecycle<Params, Result, Err> & NamesFailures<Names>,
  options: KeyedReducerOptions<NoInfer<Params>, NoInfer<Result>, Data>,
): KeyedReducerOf<Data, Err, Names['~shapes']>;
/**
 * No call fits this overload. The compiler reports the last overload when none fits, so this one says how to fix a
 * `merge`.
 */
export function keyedReducer<Params, Result, Err, Data, Names extends FailureSet<unknown> = FailureSet>(
  routine: Lifecycle<Params, Result, Err> & NamesFailures<Names>,
  options: Omit<KeyedReducerOptions<NoInfer<Params>, Result, Data>, 'merge'> & UntypedMerge,
): KeyedReducerOf<Data, Err, Names['~shapes']>;
export function keyedReducer(routine: unknown, options: { key?: (params: never) => unknown } = {}): unknown {
  const { read, merge } = track(routine, options as object, 'keyedReducer');
  const { key } = options;
  check(typeof key === 'function', 'keyedReducer', 'key to be a function of the params', key);
  const { type, [NAMED]: named } = rolesOf(routine, 'keyedReducer');

  const apply = (slots: Slots, event: Event): Slots => {
    if (event.kind === 'reset') {
      return event.key === undefined ? updateSlots(slots, clear) : updateSlot(slots, event.key, clear);
    }
    const isBare = named && event.kind !== 'started' && event.params === undefined;
    if (isBare && !awaitsBareEnding(slots, key)) return slots;
    const id = key(event.params as never);
    demandKey(id, `keyedReducer of ${type}`);
    return updateSlot(slots, id, (slot) => fold(slot, event, merge));
  };

  const reducer = (slots: Slots = NO_SLOTS, action: LooseAction): Slots => read(action).reduce(apply, slots);

  function select(slots: Slots, id: string | number): unknown {
    demandSlots(slots, 'select', `the keyedReducer of ${type}`);
    const slot = slotAt(slots, id);
    return slot.status === 'idle' ? IDLE : slot;
  }

  return Object.assign(reducer, { select });
}

/**
 * Whether a run that was started with no params is in flight. If there is no such run, an ending action with no params
 * was dispatched by hand. That action does not say which key it is for, so the reducer ignores it. The user's `key`
 * function need not handle `undefined`, which is why an error from it is caught.
 */
function awaitsBareEnding(slots: Slots, key: (params: never) => unknown): boolean {
  try {
    const id = key(undefined as never);
    return isKey(id) && 'running' in slotAt(slots, id);
  } catch {
    return false;
  }
}
