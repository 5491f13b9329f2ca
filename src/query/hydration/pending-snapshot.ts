// A snapshot on its way into one store. Clocks may disagree, so a time here can only make it trust the snapshot less.
import type { StoreRuns } from '../../run/records.js';
import { perStore, runsOf } from '../../run/store.js';
import { keepEqual } from '../../values/keep-equal.js';
import type { Cache } from '../cache/cache.js';
import { hostOf, peekCache, peekHost, type ReadableStore } from '../cache/caches.js';
import { mountedQueries } from '../cache/mounted.js';
import { isRemembered, type RecentChange } from '../cache/recent-changes.js';
import { ARRIVAL_TIME } from '../limits.js';
import { mayBeInFirstData } from '../owner/changes.js';
import { hasAnswer, shownBy, type Entry } from '../state/entry.js';
import { keyTest } from '../state/selection.js';
import type { Snapshot, SnapshotEntry } from './snapshot.js';

/** What a snapshot does to an entry: gives it its data, gives it data to be reloaded, has it reloaded, or nothing. */
type Verdict = 'fill' | 'fill stale' | 'reload' | 'ignore';

/** When a store first took a snapshot: its count of resets, and the version of each cache. */
interface Taking {
  readonly resets: number | undefined;
  readonly versions: Map<Cache, number>;
}

const takingsOf = /* @__PURE__ */ perStore('snapshots', () => new Map<string, Taking>());

/** Offers a snapshot's entries to a store. Each cache takes its own once, and until then its readers can preview them. */
export class PendingSnapshot {
  /** Its data is on the page already, in a server's HTML. */
  private isOnShow = false;
  private readonly offered = new Map<string, Map<string, SnapshotEntry>>();
  private readonly takenBy = new Set<Cache>();
  private readonly drafts = new Map<SnapshotEntry, unknown>();

  constructor(
    private readonly snapshot: Snapshot,
    private readonly store: ReadableStore,
  ) {
    for (const entry of snapshot.entries)
      this.offered.set(
        entry.query,
        (this.offered.get(entry.query) ?? new Map<string, SnapshotEntry>()).set(entry.key, entry),
      );
  }

  /** Gives an entry as the server rendered it. */
  find(query: string, key: string): Entry | undefined {
    const { data, loadedAt, pages } = this.offered.get(query)?.get(key) ?? {};
    return this.offered.get(query)?.has(key)
      ? { entryKey: key, state: { status: 'done', data }, loadedAt, pages }
      : undefined;
  }

  /** Gives an entry as it will be once the store has taken the snapshot. */
  preview(cache: Cache, key: string, entry: Entry | undefined): Entry | undefined {
    const offered = !this.takenBy.has(cache) && this.find(cache.definition.name, key);
    const verdict = offered && this.judge(cache, offered, entry);
    if (!verdict || verdict === 'ignore') return entry;
    if (verdict === 'reload') return entry && { ...entry, loadedAt: undefined };
    const data = entry && hasAnswer(entry.state) ? entry.state.data : this.draftOf(cache, key);
    const state = { ...offered.state, data };
    return { ...offered, state, loadedAt: verdict === 'fill' ? ageOf(offered) : undefined } as Entry;
  }

  /** Gives each query that the store has its entries. One whose reducer comes later is given them by its first reader. */
  takeAll(isOnShow: boolean): void {
    this.isOnShow ||= isOnShow;
    const host = hostOf(this.store);
    this.noteTaking();
    for (const [definition] of mountedQueries(host)) {
      if (!this.offered.has(definition.name)) continue;
      const cache = peekCache(definition, host);
      cache.host = host;
      this.take(cache);
    }
  }

  take(cache: Cache): void {
    const { name } = cache.definition;
    if (this.takenBy.has(cache) || !this.offered.has(name)) return;
    this.takenBy.add(cache);
    cache.sync();
    cache.batch('hydrated', () => {
      for (const key of this.offered.get(name)!.keys()) this.takeEntry(cache, this.find(name, key)!);
      const { versions } = this.noteTaking();
      if (!versions.has(cache)) versions.set(cache, cache.recentChanges.version);
    });
  }

