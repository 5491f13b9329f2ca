import type { Slot } from '../../state/fold.js';
import type { Cache } from '../cache/cache.js';
import { cacheOf, hostOf, peekCache, peekHost, type ReadableStore } from '../cache/caches.js';
import { selectEntry, type Definition } from '../definition/definition.js';
import { keyedParams, type KeyedParams } from '../definition/keyed-params.js';
import type { PendingSnapshot } from '../hydration/pending-snapshot.js';
import type { MountCause } from '../owner/recent-mounts.js';
import type { Watcher } from '../owner/watchers.js';
import { hasAnswer, hasNextPage, isFresh, keepSame, shownBy, type Entry } from '../state/entry.js';
import { LoopGuard } from './loop-guard.js';
import { asPending, SKIPPED, type View } from './view.js';
import { addWatcher } from './watch.js';

/** What a reader asks for in one render. */
export interface Reading {
  readonly params?: unknown;
  readonly pollEvery?: number | undefined;
  readonly keepPrevious?: boolean | undefined;
  /** It cannot render without an answer. */
  readonly suspends?: boolean | undefined;
  /** Outermost first. */
  readonly snapshots: readonly PendingSnapshot[];
  readonly getServerState: (() => unknown) | undefined;
}

/** What the observers of one hook hand on to each other. */
export interface Reader {
  readonly loopGuard: LoopGuard;
  /** The observer that was committed last. */
  committed?: Observer;
  /** The observer that has watched last. */
  watched?: Observer;
}

/** Makes what one hook keeps for as long as it is mounted. */
export const createReader = (): Reader => ({ loopGuard: new LoopGuard() });

/**
 * One reader's view of one entry, for as long as its key is the same. A reader renders, perhaps in vain, then
 * commits, and then subscribes. Until it has subscribed, it shows what its subscription is going to cause.
 */
export class Observer {
  /** The key whose data the reader has shown last, for `keepPrevious`. */
  private shownKey: string | undefined;
  private view = SKIPPED;
  private committed:
    { readonly view: View; readonly reading: Reading; readonly target: KeyedParams } | undefined;
  /** How its mount is to go. That depends on the time, so it is settled once for each entry. */
  private forecast:
    | { readonly entry: Entry | undefined; readonly mountCause: MountCause; readonly loads: boolean }
    | undefined;
  private cache: Cache | undefined;
  private watcher: Watcher | undefined;
  /** What ends its watches: that of its key, and that of the key whose data it keeps. */
  private stop: (() => void) | undefined;
  private stopKeeping: (() => void) | undefined;

  /** @param key `undefined` for a reader that is skipped. */
  constructor(
    private readonly store: ReadableStore,
    private readonly definition: Definition,
    private readonly key: string | undefined,
    private readonly reader: Reader,
  ) {
    const previous = reader.committed;
    if (previous?.store === store && previous.definition === definition) this.shownKey = previous.shownKey;
  }

  get isWatching(): boolean {
    return !!this.watcher;
  }

  /** What the reader is to show now. It dispatches nothing, and gives the same object until that changes. */
  read({ snapshots, keepPrevious }: Reading): View {
    const { store, definition, key, watcher, shownKey } = this;
    if (key === undefined) return SKIPPED;
    if (!watcher) this.cache = peekCache(definition, peekHost(store));
    const cache = this.cache!;
    cache.catchUp();
    const owner = cache.find(key);
    const stored = owner ? owner.entry : selectEntry(definition, store.getState(), key);
    let entry = stored;
    for (const pending of snapshots) entry = pending.preview(cache, key, entry);
    let state = shownBy(entry);

    if (!watcher) {
      if (!this.forecast || this.forecast.entry !== stored) {
        owner?.reserve();
        const [mountCause, loads] = owner?.foreseeMount() ?? ['mount', true];
        this.forecast = {
          entry: stored,
          mountCause,
          loads: entry === stored ? loads : !isFresh(entry, definition.freshFor),
        };
      }
      if (this.forecast.loads) state = asPending(state);
    }
    if (keepPrevious && shownKey && state.status === 'pending' && state.data === undefined) {
      const { data } = shownBy(cache.find(shownKey)?.entry);
      if (data !== undefined) state = { ...state, data };
    }
    return this.show(entry, state, entry?.pages && !!owner?.callers.nextPage?.size);
  }

