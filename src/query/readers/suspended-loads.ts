// A component that suspends before it has mounted has no state and runs no effect, so its load is kept here, by store.
// React does not say why it renders such a component again. After a failed load, the render may be React's attempt to
// show the error, or a retry by the user. This file guesses which, from the time and from how often the error has been
// thrown.
import { hostOf, peekCache, peekHost, type ReadableStore } from '../cache/caches.js';
import type { Definition } from '../definition/definition.js';
import { ARRIVAL_TIME, isRecent, QUICK_TRIES } from '../limits.js';
import type { Owner } from '../owner/owner.js';
import { loader, loadPlanOf } from './load.js';
import { hasLoaded, shownBy, type Entry } from '../state/entry.js';
import { isAborted } from '../../run/errors.js';

/** The load of one entry, which suspended components wait for. */
interface Load {
  /** What a render throws: the promise while the load runs, and the error once it has failed. */
  thrown?: unknown;
  endedAt?: number;
  /** The entry as it was when the load failed. Once the entry has changed, the failure is out of date. */
  failure?: { readonly entry: Entry | undefined };
  /** How many loads of the entry have failed in a row before this one. */
  readonly failuresBefore: number;
  /**
   * The other loads that were still in flight when a render last read this load's result. React may have delayed
   * showing that render until they end.
   */
  waitsFor: readonly Load[];
  /** React renders once more before it hands an error to a boundary, so the first throw does not reach one. */
  timesThrown: number;
  hasReachedBoundary?: boolean;
}

const loadsByStore = /* @__PURE__ */ new WeakMap<object, SuspendedLoads>();
const idOf = ({ name }: Definition, key: string): string => `${name} ${key}`;

/** Finds the suspended loads of a store. */
export function suspendedLoadsOf(store: ReadableStore): SuspendedLoads {
  if (!loadsByStore.has(store)) loadsByStore.set(store, new SuspendedLoads(store));
  return loadsByStore.get(store)!;
}

const hasEnded = (load: Load): boolean => load.endedAt !== undefined;

/**
 * Whether React may still be about to show a load's result: the load, or one that it waits for, is live or just ended.
 */
const isAboutToShow = (load: Load): boolean =>
  [load, ...load.waitsFor].some(({ endedAt }) => endedAt === undefined || isRecent(endedAt));

/**
 * Whether a render that finds a failed load is a retry, and so should load again. After many failures in a row, an
 * error boundary may be retrying in a loop, so a retry then counts only after a pause.
 */
const isSecondTry = (load: Load): boolean | undefined =>
  load.failuresBefore < QUICK_TRIES
    ? load.hasReachedBoundary || !isAboutToShow(load)
    : load.hasReachedBoundary && !isAboutToShow(load);

/** The loads that the suspended components of one store wait for. */
class SuspendedLoads {
  private readonly loads = new Map<string, Load>();
  /** The loads that the current render has read. */
  private readonly inThisRender = new Set<Load>();
  /** The promise of the load that started last. */
  private newest: Promise<void> | undefined;

  constructor(private readonly store: ReadableStore) {}

  /** Notes that a render reads an entry. If that entry's load has just succeeded, the mount must not load it again. */
  noteRender(definition: Definition, key: string): void {
    const load = this.loads.get(idOf(definition, key));
    if (!load || !hasEnded(load) || load.failure || !isAboutToShow(load)) return;
    this.noteRead(load);
    this.expectMount(definition, key);
  }

  /** Notes that a component has mounted with the entry's data, so its load can be forgotten. */
  noteMount(definition: Definition, key: string): void {
    this.loads.delete(idOf(definition, key));
  }

  /** Gives what a render with no data is to throw: a promise of a load, or the error that the load has failed with. */
  waitFor(definition: Definition, key: string, params: unknown): unknown {
    let load = this.loads.get(idOf(definition, key));
    const entry = this.ownerOf(definition, key)?.entry;
    // A load that has succeeded is of no use here: the entry has lost its data since.
    const isOutOfDate = load && hasEnded(load) && !(load.failure && load.failure.entry === entry);
    if (!load || isOutOfDate) load = this.start(definition, key, params, 0);
    else if (load.failure && isSecondTry(load))
      load = this.start(definition, key, params, load.failuresBefore + 1);
    else if (load.failure) load.timesThrown++;
    this.noteRead(load);
    return load.thrown;
  }

