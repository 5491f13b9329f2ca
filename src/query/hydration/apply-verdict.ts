import { isEqual } from '../../values/keep-equal.js';
import type { Cache } from '../cache/cache.js';
import { isUnsafe } from '../owner/changes.js';
import { ageOf, type SnapshotEntry } from './snapshot.js';
import type { Verdict } from './verdict.js';

/** Does to an entry of the store what the verdict says. */
export function applyVerdict(cache: Cache, sent: SnapshotEntry, verdict: Verdict): void {
  const { key, data, pages } = sent;
  const entry = cache.find(key)?.entry;
  if (verdict === 'ignore' || (verdict === 'reload' && !entry)) return;
  const owner = cache.ownerOf(key);
  owner.reserve();
  const stale = verdict !== 'take';
  if (verdict === 'reload') owner.pushed({ stale });
  // If this replaces data, a request that is in flight began clearly before the snapshot, and is of no more use.
  else if (!owner.isFirstLoadInFlight)
    owner.dataSet({ step: { kind: 'done', value: data }, loadedAt: ageOf(sent), stale, pages });
  else if (stale) owner.pushed({ data, pages, stale });
  // The first load may be older than the snapshot, so an answer that differs is asked for again.
  else owner.pushed({ data, pages }, (answer) => (isEqual(data, answer) ? answer : undefined));
}

/** Gives a snapshot's data as it will show once it is an entry's first, with the pending writes over it. */
export function withPendingWrites(cache: Cache, { key, data }: SnapshotEntry): unknown {
  for (const write of data === undefined ? [] : cache.pendingWritesOf(key)) {
    if (isUnsafe(write)) continue;
    try {
      data = write.apply(data);
    } catch {
      // It is logged when the entry gets the data.
    }
  }
  return data;
}
