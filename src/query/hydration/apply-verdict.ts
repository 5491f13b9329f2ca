import { isEqual } from '../../values/keep-equal.js';
import type { Cache } from '../cache/cache.js';
import { isUnsafe, type Write } from '../owner/changes.js';
import { pushEdit, setData } from '../owner/edits.js';
import { hasAnswer, shownBy } from '../state/entry.js';
import { ageOf, type SnapshotEntry } from './snapshot.js';
import type { Verdict } from './verdict.js';

/** Does to an entry of the store what the verdict says. */
export function applyVerdict(cache: Cache, sent: SnapshotEntry, verdict: Verdict): void {
  const { key, data, pages } = sent;
  const entry = cache.find(key)?.entry;
  if (verdict === 'ignore' || (verdict === 'reload' && !entry)) return;
  const owner = cache.ownerOf(key);
  owner.idleTime.reserve();
  const stale = verdict !== 'take';
  const isFirstLoad = owner.requests.isBusy && !hasAnswer(shownBy(entry));
  if (verdict === 'reload') pushEdit(owner, { stale });
  // If this replaces data, a request that is in flight began clearly before the snapshot, and is of no more use.
  else if (!isFirstLoad)
    setData(owner, { step: { kind: 'done', value: data }, loadedAt: ageOf(sent), stale, pages });
  else if (stale) pushEdit(owner, { data, pages, stale });
  // The first load may be older than the snapshot, so an answer that differs is asked for again.
  else pushEdit(owner, { data, pages }, (answer) => (isEqual(data, answer) ? answer : undefined));
}

/** Gives a snapshot's data as it will show once it is an entry's first, with the pending writes over it. */
export function withPendingWrites(cache: Cache, { key, data }: SnapshotEntry): unknown {
  for (const write of data === undefined ? [] : pendingWrites(cache, key)) {
    if (isUnsafe(write)) continue;
    try {
      data = write.apply(data);
    } catch {
      // It is logged when the entry gets the data.
    }
  }
  return data;
}

/** Lists the writes that are pending on a key. One that has no owner yet can only be reached by writes to a `matching`. */
function pendingWrites(cache: Cache, key: string): Write[] {
  const changes = cache.find(key)?.content.changes.list;
  if (changes) return changes.filter(({ isDone }) => !isDone).map(({ write }) => write);
  return [...cache.wideWrites].filter(([, isSelected]) => isSelected(key)).map(([write]) => write);
}
