// Decides whether a snapshot's data or the store's data wins. All the rules are here, and docs/server-rendering.md
// lists them as a table.
import { CLOCK_MARGIN } from '../limits.js';
import type { ChangeTimes } from '../cache/recent-changes.js';

/** What a snapshot does to one entry of the store. */
export type Verdict =
  /** The entry gets the snapshot's data, and keeps the load time that it had on the server. */
  | 'take'
  /** The entry gets the snapshot's data, and is stale. */
  | 'take and reload'
  /** The entry keeps what it has, and is stale. */
  | 'reload'
  | 'ignore';

/** Whether the store has seen a snapshot before, and whether the snapshot can still be used. */
export type SnapshotStatus =
  | 'new'
  /** The snapshot was applied before, and no data of this query has been replaced since. */
  | 'repeated'
  /** The snapshot is from before a reset, or it was applied before and the store's data has changed since. */
  | 'outdated';

/** What is known of an entry that has data. */
interface StoredData {
  /** When the store last saw the entry change in any way. */
  readonly changedAt: number;
  /** When the store's own last successful reload of the entry began, if it has made one. */
  readonly requestedAt: number | undefined;
  /** The entry is stale, or its reload is in flight or has failed. Mere age does not count. */
  readonly isInDoubt: boolean;
  readonly hasPendingWrites: boolean;
  readonly hasMorePages: boolean;
  /**
   * Whether the entry has the snapshot's data. It is a function because comparing is slow, and most rules do not need
   * it.
   */
  readonly equalsSnapshot: () => boolean;
}

/** All that the verdict on one entry depends on. */
export interface Facts {
  readonly snapshotStatus: SnapshotStatus;
  /**
   * The time of the snapshot's entry. It is `undefined` if there is none, or if the server's clock has been seen to be
   * ahead.
   */
  readonly time: number | undefined;
  /** The snapshot's data is on the page already, in a server's HTML. */
  readonly isInHtml: boolean;
  readonly stored: StoredData | undefined;
  readonly isStale: boolean;
  /** When the entry was last written to, removed or otherwise changed, if that was recent. */
  readonly lately: ChangeTimes;
}

/** Decides what a snapshot does to one entry. It reads no clock and no store. */
export function verdictOn({ snapshotStatus, time, isInHtml, stored, isStale, lately }: Facts): Verdict {
  if (snapshotStatus === 'outdated') return 'ignore';
  const isClearlyNewerThan = (changedAt: number): boolean =>
    snapshotStatus === 'new' && time !== undefined && time > changedAt + CLOCK_MARGIN;
  const lastChange = Math.max(...[lately.write, lately.removal, lately.other].map((at) => at ?? -Infinity));
  const hasChangedLately = lastChange > -Infinity;

  if (stored) {
    if (snapshotStatus === 'repeated') return 'ignore';
    // The server's clock may be ahead without our knowing, so a later time is never enough to overwrite a recent write.
    const isProtected = stored.hasPendingWrites || lately.write !== undefined || stored.hasMorePages;
    if (isProtected || !isClearlyNewerThan(stored.changedAt))
      return stored.equalsSnapshot() ? 'ignore' : 'reload';
    if (!hasChangedLately) return 'take';

    // The server may have read from a cache that lacks the recent change, so the snapshot's time proves nothing.
    if (!stored.isInDoubt && stored.equalsSnapshot()) return 'take';
    const hasReloadedSince = stored.requestedAt !== undefined && stored.requestedAt >= lastChange;
    return hasReloadedSince ? 'reload' : 'take and reload';
  }

  const mayUndo = [lately.write, lately.removal].some((at) => at !== undefined && !isClearlyNewerThan(at));
  if (mayUndo && !isInHtml) return 'reload';
  return hasChangedLately || isStale || snapshotStatus === 'repeated' ? 'take and reload' : 'take';
}
