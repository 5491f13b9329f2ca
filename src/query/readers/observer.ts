// A hook that shows an entry has an `Observer` for each key that it is given. The observer decides what to show and
// when to load, and knows nothing of React. `useQueries` has a `ListReader`, with an observer for each key in its list.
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
import { asPending, asSettled, SKIPPED, type View } from './view.js';
import { addWatcher } from './watch.js';

/**
 * What one hook keeps for as long as it is mounted. It outlives each observer, which is replaced when the key changes.
 */
export interface Reader {
  readonly loopGuard: LoopGuard;
  /** The observer of the most recent commit. */
  committed?: Observer;
  /** The observer that most recently began to watch its entry. */
  watched?: Observer;
}

export const createReader = (): Reader => ({ loopGuard: createLoopGuard() });

/**
 * A prediction, made during a render, of whether mounting will start a request. The render shows `'pending'` if so, and
 * the mount then follows the prediction, so that the two agree.
 */
interface MountPrediction extends MountPlan {
  readonly entry: Entry | undefined;
  readonly madeAt: number;
}

/**
 * One hook's view of one entry, for as long as its key stays the same. React takes it through three steps: `read` in a
 * render that may be discarded, `commit` once that render is on screen, and `subscribe`, which watches the entry.
 */
export class Observer {
  /** Set while the observer is watching its entry. */
  watcher: Watcher | undefined;
  /** The key whose data the hook showed last, for `keepPrevious`. */
  private shownKey: string | undefined;
  private view = SKIPPED;
  private committed:
    { readonly view: View; readonly options: ReadOptions; readonly keyed: KeyedParams } | undefined;
  private prediction: MountPrediction | undefined;
  private cache: Cache | undefined;
  /** Stops watching this observer's key. */
  private stop: (() => void) | undefined;
  /** Stops watching the previous key, whose data `keepPrevious` keeps from expiring. */
  private stopKeeping: (() => void) | undefined;

  /** @param key `undefined` if the hook is skipped. */
  constructor(
    private readonly store: ReadableStore,
    private readonly definition: Definition,
    private readonly key: string | undefined,
    private readonly reader: Reader,
  ) {
    const previous = reader.committed;
    if (previous?.store === store && previous.definition === definition) this.shownKey = previous.shownKey;
  }

  /** What the hook should show now. It dispatches nothing, and gives the same object until the view changes. */
  read(options: ReadOptions): View {
    const { snapshots, keepPrevious } = options;
    const { store, definition, key, watcher, shownKey } = this;
    if (key === undefined) return SKIPPED;
    if (!watcher) this.cache = peekCache(definition, peekHost(store));
    const cache = this.cache!;
    cache.catchUp();
    const owner = cache.find(key);
    const stored = owner ? owner.entry : selectEntry(definition, store.getState(), key);
    let entry = stored;
    // The `<Hydrate>` may be from version 1.3 of the package, which lacks this method.
    for (const pending of snapshots) pending.noteTime?.();
    for (const pending of snapshots) entry = pending.preview(cache, key, entry);
    const keepsSettled = this.keepsSettled(options);
    let state = keepsSettled ? asSettled(shownBy(entry), owner?.lastFailure) : shownBy(entry);

    // Before mounting, show `'pending'` if the mount will start a request. Otherwise `'done'` would show for one
    // render. Under `keepSettled`, that request will not show unless the entry is `'idle'`.
    const willLoad = !watcher && this.predictMount(stored, entry).startsRequest;
    if (willLoad && (!keepsSettled || state.status === 'idle')) state = asPending(state);
    if (keepPrevious && shownKey && state.status === 'pending' && state.data === undefined) {
      const { data } = shownBy(cache.find(shownKey)?.entry);
      if (data !== undefined) state = { ...state, data };
    }
    return this.viewOf(entry, state, entry?.pages && !!owner?.isLoadingMore);
  }

  /** The view that a server renders. A browser uses it too while it hydrates, so that the markup matches. */
  readAsServer(options: ReadOptions): View {
    const { store, definition, key } = this;
    if (key === undefined) return SKIPPED;
    const entry = serverEntry(store, definition, key, options);
    // The owner's last failure is left out. It is not in the state, so a browser could not render the same markup.
    const state = this.keepsSettled(options) ? asSettled(shownBy(entry)) : shownBy(entry);
    return this.viewOf(entry, state.status === 'idle' ? asPending(state) : state);
  }

  /** The state of its entry, for the loop guard. */
  current(): Slot {
    return this.watcher ? shownBy(this.owner?.entry) : this.view.state;
  }

