// The store: the list of books, and a line that tells the reader how the last request to borrow one ended.
import { configureStore } from '@reduxjs/toolkit';
import createClient from 'openapi-fetch';
import { asyncReducer } from 'typescript-fsa-routines';
import { borrowBook, listBooks } from './routines.js';
import type { paths } from './schema.js';

// Every case but `aborted` must be here, and each `error.body` has the type that the document gives its status.
const notice = borrowBook.switch.reducer('', {
  started: 'Asking…',
  done: (_notice, { result }) => `You have borrowed ${result.title}`,
  noSuchBook: 'The library has no such book',
  onLoan: (_notice, { error }) => `It is back in ${error.body.backInDays} days`,
  badLength: (_notice, { error }) => `A loan lasts from 1 to ${error.body.maxDays} days`,
  unexpected: (_notice, { error }) => `The library is out of order (${error.status})`,
  network: 'The library cannot be reached',
  failed: (_notice, { error }) => error.message,
  aborted: '',
});

export const createStore = (baseUrl: string) =>
  configureStore({
    reducer: { books: asyncReducer(listBooks), notice },
    middleware: (getDefault) => getDefault({ thunk: { extraArgument: createClient<paths>({ baseUrl }) } }),
  });
