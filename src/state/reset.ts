import { rolesOf } from '../actions/roles.js';
import type { Lifecycle } from '../actions/stages.js';
import { checkCalled } from '../checks/arguments.js';
import { demand } from '../checks/demand.js';
import type { LooseAction } from '../match/action-pattern.js';

const RESET = 'typescript-fsa-routines/reset';

/** The type of the action that `resetAll` dispatches. */
export const RESET_ALL = 'typescript-fsa-routines/resetAll';

/** The action that `reset` makes. */
export type ResetAction = {
  type: 'typescript-fsa-routines/reset';
  payload: { routine: string; key?: string | number };
};

/** Any routine, whatever its params, result and error, or the routine's type as a string. */
export type LifecycleOrType = Lifecycle<any, any, any> | string;

/** Gives a routine's type. The routine may itself be given as that string. */
export const typeOf = (routine: unknown, place: string): string =>
  typeof routine === 'string' ? routine : rolesOf(routine, place).type;

/** Whether a value can be a key of a `keyedReducer`: a string or a finite number. */
export const isKey = (key: unknown): key is string | number =>
  typeof key === 'string' || Number.isFinite(key);

/** Throws unless a key is a string or a finite number. */
export function demandKey(key: unknown, place: string): asserts key is string | number {
  demand(isKey(key), place, 'the key to be a string or a number', key);
}

/**
 * Makes the action that clears a routine's state in the ready-made reducers or, with a key, that key's
 * state in its `keyedReducer`. It does not abort runs.
 * @example store.dispatch(reset(fetchUser, 7));
 */
export function reset(routine: LifecycleOrType, key?: string | number): ResetAction {
  checkCalled(key, 'reset');
  if (key !== undefined) demandKey(key, 'reset');
  return { type: RESET, payload: { routine: typeOf(routine, 'reset'), ...(key !== undefined && { key }) } };
}

/** Reads what an action resets, if it is a reset. */
export const resetOf = (action: LooseAction): ResetAction['payload'] | undefined =>
  action.type === RESET ? (action as ResetAction).payload : undefined;
