import type { ThunkDispatch } from 'redux-thunk';
import type { AnyAction } from 'typescript-fsa';
import { checkFunction } from '../checks/arguments.js';
import { picker, type ActionMatcher, type PickedAction, type PickedPayload } from '../match/picker.js';
import type { DefaultRootState } from '../run/root-state.js';
import type { StoreThunk } from '../run/store-thunk.js';
import { subscription } from './subscription.js';
import { checkOwnArguments } from './uncalled.js';

/** A listener's second argument. Annotate with it to type the state, or augment `DefaultRootState`. */
export interface ListenerContext<State = DefaultRootState, Action = { type: string }> {
  /** The action that matched. */
  readonly action: Action;
  /** The store's `dispatch`. It takes any routine, since a listener cannot know the store's extra argument. */
  readonly dispatch: ThunkDispatch<State, unknown, AnyAction> &
    (<Return>(thunk: (...args: never) => Return) => Return);
  /** The store's `getState`. */
  readonly getState: () => State;
}

/**
 * A thunk that adds a listener. `listener` is called for each action that `matcher` matches, after the
 * reducers have had the action. Dispatching the thunk returns a function that removes the listener. If a
 * listener throws, the error is logged, and the dispatch and the other listeners go on.
 * @example const stop = store.dispatch(listen(login.async.done, ({ result }) => remember(result.token)));
 */
export function listen<Picker extends ActionMatcher, State = DefaultRootState>(
  matcher: Picker,
  listener: (
    payload: PickedPayload<Picker>,
    context: ListenerContext<State, PickedAction<Picker>>,
  ) => unknown,
): StoreThunk<() => void, State>;
export function listen(
  ...args: [matcher: unknown, listener: (payload: never, context: never) => unknown]
): unknown {
  checkOwnArguments(args, 'listen');
  const [matcher, listener] = args;
  const pick = picker(matcher, 'listen');
  checkFunction(listener, 'listen listener');
  return subscription('listen', ({ dispatch, getState }) => (action) => {
    const picked = pick(action);
    return picked && listener(picked.payload as never, { action, dispatch, getState } as never);
  });
}
