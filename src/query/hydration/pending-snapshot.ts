import type { StoreRuns } from '../../run/records.js';
import { runsOf } from '../../run/store.js';
import { keepEqual } from '../../values/keep-equal.js';
import type { Cache } from '../cache/cache.js';
import { hostOf, peekCache, peekHost, type ReadableStore } from '../cache/caches.js';
import { mountedQueries } from '../cache/mounted.js';
import type { Write } from '../owner/write.js';
import { hasLoaded, type Entry } from '../state/entry.js';
import { applyVerdict, withWrites, writesShownOver } from './apply-verdict.js';
import { changedLately } from './changed-lately.js';
import { followAllQueries } from './follow-all-queries.js';
import {
  loadedAtOf,
  isSameData,
  latestTimeOf,
  timeOf,
  type Snapshot,
  type SnapshotEntry,
} from './snapshot.js';
import { snapshotHistoryOf, type SnapshotHistory } from './snapshot-history.js';
import { verdictOn, type SnapshotStatus, type Verdict } from './verdict.js';

/** The data that hooks show for a snapshot's entry, and the pending writes that have been applied to it. */
interface Preview {
  readonly data: unknown;
  readonly writes: readonly Write[];
}

/**
 * A snapshot on its way into one store. A render must not dispatch, so hooks call `preview` to see what the snapshot
 * will do to an entry. When React commits, `take` applies it, once for each query. Both use `verdictOn`, so they agree.
 */
export class PendingSnapshot {
  /** By query, and then by key. */
  private readonly entries = new Map<string, Map<string, SnapshotEntry>>();
  private readonly latestTime: number;
  private readonly takenBy = new Set<Cache>();
  /** The data that `preview` last gave for each entry. Hooks must get the same object until something changes. */
  private readonly previews = new Map<SnapshotEntry, Preview>();
  private isInHtml = false;

  /** Neither this nor `find` may call `Date.now()`, since Next.js refuses that while it prerenders a page. */
  constructor(
    private readonly snapshot: Snapshot,
    private readonly store: ReadableStore,
  ) {
    this.latestTime = latestTimeOf(snapshot);
    for (const sent of snapshot.entries) {
      if (!this.entries.has(sent.query)) this.entries.set(sent.query, new Map());
      this.entries.get(sent.query)!.set(sent.key, sent);
    }
  }

  /** Gives an entry as the server rendered it. */
  find(query: string, key: string): Entry | undefined {
    const sent = this.entries.get(query)?.get(key);
    return sent && entryOf(sent, sent.data, sent.loadedAt);
  }

  /**
   * Shows the store the snapshot's time, which may reveal that the server's clock is ahead. That changes the verdicts
   * on other snapshots too, so a hook calls this on all of its snapshots before it previews any.
   */
  noteTime(): void {
    this.history.noteTime(this.latestTime);
  }

  /** Gives an entry as it will be once the store has taken the snapshot. */
  preview(cache: Cache, key: string, entry: Entry | undefined): Entry | undefined {
    if (this.takenBy.has(cache)) return entry;
    this.noteTime();
    const sent = this.entries.get(cache.definition.name)?.get(key);
    if (!sent) return entry;
    const verdict = this.verdictFor(cache, sent, entry, this.statusFor(cache));
    if (verdict === 'ignore') return entry;
    if (verdict === 'reload') return entry && { ...entry, loadedAt: undefined };
    const data = this.previewData(sent, entry, writesShownOver(cache, key));
    return entryOf(sent, data, verdict === 'take' ? loadedAtOf(sent) : undefined);
  }

  /**
   * Applies the snapshot to every query that is mounted in the store. If a query's reducer is added later, the first
   * hook that uses the query applies its entries.
   */
  takeAll(isInHtml: boolean): void {
    this.isInHtml ||= isInHtml;
    const host = hostOf(this.store);
    this.noteArrival();
    followAllQueries(this.store, this.runs);
    for (const [definition] of mountedQueries(host)) {
      if (!this.entries.has(definition.name)) continue;
      const cache = peekCache(definition, host);
      cache.host = host;
      this.take(cache);
    }
  }

