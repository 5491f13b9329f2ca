import { ARRIVAL_TIME } from '../limits.js';
import type { Selection } from '../state/selection.js';

/** When some entries were last put in doubt, and when by a write or a removal, whose effect a user has seen. */
export interface RecentChange {
  readonly selection: Selection;
  readonly at: number;
  readonly writtenAt: number;
}

/** What has lately happened to a cache's entries, also to those with no data. A snapshot may be from before it. */
export class RecentChanges {
  readonly byKey = new Map<string | undefined, RecentChange>();
  readonly byPart = new Map<string | undefined, RecentChange>();
  /** It grows whenever data is replaced or cleared. */
  version = 0;
  private prunedAt = 0;

  /** After a reset, what was done to the entries before it says nothing of the next user's. */
  clear(): void {
    this.byKey.clear();
    this.byPart.clear();
    this.version++;
  }

  add(selection: Selection, isWrite: boolean, keepFor: number): void {
    const at = Date.now();
    const { key, part } = selection;
    const doubts = key ? this.byKey : this.byPart;
    const writtenAt = isWrite ? at : (doubts.get(key ?? part)?.writtenAt ?? -Infinity);
    doubts.set(key ?? part, { selection, at, writtenAt });
    if (isWrite) this.version++;
    if (at - this.prunedAt < ARRIVAL_TIME) return;
    this.prunedAt = at;
    for (const each of [this.byKey, this.byPart])
      for (const [id, doubt] of each) if (!isRemembered(doubt, keepFor)) each.delete(id);
  }
}

/** Whether a doubt still counts. */
export const isRemembered = ({ at }: RecentChange, keepFor: number): boolean =>
  Date.now() - at < Math.max(keepFor, ARRIVAL_TIME);
