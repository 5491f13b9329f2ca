import type { ThunkAction } from 'redux-thunk';
import { actionCreatorFactory, asyncFactory, serializeError } from 'typescript-fsa-routines';
import type { Api } from './api.js';

/** Each file makes its own. A shared factory would outlive a hot reload, and refuse the file's types as duplicates. */
export function factories(prefix: string) {
  const create = actionCreatorFactory(prefix);
  return { create, createAsync: asyncFactory<unknown, Api>(create).mapError(serializeError) };
}

export type Thunk<Result = void> = ThunkAction<Result, unknown, Api, { type: string }>;
