import { actionCreatorFactory as original, type Meta } from 'typescript-fsa';
import type { AsyncStages, Stage } from './stages.js';

/** Makes action creators under one prefix. `actionCreatorFactory` returns it. */
export interface CreateAction {
  /** Makes an action creator whose type is the prefix followed by `type`. */
  <Payload = void>(
    type: string,
    commonMeta?: Meta,
    isError?: boolean | ((payload: Payload) => boolean),
  ): Stage<Payload>;
  /** Makes `started`, `done` and `failed` action creators with no worker, as typescript-fsa's `create.async` does. */
  async<Params, Result, Err = {}>(type: string, commonMeta?: Meta): AsyncStages<Params, Result, Err>;
}

/**
 * typescript-fsa's own function, typed so that the `dispatch` of Redux 5 takes its actions.
 * @example
 * const logout = actionCreatorFactory('app')('Logout');
 * store.dispatch(logout());
 */
export const actionCreatorFactory = original as (
  prefix?: string | null,
  defaultIsError?: Parameters<typeof original>[1],
) => CreateAction;