  /** Keeps an entry for the component that is about to show its data, and keeps that mount from loading it again. */
  private expectMount(definition: Definition, key: string): void {
    this.ownerOf(definition, key)?.expectMount();
  }

  private ownerOf(definition: Definition, key: string): Owner | undefined {
    return peekCache(definition, peekHost(this.store)).find(key);
  }

  private noteRead(load: Load): void {
    if (this.inThisRender.size === 0) void Promise.resolve().then(() => this.endRender());
    this.inThisRender.add(load);
  }

  private endRender(): void {
    const live = [...this.inThisRender].filter((load) => !hasEnded(load));
    for (const load of this.inThisRender) {
      if (!hasEnded(load)) continue;
      if (live[0]) Object.assign(load, { waitsFor: live, timesThrown: 0 });
      else load.hasReachedBoundary = load.timesThrown > 1;
    }
    this.inThisRender.clear();
    // Forget loads that ended long ago. Their components never mounted, so `noteMount` will never remove them.
    for (const [id, load] of this.loads)
      if (Date.now() - (load.endedAt ?? Infinity) > ARRIVAL_TIME && !isAboutToShow(load))
        this.loads.delete(id);
  }

  private start(definition: Definition, key: string, params: unknown, failuresBefore: number): Load {
    const load: Load = { failuresBefore, waitsFor: [], timesThrown: 0 };
    load.thrown = this.newest = this.run(load, definition, key, params);
    this.loads.set(idOf(definition, key), load);
    return load;
  }

  /** Resolves when the component is to render again. */
  private async run(load: Load, definition: Definition, key: string, params: unknown): Promise<void> {
    // React allows no action during a render.
    await Promise.resolve();
    const host = hostOf(this.store);
    const before = definition.sliceOf(host.getState());
    // Without this subscription, a removal would be noticed only when the response came.
    const unsubscribe = peekCache(definition, host).subscribe(this.store);
    try {
      const loading = host.dispatch(loader(loadPlanOf(definition))(params));
      // Any response drops the query's expired entries. Nothing watches this entry yet, so reserve it.
      this.ownerOf(definition, key)?.reserve();
      await loading;
      this.expectMount(definition, key);
      // The load has not changed the state, as happens during time travel. Rendering again now would load for ever.
      if (definition.sliceOf(host.getState()) === before)
        return this.untilUsedAgain(definition, key, before?.invalidated);
    } catch (error) {
      const reason = isAborted(error) && error.reason;
      if (reason === 'manual' || (reason === 'superseded' && this.newest !== load.thrown)) {
        this.loads.delete(idOf(definition, key));
        // Under `latest`, loading again at once would abort the other load, which would then abort this one, for ever.
        return reason === 'manual' ? this.untilUsedAgain(definition, key, before?.invalidated) : this.newest;
      }
      Object.assign(load, { thrown: error, failure: { entry: this.ownerOf(definition, key)?.entry } });
    } finally {
      unsubscribe();
      load.endedAt = Date.now();
    }
  }

  /**
   * Waits until the query's slice changes. An app that aborts everything, as on logout, wants no error and no new
   * request until then. An invalidation or a response that arrived during the load counts as such a change.
   */
  private async untilUsedAgain(definition: Definition, key: string, invalidated: unknown): Promise<void> {
    const { store } = this;
    const slice = definition.sliceOf(store.getState());
    const owner = this.ownerOf(definition, key);
    const wasInvalidated = (slice?.invalidated ?? invalidated) !== invalidated;
    // A reload is owed if restoring saved state has removed the entry, but not if a reset has removed it.
    if (wasInvalidated || owner?.isReloadOwed || hasLoaded(shownBy(owner?.entry))) return;
    await new Promise<void>((resolve) => {
      const stop = store.subscribe(() => {
        if (definition.sliceOf(store.getState()) === slice) return;
        stop();
        resolve();
      });
    });
  }
}
