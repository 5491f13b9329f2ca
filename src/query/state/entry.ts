import { IDLE, type Slot } from '../../state/fold.js';

/** What the state holds for one key of a query. */
export interface Entry {
  readonly entryKey: string;
  /** Where its requests stand, with the data that the server has confirmed. */
  readonly state: Slot;
  /** The same with the pending changes applied, while there are any. */
  readonly shown?: Slot | undefined;
  /** The confirmed data with the writes that have succeeded, while an earlier one is still pending. */
  readonly confirmed?: unknown;
  /** When its data came, unless something has since put that in doubt. */
  readonly loadedAt?: number | undefined;
  /** It has been invalidated, or written to, since its last request began. */
  readonly stale?: true | undefined;
  readonly pages?: Pages | undefined;
}

/** How many pages an entry's data holds, and the cursor of the next, if there is one. */
export interface Pages {
  readonly count: number;
  readonly next?: unknown;
}

/** What an entry shows. */
export const shownBy = (entry: Entry | undefined): Slot => entry?.shown ?? entry?.state ?? IDLE;

/** An entry's data with every write that has succeeded, and none that is pending. */
export const confirmedBy = (entry: Entry | undefined): unknown =>
  entry?.confirmed === undefined ? entry?.state.data : entry.confirmed;

/** Whether there has been an answer. A routine may answer with `undefined`, and then only the status tells. */
export const hasAnswer = (state: Slot): boolean =>
  state.data !== undefined || (state.status === 'pending' ? state.settled : state.status) === 'done';

/** Gives `before` in place of a state that shows the same, so that its readers have nothing to render. */
export const keepSame = (before: Slot | undefined, state: Slot): Slot =>
  before?.status === state.status &&
  Object.is(before.data, state.data) &&
  Object.is(before.error, state.error)
    ? before
    : state;

/** Whether an entry is fresh. A time that lies ahead is another clock's, and counts as an age of the same size. */
export const isFresh = (entry: Entry | undefined, freshFor: number, since = entry?.loadedAt): boolean =>
  since !== undefined &&
  shownBy(entry).status !== 'failed' &&
  !entry?.shown &&
  Math.abs(Date.now() - since) < freshFor;

/** Whether an entry has the cursor of a next page. */
export const hasNextPage = (entry: Entry | undefined): boolean => entry?.pages?.next !== undefined;

/** Whether to ask for a next page. After a failure, it is no longer known that the last page is the last. */
export const mayHaveMore = (entry: Entry | undefined): boolean =>
  hasNextPage(entry) || entry?.state.status === 'failed';
