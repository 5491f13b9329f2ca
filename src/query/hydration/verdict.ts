// Which is newer, a snapshot or the store? These are all the rules, as the table in docs/server-rendering.md has them.
import { CLOCK_MARGIN } from '../limits.js';
import type { ChangeTimes } from '../cache/recent-changes.js';

/** What a snapshot does to one entry of the store. */
export type Verdict =
  /** The entry gets the snapshot's data, as old as that was on the server. */
  | 'take'
  /** The entry gets the snapshot's data, and is stale. */
  | 'take and reload'
  /** The entry keeps what it has, and is stale. */
  | 'reload'
  | 'ignore';

/** What the store knows of a snapshot as a whole. */
export type Familiarity =
  | 'new'
  /** It was taken before, and no data of this query has been replaced since. */
  | 'repeated'
  /** It is from before a reset, or was taken before and the store has moved on. */
  | 'outdated';

/** What is known of an entry that has data. */
export interface StoredData {
  /** When the store last saw the entry change in any way. */
  readonly changedAt: number;
  readonly hasPendingWrites: boolean;
  readonly hasMorePages: boolean;
  /** It is a function since it reads all of the data, which most rules can do without. */
  readonly equalsSnapshot: () => boolean;
}

/** All that the verdict on one entry depends on. */
export interface Facts {
  readonly familiarity: Familiarity;
  /** The time of the snapshot's entry, if it has one and the server's clock has never been seen to be ahead. */
  readonly time: number | undefined;
  /** The snapshot's data is on the page already, in a server's HTML. */
  readonly isInHtml: boolean;
  readonly stored: StoredData | undefined;
  readonly isStale: boolean;
  /** What has lately been done to the entry. */
  readonly lately: ChangeTimes;
}

/** Decides what a snapshot does to one entry. It reads no clock and no store. */
export function verdictOn({ familiarity, time, isInHtml, stored, isStale, lately }: Facts): Verdict {
  if (familiarity === 'outdated') return 'ignore';
  const isClearlyNewerThan = (changedAt: number): boolean =>
    familiarity === 'new' && time !== undefined && time > changedAt + CLOCK_MARGIN;

  if (stored) {
    if (familiarity === 'repeated') return 'ignore';
    // A clock may be ahead with nothing to show it, so no time can outweigh a write.
    const isProtected = stored.hasPendingWrites || lately.write !== undefined || stored.hasMorePages;
    if (isClearlyNewerThan(stored.changedAt) && !isProtected) return 'take';
    return stored.equalsSnapshot() ? 'ignore' : 'reload';
  }

  const mayUndo = [lately.write, lately.removal].some((at) => at !== undefined && !isClearlyNewerThan(at));
  if (mayUndo && !isInHtml) return 'reload';
  const hasChangedLately = (lately.write ?? lately.removal ?? lately.other) !== undefined;
  return hasChangedLately || isStale || familiarity === 'repeated' ? 'take and reload' : 'take';
}
