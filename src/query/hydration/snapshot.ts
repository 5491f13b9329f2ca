import { checkCalled } from '../../checks/arguments.js';
import { demand } from '../../checks/demand.js';
import type { Send } from '../../run/records.js';
import { runsOf } from '../../run/store.js';
import type { StoreThunk } from '../../run/store-thunk.js';
import { defined } from '../../values/fields.js';
import { isEqual } from '../../values/keep-equal.js';
import { queriesOf } from '../cache/caches.js';
import { mountedQueries } from '../cache/mounted.js';
import { confirmedBy, hasAnswer, type Entry, type Pages } from '../state/entry.js';
import { entriesOf } from '../state/table.js';

/** What `dehydrate` gives and `<Hydrate>` takes. It is JSON-safe if the data is. */
export interface Snapshot {
  /** Tells it from every other snapshot, also after a trip through JSON. */
  readonly id: string;
  /** When its making began, by its maker's clock: when the oldest of its data was asked for. */
  readonly madeAt: number;
  readonly entries: readonly SnapshotEntry[];
}

/** The confirmed data of one entry. */
export interface SnapshotEntry {
  readonly query: string;
  readonly key: string;
  readonly data?: unknown;
  /** When the data came. It is left out if the data was stale, or had a write pending. */
  readonly loadedAt?: number | undefined;
  readonly pages?: Pages | undefined;
}

const randomText = (): string => Math.random().toString(36).slice(2);

/**
 * A thunk that gives a snapshot of the confirmed data of the store's queries, for `<Hydrate>`.
 * @example <Hydrate snapshot={store.dispatch(dehydrate())}><Post id={id} /></Hydrate>
 */
export function dehydrate(): StoreThunk<Snapshot>;
export function dehydrate(stray?: unknown): StoreThunk<Snapshot> {
  checkCalled(stray, 'dehydrate');
  return (dispatch, getState) => {
    const { caches } = queriesOf(runsOf(dispatch, getState));
    const entries = mountedQueries({ dispatch: dispatch as Send, getState }).flatMap(
      ([{ name }, { table }]) =>
        entriesOf(table)
          .filter(({ state }) => hasAnswer(state))
          .map((entry) => toSnapshotEntry(name, entry)),
    );
    // A slow answer is for whoever was logged in when it was asked for.
    const madeAt = entries.reduce(
      (time, { query, key }) => Math.min(time, caches.get(query)?.find(key)?.requestedAt ?? time),
      Date.now(),
    );
    return { id: randomText() + randomText(), madeAt, entries };
  };
}

function toSnapshotEntry(query: string, entry: Entry): SnapshotEntry {
  const { entryKey: key, shown, loadedAt, pages } = entry;
  return defined({ query, key, data: confirmedBy(entry), loadedAt: shown ? undefined : loadedAt, pages });
}

/** The time of a snapshot's entry: its data is known to be no older. Data that was stale on the server has none. */
export const timeOf = ({ madeAt }: Snapshot, { loadedAt }: SnapshotEntry): number | undefined =>
  loadedAt === undefined ? undefined : Math.min(madeAt, loadedAt);

/** The latest time that the server's clock is known to have shown. */
export const latestTimeOf = ({ madeAt, entries }: Snapshot): number =>
  entries.reduce((latest, { loadedAt = latest }) => Math.max(latest, loadedAt), madeAt);

/** The `loadedAt` that an entry gets in the store. Data from a clock that is ahead counts as loaded now. */
export const ageOf = ({ loadedAt }: SnapshotEntry): number | undefined =>
  loadedAt && Math.min(loadedAt, Date.now());

/** Whether an entry of the store has the data of a snapshot's entry, in as many pages. */
export const isSameData = (entry: Entry | undefined, { data, pages }: SnapshotEntry): boolean =>
  !!entry && entry.pages?.count === pages?.count && isEqual(entry.state.data, data);

/** Refuses a value that is no snapshot. The usual slips are the thunk itself, and the store's state. */
export function demandSnapshot(value: unknown): asserts value is Snapshot {
  const { id, madeAt, entries } = Object(value) as Partial<Snapshot>;
  const fits =
    typeof id === 'string' && Number.isFinite(madeAt) && Array.isArray(entries) && entries.every(isEntry);
  demand(fits, 'Hydrate', 'a snapshot, as store.dispatch(dehydrate()) gives', value);
}

function isEntry(value: unknown): boolean {
  const { query, key, loadedAt = 0, pages = { count: 1 } } = Object(value) as Partial<SnapshotEntry>;
  return (
    typeof query === 'string' &&
    typeof key === 'string' &&
    key !== '' &&
    Number.isFinite(loadedAt) &&
    pages?.count >= 1
  );
}
