import type { StoreRuns } from '../../run/records.js';
import { perStore } from '../../run/store.js';
import type { Cache } from '../cache/cache.js';
import { CLOCK_AHEAD, SNAPSHOTS_KEPT } from '../limits.js';
import { ForgottenSnapshots } from './forgotten-snapshots.js';
import type { Snapshot } from './snapshot.js';
import type { Familiarity } from './verdict.js';

/** How things stood when a store first took a snapshot. */
interface Taken {
  readonly madeAt: number;
  /** The store's count of resets. */
  readonly resets: number | undefined;
  /** For each cache that has taken its entries, the cache's version then, or `undefined` if its data differed. */
  readonly versions: Map<Cache, number | undefined>;
}

/** What one store has learnt from the snapshots that it was handed. A router hands it old ones again, as on Back. */
export class SnapshotHistory {
  /** Once a snapshot has come from the future, no snapshot's time is believed. */
  isClockAhead = false;
  /** By id, oldest first. */
  private readonly taken = new Map<string, Taken>();
  private readonly forgotten = new ForgottenSnapshots();

  /** Notes the latest time in a snapshot that has arrived. */
  noteTime(time: number): void {
    this.isClockAhead ||= time > Date.now() + CLOCK_AHEAD;
  }

  familiarityOf(snapshot: Snapshot, store: StoreRuns, cache: Cache): Familiarity {
    const taken = this.taken.get(snapshot.id);
    if (!taken) return this.isOutdated(snapshot, store) ? 'outdated' : 'new';
    if (taken.resets !== store.resets) return 'outdated';
    // A query's reducer may be added to the store after the snapshot.
    if (!taken.versions.has(cache)) return 'new';
    return taken.versions.get(cache) === cache.recentChanges.version ? 'repeated' : 'outdated';
  }

  /** Notes that the store has taken a snapshot. One that is outdated stays so with no record. */
  noteTaken(snapshot: Snapshot, store: StoreRuns): void {
    const { id, madeAt } = snapshot;
    if (this.taken.has(id) || this.isOutdated(snapshot, store)) return;
    this.taken.set(id, { madeAt, resets: store.resets, versions: new Map() });
    for (const [oldId, old] of this.taken) {
      if (this.taken.size <= SNAPSHOTS_KEPT) break;
      this.taken.delete(oldId);
      this.forgotten.add({ id: oldId, madeAt: old.madeAt });
    }
  }

  /** Notes that a cache has taken its entries. Only if it then held the snapshot's data can that be of use again. */
  noteTakenBy({ id }: Snapshot, cache: Cache, holdsItsData: boolean): void {
    this.taken.get(id)?.versions.set(cache, holdsItsData ? cache.recentChanges.version : undefined);
  }

  private isOutdated(snapshot: Snapshot, { resetAt = -Infinity }: StoreRuns): boolean {
    return snapshot.madeAt < resetAt || this.forgotten.mayInclude(snapshot);
  }
}

/** Finds a store's history of snapshots. */
export const snapshotHistoryOf: (store: StoreRuns) => SnapshotHistory = /* @__PURE__ */ perStore(
  'snapshot history',
  () => new SnapshotHistory(),
);
