import { isEqual } from '../../values/keep-equal.js';
import type { Cache } from '../cache/cache.js';
import { isUnsafe, type Write } from '../owner/write.js';
import { loadedAtOf, type SnapshotEntry } from './snapshot.js';
import type { Verdict } from './verdict.js';

/** Applies a verdict to one entry in the store. */
export function applyVerdict(cache: Cache, sent: SnapshotEntry, verdict: Verdict): void {
  const { key, data, pages } = sent;
  const entry = cache.find(key)?.entry;
  if (verdict === 'ignore' || (verdict === 'reload' && !entry)) return;
  const owner = cache.ownerOf(key);
  owner.reserve();
  if (verdict !== 'reload') owner.snapshotAccepted();
  const stale = verdict !== 'take';
  if (verdict === 'reload') owner.pushed({ stale });
  // The snapshot may lack a recent change, so a `load` that waits must not get its data. The request is made again.
  else if (stale && owner.isReloading) owner.pushed({ data, pages, stale });
  // Replacing data needs a snapshot that is clearly newer than any request in flight, so that request can be aborted.
  else if (!owner.isFirstLoadInFlight)
    owner.dataSet({ step: { kind: 'done', value: data }, loadedAt: loadedAtOf(sent), stale, pages });
  // The entry's first load is in flight, and may be older than the snapshot. If its response differs from the
  // snapshot's data, the request is made again.
  else owner.pushed({ data, pages }, (response) => (isEqual(data, response) ? response : undefined));
}

/** The pending writes that will show over a snapshot's data for a key. */
export const writesShownOver = (cache: Cache, key: string): Write[] =>
  cache.pendingWritesOf(key).filter((write) => !isUnsafe(write));

/** Gives a snapshot's data as it will show once it is in the store, with these optimistic updates applied. */
export function withWrites({ data }: SnapshotEntry, writes: readonly Write[]): unknown {
  for (const write of data === undefined ? [] : writes) {
    try {
      data = write.apply(data);
    } catch {
      // Ignore the error in this preview. It is logged when the update is applied to the real entry.
    }
  }
  return data;
}
