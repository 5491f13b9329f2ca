import { checkCalled } from '../../checks/arguments.js';
import { demand } from '../../checks/demand.js';
import type { Send } from '../../run/records.js';
import { runsOf } from '../../run/store.js';
import type { StoreThunk } from '../../run/store-thunk.js';
import { defined } from '../../values/fields.js';
import { isEqual } from '../../values/keep-equal.js';
import { queriesOf } from '../cache/caches.js';
import { mountedQueries } from '../cache/mounted.js';
import { confirmedBy, hasLoaded, type Entry, type Pages } from '../state/entry.js';
import { entriesOf } from '../state/table.js';

/**
 * The data of a store's queries, as `dehydrate` returns it and `<Hydrate>` takes it. It is JSON-safe if the data is.
 */
export interface Snapshot {
  /** Identifies the snapshot, even after it has been through JSON. */
  readonly id: string;
  /** When the oldest of the snapshot's data was requested, by the clock of the machine that made the snapshot. */
  readonly madeAt: number;
  /** One item for each entry that had been loaded. */
  readonly entries: readonly SnapshotEntry[];
}

/** The confirmed data of one entry. */
export interface SnapshotEntry {
  readonly query: string;
  readonly key: string;
  readonly data?: unknown;
  /** When the data was loaded. It is left out if the data was stale, or had a pending write. */
  readonly loadedAt?: number | undefined;
  readonly pages?: Pages | undefined;
}

const randomText = (): string => Math.random().toString(36).slice(2);

/**
 * Makes a thunk that returns a snapshot of the data of all the store's queries, without pending optimistic updates.
 * Call it on the server, and pass the result to `<Hydrate>`.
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
          .filter(({ state }) => hasLoaded(state))
          .map((entry) => toSnapshotEntry(name, entry)),
    );
    // Date the snapshot by its oldest request, not by its responses. A slow response belongs to whoever was logged in
    // when it was requested, so a logout since then must make the snapshot outdated.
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

/**
 * The time at which a snapshot entry's data is known to have been current. Data that was stale on the server has none.
 */
export const timeOf = ({ madeAt }: Snapshot, { loadedAt }: SnapshotEntry): number | undefined =>
  loadedAt === undefined ? undefined : Math.min(madeAt, loadedAt);

/** The latest time that the server's clock is known to have shown. */
export const latestTimeOf = ({ madeAt, entries }: Snapshot): number =>
  entries.reduce((latest, { loadedAt = latest }) => Math.max(latest, loadedAt), madeAt);

/** The `loadedAt` that an entry gets in the store. Data from a clock that is ahead counts as loaded now. */
export const loadedAtOf = ({ loadedAt }: SnapshotEntry): number | undefined =>
  loadedAt && Math.min(loadedAt, Date.now());

/** Whether an entry of the store has the data of a snapshot's entry, in as many pages. */
export const isSameData = (entry: Entry | undefined, { data, pages }: SnapshotEntry): boolean =>
  !!entry && entry.pages?.count === pages?.count && isEqual(entry.state.data, data);

/** Throws if a value is not a snapshot. The usual mistakes are to pass the undispatched thunk, or the store's state. */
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
