import { useDispatch, useSelector } from 'react-redux';
import { applyMiddleware, legacy_createStore as createStore } from 'redux';
import { withExtraArgument, type ThunkDispatch } from 'redux-thunk';
import { revive } from 'typescript-fsa-routines';
import { createApi, type Api } from './api.js';
import { reducer } from './reducer.js';
import { account, savedList } from './shared.js';

type State = ReturnType<typeof reducer>;

/** Gives the state that a reload or a second tab begins with: the user, and that user's list without the unsent ticks. */
function savedState(): Partial<State> {
  const [name, list] = [account.get()?.name, savedList.get()];
  if (name === undefined) return {};
  return {
    user: { status: 'done', data: { name } },
    ...(list?.name === name && { list: revive(list.state as State['list']) }),
  };
}

const api: Api = createApi(() => store.getState().network);
export const store = createStore(reducer, savedState(), applyMiddleware(withExtraArgument(api)));

let lastList = store.getState().list;
store.subscribe(() => {
  const { list, user } = store.getState();
  if (list !== lastList) savedList.set(user.data ? { name: user.data.name, state: list } : null);
  lastList = list;
});

// When another tab logs in or out, this one starts again as that user.
addEventListener('storage', () => {
  if (account.get()?.name !== store.getState().user.data?.name) location.reload();
});

import.meta.hot?.accept('./reducer.js', (next) => next && store.replaceReducer(next.reducer));

export const useAppDispatch = useDispatch.withTypes<ThunkDispatch<State, Api, { type: string }>>();
export const useAppSelector = useSelector.withTypes<State>();
