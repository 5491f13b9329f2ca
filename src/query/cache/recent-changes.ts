import { ARRIVAL_TIME } from '../limits.js';
import type { OwnerContext } from '../owner/context.js';
import type { Selection } from '../state/selection.js';

/** When some entries were last written to, removed, and either invalidated or pushed to. */
export interface ChangeTimes {
  readonly write?: number | undefined;
  readonly removal?: number | undefined;
  readonly other?: number | undefined;
}

/** The times for each key, or for each part. Nothing is ever deleted from one: it is replaced by a shorter one. */
export type ChangeLog = Map<string | undefined, ChangeTimes>;

/**
 * What has lately been done to a cache's entries, also to those with no data. A snapshot may be from before it.
 * Every app keeps this record, and only hydration reads it.
 */
export class RecentChanges {
  byKey: ChangeLog = new Map();
  /** The changes to a `matching`. Those to all entries are under `undefined`. */
  byPart: ChangeLog = new Map();
  /** It grows whenever data is replaced or cleared. */
  version = 0;
  private prunedAt = 0;

  constructor(private readonly cache: OwnerContext) {}

  /** After a reset, what was done to the entries before it says nothing of the next user's. */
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
