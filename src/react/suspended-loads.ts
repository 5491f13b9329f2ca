// A component that suspends before it has mounted has no state and runs no effect. What it needs is kept here.
import { hostOf, peekCache, peekHost, type ReadableStore } from '../query/cache/caches.js';
import type { Definition } from '../query/definition/definition.js';
import { ARRIVAL_TIME, QUICK_TRIES } from '../query/limits.js';
import type { Owner } from '../query/owner/owner.js';
import { isRecent } from '../query/owner/recent-mounts.js';
import { loader } from '../query/readers/load.js';
import { hasAnswer, shownBy, type Entry } from '../query/state/entry.js';
import { isAborted } from '../run/errors.js';

/** The load of one entry, which suspended components wait for. */
interface Load {
  /** The promise while it runs, and the error once it has failed. */
  thrown?: unknown;
  endedAt?: number;
  /** The entry as its failure left it. */
  failedAs?: { readonly entry: Entry | undefined };
  /** How many loads of the entry have failed in a row before it. */
  readonly tries: number;
  /** The loads that were pending in the last render that met its ending. React may have put that render off for them. */
  beside: readonly Load[];
  /** How often its error has been thrown. React renders once more before it hands an error to a boundary. */
  throws: number;
  /** A boundary has its error, so the next render is a second try. */
  isSpent?: boolean;
}

const known = /* @__PURE__ */ new WeakMap<object, SuspendedLoads>();
const idOf = ({ name }: Definition, key: string): string => `${name} ${key}`;

/** Finds the suspended loads of a store. */
export function suspendedLoadsOf(store: ReadableStore): SuspendedLoads {
  if (!known.has(store)) known.set(store, new SuspendedLoads(store));
  return known.get(store)!;
}

/** Whether React may still be on its way to showing how a load has ended. */
const isAwaited = (load: Load): boolean =>
  [load, ...load.beside].some(({ endedAt }) => endedAt === undefined || isRecent(endedAt));

/** The loads that the suspended components of one store wait for. */
export class SuspendedLoads {
  private readonly loads = new Map<string, Load>();
  /** The loads that the render under way has met. */
  private readonly met = new Set<Load>();
  private newest: Promise<void> | undefined;

  constructor(private readonly store: ReadableStore) {}

  /** Notes that a render reads an entry. If it comes of its own load, its mount is to load nothing. */
  noteRender(definition: Definition, key: string): void {
    const load = this.loads.get(idOf(definition, key));
    if (load?.endedAt === undefined || load.failedAs || !isAwaited(load)) return;
    this.meet(load);
    this.ownerOf(definition, key)?.reserve(true);
  }

  /** Notes that a reader has mounted with the entry's data. */
  noteMount(definition: Definition, key: string): void {
    this.loads.delete(idOf(definition, key));
  }

  /** Gives what a render with no data is to throw: a promise of a load, or the error that the load has failed with. */
  waitFor(definition: Definition, key: string, params: unknown): unknown {
    let load = this.loads.get(idOf(definition, key));
    if (
      !load ||
      (load.endedAt !== undefined &&
        (!load.failedAs || load.failedAs.entry !== this.ownerOf(definition, key)?.entry))
    )
      load = this.start(definition, key, params, 0);
    else if (load.failedAs) {
      const isSecondTry =
        load.tries < QUICK_TRIES ? load.isSpent || !isAwaited(load) : load.isSpent && !isAwaited(load);
      if (isSecondTry) load = this.start(definition, key, params, load.tries + 1);
      else load.throws++;
    }
    this.meet(load);
    return load.thrown;
  }

  private ownerOf(definition: Definition, key: string): Owner | undefined {
    return peekCache(definition, peekHost(this.store)).find(key);
  }

  private meet(load: Load): void {
    if (this.met.size === 0) void Promise.resolve().then(() => this.endRender());
    this.met.add(load);
  }

  private endRender(): void {
    const pending = [...this.met].filter(({ endedAt }) => endedAt === undefined);
    for (const load of this.met) {
      if (load.endedAt === undefined) continue;
      if (pending[0]) Object.assign(load, { beside: pending, throws: 0 });
      else load.isSpent = load.throws > 1;
    }
    this.met.clear();
    for (const [id, load] of this.loads)
      if (Date.now() - (load.endedAt ?? Infinity) > ARRIVAL_TIME && !isAwaited(load)) this.loads.delete(id);
  }

  private start(definition: Definition, key: string, params: unknown, tries: number): Load {
    const load: Load = { tries, beside: [], throws: 0 };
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
    // Without this, a removal would be noticed only when the answer came.
    const unsubscribe = peekCache(definition, host).subscribe(this.store);
    try {
      const loading = host.dispatch(loader(definition, 'load')(params));
      // Another entry's answer may come right after this one, and must not find this entry unused.
      this.ownerOf(definition, key)?.reserve();
      await loading;
      this.ownerOf(definition, key)?.reserve(true);
      // A state that takes in no action, as in time travel, would otherwise be loaded for ever.
      if (definition.sliceOf(host.getState()) === before)
        return this.nextCause(definition, key, before?.invalidated);
    } catch (error) {
      const reason = isAborted(error) && error.reason;
      if (reason === 'manual' || (reason === 'superseded' && this.newest !== load.thrown)) {
        this.loads.delete(idOf(definition, key));
        // Under `latest`, asking again at once would take turns with the other load for ever.
        return reason === 'manual' ? this.nextCause(definition, key, before?.invalidated) : this.newest;
      }
      Object.assign(load, { thrown: error, failedAs: { entry: this.ownerOf(definition, key)?.entry } });
    } finally {
      unsubscribe();
      load.endedAt = Date.now();
    }
  }

  /** Whoever aborts everything, as on logout, wants no error and no new request until the query is used again. */
  private async nextCause(definition: Definition, key: string, invalidated: unknown): Promise<void> {
    const { store } = this;
    const slice = definition.sliceOf(store.getState());
    if (
      (slice?.invalidated ?? invalidated) !== invalidated ||
      hasAnswer(shownBy(this.ownerOf(definition, key)?.entry))
    )
      return;
    await new Promise<void>((resolve) => {
      const stop = store.subscribe(() => {
        if (definition.sliceOf(store.getState()) === slice) return;
        stop();
        resolve();
      });
    });
  }
}