  /** Gives offered data as it will show once it is an entry's first, with the pending changes over it. */
  private draftOf({ writes, definition }: Cache, key: string): unknown {
    const offered = this.offered.get(definition.name)!.get(key)!;
    let { data } = offered;
    for (const [write, selection] of data === undefined ? [] : writes) {
      if (mayBeInFirstData(write) || !keyTest(selection)(key)) continue;
      try {
        data = write.apply(data);
      } catch {
        // It is logged when the entry is filled.
      }
    }
    if (data === offered.data) return data;
    // A reader must be given the same object until something changes.
    data = keepEqual(this.drafts.get(offered), data);
    this.drafts.set(offered, data);
    return data;
  }

  private takeEntry(cache: Cache, offered: Entry): void {
    const { entryKey: key, state, pages } = offered;
    const entry = cache.find(key)?.entry;
    const verdict = this.judge(cache, offered, entry);
    if (verdict === 'ignore' || (verdict === 'reload' && !entry)) return;
    const owner = cache.ownerOf(key);
    owner.reserve();
    const stale = verdict !== 'fill';
    const loadedAt = ageOf(offered);
    if (verdict === 'reload') owner.push({ stale });
    else if (!owner.activity.isRequesting)
      owner.set({ step: { kind: 'done', value: state.data }, loadedAt, stale, pages });
    else if (stale) owner.push({ data: state.data, pages, stale });
    // The request may be older than the snapshot, so an answer that differs is asked for again.
    else
      owner.push({ data: state.data, pages }, (answer) => (isEqual(state.data, answer) ? answer : undefined));
  }

  private judge(cache: Cache, offered: Entry, entry: Entry | undefined): Verdict {
    const { resets, resetAt = -Infinity } = this.runs;
    const taking = takingsOf(this.runs).get(this.snapshot.id);
    const version = taking?.versions.get(cache);
    if (taking ? taking.resets !== resets : this.snapshot.madeAt < resetAt) return 'ignore';

    if (entry && hasAnswer(entry.state)) {
      if (version !== undefined) return 'ignore';
      if (!isEqual(entry.state.data, offered.state.data) || entry.pages?.count !== offered.pages?.count)
        return 'reload';
      // It says only that the data was still the same at its own time.
      const isAtRest = shownBy(entry).status === 'done' && !entry.shown && !entry.stale;
      const isNewer = (offered.loadedAt ?? -Infinity) > (entry.loadedAt ?? Infinity);
      return isAtRest && isNewer && !this.doubtOf(cache, offered.entryKey) ? 'fill' : 'ignore';
    }
    // The entry has expired since. If any data has been replaced meanwhile, it may have been this.
    if (version !== undefined && version !== cache.recentChanges.version) return 'ignore';
    const doubt = this.doubtOf(cache, offered.entryKey);
    if (doubt === 'written' && !this.isOnShow) return 'reload';
    return version !== undefined || doubt || entry?.stale ? 'fill stale' : 'fill';
  }

  /** Says whether an entry was lately put in doubt, and whether by a write that the snapshot might take back. */
  private doubtOf({ recentChanges, definition }: Cache, key: string): 'written' | 'doubted' | undefined {
    const found = [recentChanges.byKey.get(key), ...recentChanges.byPart.values()].filter(
      (doubt): doubt is RecentChange =>
        !!doubt && isRemembered(doubt, definition.keepFor) && keyTest(doubt.selection)(key),
    );
    const since = Math.min(Date.now() - ARRIVAL_TIME, this.snapshot.madeAt);
    if (found.some(({ writtenAt }) => writtenAt > since)) return 'written';
    return found[0] && 'doubted';
  }

  private noteTaking(): Taking {
    const takings = takingsOf(this.runs);
    const { id, madeAt } = this.snapshot;
    const { resets, resetAt = -Infinity } = this.runs;
    // One from before the last reset is on record as taken before it.
    if (!takings.has(id))
      takings.set(id, { resets: madeAt < resetAt ? undefined : resets, versions: new Map() });
    return takings.get(id)!;
  }

  private get runs(): StoreRuns {
    const { dispatch, getState } = peekHost(this.store);
    return runsOf(dispatch, getState);
  }
}

const isEqual = (one: unknown, other: unknown): boolean => Object.is(keepEqual(one, other), one);

/** Data from a clock that is ahead counts as loaded now. */
const ageOf = ({ loadedAt }: Entry): number | undefined => loadedAt && Math.min(loadedAt, Date.now());
