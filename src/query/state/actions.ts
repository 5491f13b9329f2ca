import type { Step } from '../../actions/step.js';
import { checkCalled } from '../../checks/arguments.js';
import type { Pages } from './entry.js';

/** What the types of a query's actions begin with. The rest says what happened. */
export const PREFIX = 'typescript-fsa-routines/query/';
export const INVALIDATED = 'typescript-fsa-routines/query/invalidated';
export const REMOVED = 'typescript-fsa-routines/query/removed';

/** What an action does to an entry. It carries data, never a callback's arguments, so any process can replay it. */
export interface Patch {
  /** A step of the entry's request. */
  readonly step?: Step | undefined;
  /** The confirmed data, if something other than that step has changed it. */
  readonly data?: unknown;
  /** The data with the pending changes applied, if there are any. */
  readonly draft?: unknown;
  readonly confirmed?: unknown;
  readonly loadedAt?: number | undefined;
  /** Without it, the entry stays as stale as it was. */
  readonly stale?: boolean | undefined;
  /** Without it, the entry keeps the pages that it has. */
  readonly pages?: Pages | undefined;
  /** The keys of other entries, which have expired. */
  readonly dropped?: readonly string[] | undefined;
}

/** A patch, and the key of its entry. */
export type KeyedPatch = Patch & { readonly key: string };

/** The action that `invalidate` makes. */
export type InvalidateAction = {
  type: 'typescript-fsa-routines/query/invalidated';
  payload: { query: string; key?: string; part?: string };
};

/** The action that `invalidateAll` makes. */
export type InvalidateAllAction = { type: 'typescript-fsa-routines/query/invalidated'; payload: {} };

/** The action that `remove` makes. */
export type RemoveAction = {
  type: 'typescript-fsa-routines/query/removed';
  payload: { query: string; key?: string; part?: string };
};

/**
 * An action that puts every entry of every query out of date, as after a login.
 * @example dispatch(invalidateAll());
 */
export function invalidateAll(): InvalidateAllAction;
export function invalidateAll(stray?: unknown): InvalidateAllAction {
  checkCalled(stray, 'invalidateAll');
  return { type: INVALIDATED, payload: {} };
}
