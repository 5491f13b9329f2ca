import { asyncReducer, leading, resetAll } from 'typescript-fsa-routines';
import type { Credentials } from './api.js';
import { factories, type Thunk } from './create.js';

const { create, createAsync } = factories('session');

export const login = createAsync('Login', (credentials: Credentials, _dispatch, _getState, api, { signal }) =>
  api.login(credentials, signal),
)
  .mapParams(({ name }) => ({ name })) // The password stays out of the actions.
  .with(leading()); // A double click logs in once.

export const loggedOut = create('LoggedOut');

export const logout = (): Thunk => (dispatch, _getState, api) => {
  dispatch(resetAll()); // No data or late answer can reach the next user. Unsent saves are kept for this one's return.
  api.logout();
  dispatch(loggedOut()); // For the reducers that are written by hand.
};

export const user = asyncReducer(login);