  /** Records what the hook has put on screen, with its newest params and options. It dispatches nothing. */
  commit(view: View, options: ReadOptions): void {
    const { definition, key, watcher } = this;
    this.reader.loopGuard.noteCommit(definition.label, this, view.state);
    this.reader.committed = this;
    if (key === undefined) return;
    const last = this.committed?.keyed;
    const keyed = last && last.params === options.params ? last : keyedParams(key, options.params);
    this.committed = { view, options, keyed };
    const { status, data } = view.state;
    // A pending view may be showing the previous key's data, so look at the entry itself.
    if ((status === 'pending' ? shownBy(this.owner?.entry).data : data) !== undefined) this.shownKey = key;
    if (watcher) this.owner!.watcherUpdated(Object.assign(watcher, { pollEvery: options.pollEvery }), keyed);
  }

  /** Starts watching the entry, which may load it. Returns a function that stops watching. */
  readonly subscribe = (onChange: () => void): (() => void) => {
    const cancel = this.reader.loopGuard.pace(() => this.watch(onChange));
    return () => {
      cancel?.();
      const { stop, stopKeeping } = this;
      if (this.watcher) this.watcher.isLeaving = true;
      this.watcher = undefined;
      // Wait a microtask before stopping. StrictMode, or a component that replaces this one, subscribes again at once,
      // and the request in flight should then continue.
      void Promise.resolve().then(() => {
        stop?.();
        stopKeeping?.();
        this.prediction = undefined;
      });
    };
  };

  private get owner(): Owner | undefined {
    return this.cache?.find(this.key!);
  }

  /** `useSuspenseQuery` ignores `keepSettled`. It must wait for a retry, and not throw the failure from before it. */
  private keepsSettled({ suspends }: ReadOptions): boolean {
    return this.definition.keepSettled && !suspends;
  }

  /**
   * Gives the last prediction, unless the entry has changed since or the prediction is old. A component in a hidden
   * `<Activity>` may mount long after it rendered.
   */
  private predictionFor(entry: Entry | undefined): MountPrediction | undefined {
    const { prediction } = this;
    return prediction && prediction.entry === entry && isRecent(prediction.madeAt) ? prediction : undefined;
  }

  /**
   * Predicts what mounting will do, reusing the last prediction if it still holds.
   * @param previewed The entry as it will be once the snapshots above the component have been put into the store.
   */
  private predictMount(entry: Entry | undefined, previewed: Entry | undefined): MountPrediction {
    const prediction = this.predictionFor(entry);
    if (prediction) return prediction;
    const { owner } = this;
    owner?.reserve();
    const { mayLoad, startsRequest: startsNow } = owner?.planMount() ?? {
      mayLoad: true,
      startsRequest: true,
    };
    const startsRequest =
      previewed === entry ? startsNow : !isFresh(previewed, this.definition.freshFor) && !owner?.isReloadHeld;
    return (this.prediction = { mayLoad, startsRequest, entry, madeAt: Date.now() });
  }

  private watch(onChange: () => void): void {
    const { store, definition, key, shownKey, reader } = this;
    if (key === undefined) return reader.watched?.stop?.();
    const { options, keyed } = this.committed!;
    if (options.keepPrevious && shownKey && shownKey !== key)
      this.stopKeeping = addWatcher(definition, store, { isPassive: true, onChange }, { key: shownKey });
    // Stop watching the old key first. Under a policy such as `queue()`, its request would hold up the new key's
    // request.
    if (reader.watched !== this) reader.watched?.stop?.();
    reader.watched = this;

    const cache = (this.cache = cacheOf(definition, hostOf(store)));
    for (const pending of options.snapshots) pending.take(cache);
    const isBehind = (): boolean => this.committed!.view !== this.read(this.committed!.options);
    // Set `this.watcher` before `addWatcher`, which may cause a `read`. With no watcher set, that `read` would make a
    // prediction, which calls this watcher's `isBehind`, which reads again, without end.
    const watcher = (this.watcher = { pollEvery: options.pollEvery, onChange, isBehind });
    const mount = this.predictionFor(this.owner?.entry) ?? { mayLoad: true };
    this.stop = addWatcher(definition, store, watcher, { key, keyedParams: keyed, mount });
    onChange();
  }

  /** Returns the previous view object if nothing in it has changed, so that React does not render again. */
  private viewOf(entry: Entry | undefined, state: Slot, isLoadingMore = false): View {
    const last = this.view;
    const hasMore = hasNextPage(entry);
    state = keepSame(last.state, state);
    const isSame = state === last.state && hasMore === last.hasMore && isLoadingMore === last.isLoadingMore;
    return isSame ? last : (this.view = { state, hasMore, isLoadingMore });
  }
}
