// A reader is a hook that shows an entry. It has an `Observer` for each key that it is given, which holds all the rules
// and knows nothing of React. `useQueries` is a `ListReader`, with an observer for each key of its list.
import type { Slot } from '../../state/fold.js';
import type { Cache } from '../cache/cache.js';
import { cacheOf, hostOf, peekCache, peekHost, type ReadableStore } from '../cache/caches.js';
import { selectEntry, type Definition } from '../definition/definition.js';
import { keyedParams, type KeyedParams } from '../definition/keyed-params.js';
import { isRecent } from '../limits.js';
import type { MountPlan, Owner } from '../owner/owner.js';
import type { Watcher } from '../owner/watchers.js';
import { hasNextPage, isFresh, keepSame, shownBy, type Entry } from '../state/entry.js';
import { createLoopGuard, type LoopGuard } from './loop-guard.js';
import type { ReadOptions } from './read-options.js';
import { serverEntry } from './server-entry.js';
import { asPending, SKIPPED, type View } from './view.js';
import { addWatcher } from './watch.js';

/** What one hook keeps for as long as it is mounted, and so hands from each of its observers to the next. */
export interface Reader {
  readonly loopGuard: LoopGuard;
  /** The observer that was committed last, and the one that has watched last. */
  committed?: Observer;
  watched?: Observer;
}

export const createReader = (): Reader => ({ loopGuard: createLoopGuard() });

/** What a reader's mount is going to do. Its render shows that, and its mount then keeps to it. */
interface Forecast extends MountPlan {
  readonly entry: Entry | undefined;
  readonly madeAt: number;
}

/**
 * One reader's view of one entry, for as long as its key is the same. React takes it through three steps: `read` in a
 * render that may be thrown away, `commit` once that render is on screen, and `subscribe`, which watches the entry.
 */
export class Observer {
  /** It is there while the observer watches its entry. Others only read it. */
  watcher: Watcher | undefined;
  /** The key whose data the reader has shown last, for `keepPrevious`. */
  private shownKey: string | undefined;
  private view = SKIPPED;
  private committed:
    { readonly view: View; readonly options: ReadOptions; readonly keyed: KeyedParams } | undefined;
  private forecast: Forecast | undefined;
  private cache: Cache | undefined;
  /** What ends its watches: that of its key, and that of the previous key, whose data it keeps. */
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

  /** What the reader is to show now. It dispatches nothing, and gives the same object until that changes. */
  read({ snapshots, keepPrevious }: ReadOptions): View {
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

    // Until it watches, it shows what its mount is going to cause, so that `'done'` is not followed by a request.
    if (!watcher && this.foresee(stored, entry).startsRequest) state = asPending(state);
    if (keepPrevious && shownKey && state.status === 'pending' && state.data === undefined) {
      const { data } = shownBy(cache.find(shownKey)?.entry);
      if (data !== undefined) state = { ...state, data };
    }
    return this.viewOf(entry, state, entry?.pages && !!owner?.isLoadingMore);
  }

  /** What a server renders, and so a browser while it hydrates. */
  readAsServer(options: ReadOptions): View {
    const { store, definition, key } = this;
    if (key === undefined) return SKIPPED;
    const entry = serverEntry(store, definition, key, options);
    const state = shownBy(entry);
    return this.viewOf(entry, state.status === 'idle' ? asPending(state) : state);
  }

  /** The state of its entry, for the loop guard. */
  current(): Slot {
    return this.watcher ? shownBy(this.owner?.entry) : this.view.state;
  }

  /** Notes what the reader has put on screen, and takes its newest params and options. It dispatches nothing. */
  commit(view: View, options: ReadOptions): void {
    const { definition, key, watcher } = this;
    this.reader.loopGuard.noteCommit(definition.label, this, view.state);
    this.reader.committed = this;
    if (key === undefined) return;
    const last = this.committed?.keyed;
    const keyed = last && last.params === options.params ? last : keyedParams(key, options.params);
    this.committed = { view, options, keyed };
    const { status, data } = view.state;
    // While it is pending, the data may be that of the key before.
    if ((status === 'pending' ? shownBy(this.owner?.entry).data : data) !== undefined) this.shownKey = key;
    if (watcher) this.owner!.watcherUpdated(Object.assign(watcher, { pollEvery: options.pollEvery }), keyed);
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

  private get owner(): Owner | undefined {
    return this.cache?.find(this.key!);
  }

  /** The forecast, unless the entry has changed since or it is old: a hidden `<Activity>` may mount long after its render. */
  private forecastFor(entry: Entry | undefined): Forecast | undefined {
    const { forecast } = this;
    return forecast && forecast.entry === entry && isRecent(forecast.madeAt) ? forecast : undefined;
  }

  /** @param previewed The entry as it will be once the store has taken the snapshots above the reader. */
  private foresee(entry: Entry | undefined, previewed: Entry | undefined): Forecast {
    const forecast = this.forecastFor(entry);
    if (forecast) return forecast;
    const { owner } = this;
    owner?.reserve();
    const { mayLoad, startsRequest: startsNow } = owner?.planMount() ?? {
      mayLoad: true,
      startsRequest: true,
    };
    const startsRequest = previewed === entry ? startsNow : !isFresh(previewed, this.definition.freshFor);
    return (this.forecast = { mayLoad, startsRequest, entry, madeAt: Date.now() });
  }

  private watch(onChange: () => void): void {
    const { store, definition, key, shownKey, reader } = this;
    if (key === undefined) return reader.watched?.stop?.();
    const { options, keyed } = this.committed!;
    if (options.keepPrevious && shownKey && shownKey !== key)
      this.stopKeeping = addWatcher(definition, store, { isPassive: true, onChange }, { key: shownKey });
    // The request for old params must not hold up the new one at a gate.
    if (reader.watched !== this) reader.watched?.stop?.();
    reader.watched = this;

    const cache = (this.cache = cacheOf(definition, hostOf(store)));
    for (const pending of options.snapshots) pending.take(cache);
    const isBehind = (): boolean => this.committed!.view !== this.read(this.committed!.options);
    // `addWatcher` may have the reader read. A forecast made then would ask this very watcher, which reads again, for ever.
    const watcher = (this.watcher = { pollEvery: options.pollEvery, onChange, isBehind });
    const mount = this.forecastFor(this.owner?.entry) ?? { mayLoad: true };
    this.stop = addWatcher(definition, store, watcher, { key, keyedParams: keyed, mount });
    onChange();
  }

  /** Gives the last view again if it shows the same, so that React has nothing to render. */
  private viewOf(entry: Entry | undefined, state: Slot, isLoadingMore = false): View {
    const last = this.view;
    const hasMore = hasNextPage(entry);
    state = keepSame(last.state, state);
    const isSame = state === last.state && hasMore === last.hasMore && isLoadingMore === last.isLoadingMore;
    return isSame ? last : (this.view = { state, hasMore, isLoadingMore });
  }
}
