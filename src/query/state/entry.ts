import { IDLE, type Slot } from '../../state/fold.js';

/** What the state holds for one key of a query. */
export interface Entry {
  readonly entryKey: string;
  /** The status of the entry's requests, with the data that the server has confirmed. */
  readonly state: Slot;
  /** `state` with the pending optimistic updates applied. It is present only while there are any. */
  readonly shown?: Slot | undefined;
  /**
   * Present only while a write has succeeded but an earlier write is still pending. Writes are folded into `state` in
   * order, so `state.data` lacks the later write. This is the data with it.
   */
  readonly confirmed?: unknown;
  /** When the data was loaded. It is removed when the data may be out of date, as after an invalidation. */
  readonly loadedAt?: number | undefined;
  /** True if an invalidation, or a write that needs a reload, has come since the entry's last reload began. */
  readonly stale?: true | undefined;
  readonly pages?: Pages | undefined;
}

/** How many pages an entry's data holds, and the cursor of the next, if there is one. */
export interface Pages {
  readonly count: number;
  readonly next?: unknown;
  /** Set by `invalidateAll`, after which the server may answer for another user. No page is added until a reload lands. */
  readonly closed?: true;
}

/** The state that the app sees for an entry, optimistic updates included. */
export const shownBy = (entry: Entry | undefined): Slot => entry?.shown ?? entry?.state ?? IDLE;

/** An entry's data with every write that has succeeded, and none that is pending. */
export const confirmedBy = (entry: Entry | undefined): unknown =>
  entry?.confirmed === undefined ? entry?.state.data : entry.confirmed;

/** Whether the entry has been loaded. A routine may return `undefined`, and then only the status shows it. */
export const hasLoaded = (state: Slot): boolean =>
  state.data !== undefined || (state.status === 'pending' ? state.settled : state.status) === 'done';

/** Returns `before` if `state` has the same status, data and error, so that components do not render again. */
export const keepSame = (before: Slot | undefined, state: Slot): Slot =>
  before?.status === state.status &&
  Object.is(before.data, state.data) &&
  Object.is(before.error, state.error)
    ? before
    : state;

/**
 * Whether an entry's data can be used without a request. A load time in the future comes from another machine's clock,
 * and is treated as if it were equally far in the past.
 */
export const isFresh = (entry: Entry | undefined, freshFor: number, since = entry?.loadedAt): boolean =>
  since !== undefined &&
  shownBy(entry).status !== 'failed' &&
  !entry?.shown &&
  Math.abs(Date.now() - since) < freshFor;

/** Whether an entry has the cursor of a next page. */
export const hasNextPage = (entry: Entry | undefined): boolean => entry?.pages?.next !== undefined;

/**
 * Whether `more` should make a request. After a failed request it should, even with no cursor, since the list may have
 * grown since its last page was loaded.
 */
export const mayHaveMore = (entry: Entry | undefined): boolean =>
  hasNextPage(entry) || entry?.state.status === 'failed';
