import { ARRIVAL_TIME } from '../limits.js';
import type { Selection } from '../state/selection.js';
import type { Cache } from './cache.js';

/** When some entries last had a write, a removal, and any other change: an invalidation, a `set` or an `update`. */
export interface ChangeTimes {
  readonly write?: number | undefined;
  readonly removal?: number | undefined;
  readonly other?: number | undefined;
}

/** The times for each key, or for each `matching`. A log only grows; to prune it, it is replaced by a new one. */
export type ChangeLog = Map<string | undefined, ChangeTimes>;

/**
 * What has lately been done to a cache's entries, including those that have no data. Hydration reads it to tell whether
 * a server's snapshot may be from before a change. Every app keeps it, since a snapshot may arrive at any time.
 */
export class RecentChanges {
  byKey: ChangeLog = new Map();
  /** The changes to a `matching`. Those to all entries are under `undefined`. */
  byPart: ChangeLog = new Map();
  /** A counter that grows whenever any data of the query is replaced or cleared. */
  version = 0;
  private prunedAt = 0;

  constructor(private readonly cache: Cache) {}

  /** Called after a reset. What was done to the last user's entries says nothing about the next user's. */
  clear(): void {
    this.byKey = new Map();
    this.byPart = new Map();
    this.version++;
  }

  add({ key, part }: Selection, kind: keyof ChangeTimes): void {
    const now = Date.now();
    const log = key ? this.byKey : this.byPart;
    log.set(key ?? part, { ...log.get(key ?? part), [kind]: now });
    if (kind !== 'other') this.version++;
    if (now - this.prunedAt < ARRIVAL_TIME) return;
    this.prunedAt = now;
    const { keepFor } = this.cache.definition;
    this.byKey = pruned(this.byKey, keepFor);
    this.byPart = pruned(this.byPart, keepFor);
  }
}

/** Whether a change at this time was made "lately": within `keepFor`, or while a page may still be on its way. */
export const isLately = (time: number, keepFor: number): boolean =>
  Date.now() - time < Math.max(keepFor, ARRIVAL_TIME);

const pruned = (log: ChangeLog, keepFor: number): ChangeLog =>
  new Map(
    [...log].filter(([, times]) => Object.values(times).some((time: number) => isLately(time, keepFor))),
  );
