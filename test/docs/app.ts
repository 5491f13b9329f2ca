// The app that the samples in the docs import as './app.js'.
import type { ReactNode } from 'react';
import { applyMiddleware, combineReducers, legacy_createStore as createStore } from 'redux';
import { withExtraArgument } from 'redux-thunk';
import { actionCreatorFactory, asyncFactory, listenerMiddleware } from 'typescript-fsa-routines';
import { createQuery, type QueryState } from 'typescript-fsa-routines/query';

export interface User {
  id: number;
  name: string;
}
export interface Credentials {
  name: string;
  password: string;
}
export interface Todo {
  id: number;
  title: string;
}
export interface HttpError {
  status: number;
  message: string;
}
export interface State {
  online: boolean;
}
export interface Api {
  login(credentials: Credentials, signal?: AbortSignal): Promise<User>;
  user(id: number, signal?: AbortSignal): Promise<User>;
  find(text: string, signal?: AbortSignal): Promise<string[]>;
  todos(signal?: AbortSignal): Promise<Todo[]>;
  save(todo: Todo, signal?: AbortSignal): Promise<Todo>;
  remove(id: number): Promise<void>;
}

export declare const api: Api;

export const store = createStore(
  (state: State = { online: true }) => state,
  applyMiddleware(withExtraArgument<State, { type: string }, Api>(api), listenerMiddleware),
);

const create = actionCreatorFactory('app');
const createAsync = asyncFactory<State, Api>(create);

export const logout = create('Logout');
export const login = createAsync<Credentials, User, HttpError>('Login', (credentials) =>
  api.login(credentials),
);
export const fetchUser = createAsync('FetchUser', (id: number) => api.user(id));
export const search = createAsync('Search', (text: string) => api.find(text));
export const loadTodos = createAsync('LoadTodos', () => api.todos());
export const saveTodo = createAsync('SaveTodo', (todo: Todo) => api.save(todo));
export const removeTodo = createAsync('RemoveTodo', (id: number) => api.remove(id));
export const users = createQuery('users', fetchUser);
export const me = createQuery(
  'me',
  createAsync('Me', () => api.user(0)),
);

export const makeStore = (state?: State & { users: QueryState }) =>
  createStore(
    combineReducers({ online: (online: boolean = true) => online, users: users.reducer }),
    state,
    applyMiddleware(withExtraArgument<State, { type: string }, Api>(api)),
  );
export declare function Profile(props: { id: number }): ReactNode;