  /** What a server renders, and so a browser while it hydrates. It must not depend on the time, or on later changes. */
  readAsServer({ snapshots, getServerState, suspends }: Reading): View {
    const { store, definition, key } = this;
    if (key === undefined) return SKIPPED;
    let entry = snapshots.reduce<Entry | undefined>(
      (found, pending) => found ?? pending.find(definition.name, key),
      undefined,
    );
    if (getServerState) entry ??= selectEntry(definition, getServerState(), key);
    // A suspended reader's load ends in the store, and nowhere else.
    if (suspends ? !hasAnswer(shownBy(entry)) : !getServerState && !snapshots[0])
      entry = selectEntry(definition, store.getState(), key);
    const state = shownBy(entry);
    return this.show(entry, state.status === 'idle' ? asPending(state) : state);
  }

  /** The state of its entry, for the loop guard. */
  current(): Slot {
    return this.watcher ? shownBy(this.owner?.entry) : this.view.state;
  }

  /** Notes what the reader has put on screen, and takes its newest params and options. It dispatches nothing. */
  commit(view: View, reading: Reading): void {
    const { definition, key, watcher } = this;
    this.reader.loopGuard.noteCommit(definition.label, this, view.state);
    this.reader.committed = this;
    if (key === undefined) return;
    const last = this.committed?.target;
    const target = last && last.params === reading.params ? last : keyedParams(key, reading.params);
    this.committed = { view, reading, target };
    const { status, data } = view.state;
    // While it is pending, the data may be that of the key before.
    if ((status === 'pending' ? shownBy(this.owner?.entry).data : data) !== undefined) this.shownKey = key;
    if (watcher) this.owner!.updateWatcher(Object.assign(watcher, { pollEvery: reading.pollEvery }), target);
  }

  /** Watches the entry, and loads it if the rules of a mount say so. */
  readonly subscribe = (onChange: () => void): (() => void) => {
    const cancel = this.reader.loopGuard.pace(() => this.watch(onChange));
    return () => {
      cancel?.();
      const { stop, stopKeeping } = this;
      if (this.watcher) this.watcher.isLeaving = true;
      this.watcher = undefined;
      // StrictMode, or a component that takes this one's place, watches again at once, and keeps the request.
      void Promise.resolve().then(() => {
        stop?.();
        stopKeeping?.();
        this.forecast = undefined;
      });
    };
  };

  private get owner(): ReturnType<Cache['find']> {
    return this.cache?.find(this.key!);
  }

  private watch(onChange: () => void): void {
    const { store, definition, key, shownKey, forecast, reader } = this;
    if (key === undefined) return reader.watched?.stop?.();
    const { reading, target } = this.committed!;
    if (reading.keepPrevious && shownKey && shownKey !== key)
      this.stopKeeping = addWatcher(definition, store, { isPassive: true, onChange }, { key: shownKey });
    // The request for old params must not hold up the new one at a gate.
    if (reader.watched !== this) reader.watched?.stop?.();
    reader.watched = this;

    const cache = (this.cache = cacheOf(definition, hostOf(store)));
    for (const pending of reading.snapshots) pending.take(cache);
    const isBehind = (): boolean => this.committed!.view !== this.read(this.committed!.reading);
    const watcher = { pollEvery: reading.pollEvery, onChange, isBehind };
    const mountCause = forecast && forecast.entry === this.owner?.entry ? forecast.mountCause : 'mount';
    this.stop = addWatcher(definition, store, watcher, { key, target, mountCause });
    this.watcher = watcher;
    onChange();
  }

  private show(entry: Entry | undefined, state: Slot, isLoadingMore = false): View {
    const last = this.view;
    const hasMore = hasNextPage(entry);
    state = keepSame(last.state, state);
    const isSame = state === last.state && hasMore === last.hasMore && isLoadingMore === last.isLoadingMore;
    return isSame ? last : (this.view = { state, hasMore, isLoadingMore });
  }
}
