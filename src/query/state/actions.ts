import type { Step } from '../../actions/step.js';
import { checkCalled } from '../../checks/arguments.js';
import type { Pages } from './entry.js';

/** What the types of a query's actions begin with. The rest says what happened. */
export const PREFIX = 'typescript-fsa-routines/query/';
export const INVALIDATED = 'typescript-fsa-routines/query/invalidated';
export const REMOVED = 'typescript-fsa-routines/query/removed';

/** What an action does to an entry. It carries data, never a callback's arguments, so any process can replay it. */
export interface Patch {
  /** The start or the end of the entry's request, if the action reports one. */
  readonly step?: Step | undefined;
  /** The new confirmed data, if something other than `step` has changed it, such as `update`. */
  readonly data?: unknown;
  /** The data with the pending optimistic updates applied, if there are any. */
  readonly draft?: unknown;
  /** The new value of `Entry.confirmed`. */
  readonly confirmed?: unknown;
  readonly loadedAt?: number | undefined;
  /** Whether the entry is now stale. If this is left out, that does not change. */
  readonly stale?: boolean | undefined;
  /** The new page count and next cursor. If this is left out, they do not change. */
  readonly pages?: Pages | undefined;
  /** The keys of other entries that have expired, and are removed by the same action. */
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
 * Makes an action that marks every entry of every query as stale, for example after a login.
 * @example dispatch(invalidateAll());
 */
export function invalidateAll(): InvalidateAllAction;
export function invalidateAll(stray?: unknown): InvalidateAllAction {
  checkCalled(stray, 'invalidateAll');
  return { type: INVALIDATED, payload: {} };
}
