import type { FailureSet, NamesFailures } from '../actions/failure-types.js';
import type { Lifecycle } from '../actions/stages.js';
import type { LooseAction } from '../match/action-pattern.js';
import type { StateReducer } from '../match/matcher-types.js';
import type { StateOf } from './failure-state.js';
import { clear, fold, IDLE, type Slot } from './fold.js';
import { track, type AsyncReducerOptions, type Event, type UntypedMerge } from './tracking.js';

/**
 * Makes a reducer that tracks a routine's `status`, `data` and `error`.
 * @example combineReducers({ user: asyncReducer(fetchUser, { resetOn: logout }) })
 */
export function asyncReducer<Params, Result, Err, Names extends FailureSet<unknown> = FailureSet>(
  routine: Lifecycle<Params, Result, Err> & NamesFailures<Names>,
  options?: AsyncReducerOptions<NoInfer<Params>, NoInfer<Result>, NoInfer<Result>>,
): StateReducer<StateOf<Result, Err, Names['~shapes']>>;
/** Makes a reducer that tracks a routine, with a `merge` that keeps a list of the results, such as `merge.concat`. */
export function asyncReducer<Params, Result, Err, Names extends FailureSet<unknown> = FailureSet>(
  routine: Lifecycle<Params, Result, Err> & NamesFailures<Names>,
  options: AsyncReducerOptions<NoInfer<Params>, NoInfer<Result>, NoInfer<Result>[]>,
): StateReducer<StateOf<Result[], Err, Names['~shapes']>>;
/** Makes a reducer that tracks a routine, with a `merge` that turns the results into data of another type. */
export function asyncReducer<Params, Result, Err, Data, Names extends FailureSet<unknown> = FailureSet>(
  routine: Lifecycle<Params, Result, Err> & NamesFailures<Names>,
  options: AsyncReducerOptions<NoInfer<Params>, NoInfer<Result>, Data>,
): StateReducer<StateOf<Data, Err, Names['~shapes']>>;
/**
 * No call fits this overload. The compiler reports the last overload when none fits, so this one says how to fix a
 * `merge`.
 */
export function asyncReducer<Params, Result, Err, Data, Names extends FailureSet<unknown> = FailureSet>(
  routine: Lifecycle<Params, Result, Err> & NamesFailures<Names>,
  options: Omit<AsyncReducerOptions<Params, Result, Data>, 'merge'> & UntypedMerge,
): StateReducer<StateOf<Data, Err, Names['~shapes']>>;
export function asyncReducer(routine: unknown, options: object = {}): unknown {
  const { read, merge } = track(routine, options, 'asyncReducer');
  function apply(slot: Slot, event: Event): Slot {
    if (event.kind !== 'reset') return fold(slot, event, merge);
    return event.key === undefined ? clear(slot) : slot;
  }
  return (slot: Slot = IDLE, action: LooseAction): Slot => read(action).reduce(apply, slot);
}
