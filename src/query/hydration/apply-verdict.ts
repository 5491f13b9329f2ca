import { isEqual } from '../../values/keep-equal.js';
import type { Cache } from '../cache/cache.js';
import { isUnsafe } from '../owner/changes.js';
import { loadedAtOf, type SnapshotEntry } from './snapshot.js';
import type { Verdict } from './verdict.js';

/** Applies a verdict to one entry in the store. */
export function applyVerdict(cache: Cache, sent: SnapshotEntry, verdict: Verdict): void {
  const { key, data, pages } = sent;
  const entry = cache.find(key)?.entry;
  if (verdict === 'ignore' || (verdict === 'reload' && !entry)) return;
  const owner = cache.ownerOf(key);
  owner.reserve();
  const stale = verdict !== 'take';
  if (verdict === 'reload') owner.pushed({ stale });
  // Replacing data needs a snapshot that is clearly newer than any request in flight, so that request can be aborted.
  else if (!owner.isFirstLoadInFlight)
    owner.dataSet({ step: { kind: 'done', value: data }, loadedAt: loadedAtOf(sent), stale, pages });
  else if (stale) owner.pushed({ data, pages, stale });
  // The entry's first load is in flight, and may be older than the snapshot. If its response differs from the
  // snapshot's data, the request is made again.
  else owner.pushed({ data, pages }, (response) => (isEqual(data, response) ? response : undefined));
}

/** Gives a snapshot's data as it will show once it is in the store, with pending optimistic updates applied. */
export function withPendingWrites(cache: Cache, { key, data }: SnapshotEntry): unknown {
  for (const write of data === undefined ? [] : cache.pendingWritesOf(key)) {
    if (isUnsafe(write)) continue;
    try {
      data = write.apply(data);
    } catch {
      // Ignore the error in this preview. It is logged when the update is applied to the real entry.
    }
  }
  return data;
}