  /** Applies the snapshot's entries for one query, in one action. */
  take(cache: Cache): void {
    const ofQuery = this.entries.get(cache.definition.name);
    if (!ofQuery || this.takenBy.has(cache)) return;
    this.takenBy.add(cache);
    const { snapshot, history } = this;
    const entries = [...ofQuery.values()];
    const storedAs = ({ key }: SnapshotEntry): Entry | undefined => cache.find(key)?.entry;

    cache.stateChanged();
    this.noteArrival();
    const snapshotStatus = this.statusFor(cache);
    if (snapshotStatus === 'outdated') return;
    // Setting an entry's data also drops expired entries. Keep the snapshot's other entries from being dropped that
    // way.
    for (const { key } of entries) cache.find(key)?.reserve();
    // Record this before dispatching, since a store subscriber may cause the same snapshot to be applied again.
    if (snapshotStatus === 'new') history.noteTakenBy(snapshot, cache, false);
    cache.hydrated(() => {
      for (const sent of entries) {
        const verdict = this.verdictFor(cache, sent, storedAs(sent), snapshotStatus);
        applyVerdict(cache, this.asPreviewed(sent), verdict);
      }
    });
    this.previews.clear();
    if (snapshotStatus === 'new' && entries.every((sent) => isSameData(storedAs(sent), sent)))
      history.noteTakenBy(snapshot, cache, true);
  }

  /**
   * Gathers the facts, and gets the verdict on one entry. `entry` is the store's, or its preview under an outer
   * snapshot.
   */
  private verdictFor(
    cache: Cache,
    sent: SnapshotEntry,
    entry: Entry | undefined,
    snapshotStatus: SnapshotStatus,
  ): Verdict {
    const owner = cache.find(sent.key);
    const storedBy = owner?.entry === entry ? owner : undefined;
    return verdictOn({
      snapshotStatus,
      time: this.history.isClockAhead ? undefined : timeOf(this.snapshot, sent),
      isInHtml: this.isInHtml,
      isStale: !!entry?.stale,
      lately: changedLately(cache, sent.key),
      stored:
        entry && hasLoaded(entry.state)
          ? {
              changedAt: storedBy?.changedAt ?? Date.now(),
              requestedAt: storedBy?.requestedAt,
              isInDoubt: entry.loadedAt === undefined,
              // `entry.shown` also covers optimistic updates that this store did not make, such as another tab's.
              hasPendingWrites: !!storedBy?.changeCount || !!entry.shown,
              hasMorePages: (entry.pages?.count ?? 0) > (sent.pages?.count ?? 0),
              equalsSnapshot: () => isSameData(entry, sent),
            }
          : undefined,
    });
  }

  /** Applies the same writes only once, since `apply` may make an object that equals no other, such as a class's. */
  private previewData(sent: SnapshotEntry, entry: Entry | undefined, writes: readonly Write[]): unknown {
    const last = this.previews.get(sent);
    if (last?.writes.length === writes.length && writes.every((write, at) => write === last.writes[at]))
      return last.data;
    const data = keepEqual(last?.data ?? entry?.state.data, withWrites(sent, writes));
    this.previews.set(sent, { data, writes });
    return data;
  }

  /** Reuses the objects that hooks have already rendered from `preview`, so that they need not render again. */
  private asPreviewed(sent: SnapshotEntry): SnapshotEntry {
    return { ...sent, data: keepEqual(this.previews.get(sent)?.data, sent.data) };
  }

  private noteArrival(): void {
    this.noteTime();
    this.history.noteTaken(this.snapshot, this.runs);
  }

  private statusFor(cache: Cache): SnapshotStatus {
    return this.history.familiarityOf(this.snapshot, this.runs, cache);
  }

  private get history(): SnapshotHistory {
    return snapshotHistoryOf(this.runs);
  }

  private get runs(): StoreRuns {
    const { dispatch, getState } = peekHost(this.store);
    return runsOf(dispatch, getState);
  }
}

const entryOf = ({ key, pages }: SnapshotEntry, data: unknown, loadedAt: number | undefined): Entry => ({
  entryKey: key,
  state: { status: 'done', data },
  loadedAt,
  pages,
});
