import type { StoreRuns } from '../../run/records.js';
import { perStore } from '../../run/store.js';
import type { Cache } from '../cache/cache.js';
import { CLOCK_AHEAD, SNAPSHOTS_KEPT } from '../limits.js';
import { ForgottenSnapshots } from './forgotten-snapshots.js';
import type { Snapshot } from './snapshot.js';
import type { SnapshotStatus } from './verdict.js';

/** What a store records when it first receives a snapshot. */
interface Taken {
  readonly madeAt: number;
  /** The store's count of resets. */
  readonly resets: number | undefined;
  /**
   * For each cache that has applied the snapshot, its `recentChanges.version` at that time. The version is `undefined`
   * if the cache ended up with data other than the snapshot's.
   */
  readonly versions: Map<Cache, number | undefined>;
}

/**
 * The snapshots that one store has received. A router may render an old snapshot again, as when the user presses Back.
 */
export class SnapshotHistory {
  /** Set once a snapshot is dated in the future. From then on, snapshot times are not trusted. */
  isClockAhead = false;
  /** By id, oldest first. */
  private readonly taken = new Map<string, Taken>();
  private readonly forgotten = new ForgottenSnapshots();

  /** Notes the latest time in a snapshot that has arrived. */
  noteTime(time: number): void {
    this.isClockAhead ||= time > Date.now() + CLOCK_AHEAD;
  }

  /**
   * Says whether a snapshot is new to a cache, repeated or outdated. Other copies of the package call this method by
   * name, since they share the store's history.
   */
  familiarityOf(snapshot: Snapshot, store: StoreRuns, cache: Cache): SnapshotStatus {
    const taken = this.taken.get(snapshot.id);
    if (!taken) return this.isOutdated(snapshot, store) ? 'outdated' : 'new';
    if (taken.resets !== store.resets) return 'outdated';
    // A query's reducer may be added to the store after the snapshot.
    if (!taken.versions.has(cache)) return 'new';
    return taken.versions.get(cache) === cache.recentChanges.version ? 'repeated' : 'outdated';
  }

  /**
   * Records that the store has received a snapshot. An outdated one needs no record, since it will always be outdated.
   */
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

  /** Records that a cache has applied a snapshot. The snapshot can be used again only if `holdsItsData` is true. */
  noteTakenBy({ id }: Snapshot, cache: Cache, holdsItsData: boolean): void {
    this.taken.get(id)?.versions.set(cache, holdsItsData ? cache.recentChanges.version : undefined);
  }

  private isOutdated(snapshot: Snapshot, { resetAt = -Infinity }: StoreRuns): boolean {
    return snapshot.madeAt < resetAt || this.forgotten.mayInclude(snapshot);
  }
}

/** Finds a store's history of snapshots. */
export const snapshotHistoryOf: (store: StoreRuns) => SnapshotHistory = /* @__PURE__ */ perStore(
  'snapshot history/2',
  () => new SnapshotHistory(),
);
