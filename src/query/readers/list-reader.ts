import { IDLE, type Slot } from '../../state/fold.js';
import type { ReadableStore } from '../cache/caches.js';
import type { Definition } from '../definition/definition.js';
import { createLoopGuard, type Source } from './loop-guard.js';
import { createReader, Observer } from './observer.js';
import { isWaiting, ObserverList, type ListKey } from './observer-list.js';
import type { ReadOptions } from './read-options.js';
import { asPending, type View } from './view.js';

/** What one render of `useQueries` asks for. */
interface ListRender {
  readonly list: ObserverList;
  readonly paramsList: readonly unknown[];
  readonly options: ReadOptions;
}

/** What one `useQueries` keeps while its store and query stay the same: the list on screen, and its subscriptions. */
export class ListReader {
  private readonly loopGuard = createLoopGuard();
  private committed: (ListRender & { readonly states: readonly Slot[]; readonly source: Source }) | undefined;
  /** The unsubscribe function of each observer that is watching its entry. */
  private readonly stops = new Map<Observer, () => void>();
  private onChange: (() => void) | undefined;

  constructor(
    private readonly store: ReadableStore,
    private readonly definition: Definition,
  ) {}

  /**
   * Finds the observers for a render. The list on screen is reused if the keys and the snapshots are the same, even if
   * the app has passed a new array.
   * @param paramsList It is kept, so it must be a copy of the app's.
   */
  render(
    paramsList: readonly unknown[],
    keyOf: (params: unknown) => ListKey,
    options: ReadOptions,
  ): ListRender {
    const { store, definition, committed } = this;
    // Computing keys is most of a render's work. A string or number that is unchanged at its index keeps its key.
    const keys = paramsList.map(
      (params, place) =>
        (isPrimitive(params) && params === committed?.paramsList[place] && committed?.list.keys[place]) ||
        keyOf(params),
    );
    const list =
      committed?.options.snapshots === options.snapshots && hasSameItems(committed.list.keys, keys)
        ? committed.list
        : new ObserverList(
            keys,
            committed?.list,
            (key) => new Observer(store, definition, key, createReader()),
          );
    return { list, paramsList, options };
  }

  /** Gives the states of some views. If none has changed since the last commit, it gives the same array as then. */
  statesOf(views: readonly View[]): readonly Slot[] {
    const states = views.map(({ state }) => state);
    return this.committed && hasSameItems(this.committed.states, states) ? this.committed.states : states;
  }

  /** Notes what has been put on screen. It dispatches nothing. */
  commit(render: ListRender, views: readonly View[], states: readonly Slot[]): void {
    const { list, paramsList, options } = render;
    const source = this.committed?.list === list ? this.committed.source : this.sourceOf(list);
    this.committed = { states, source, ...render };
    list.commit(views, paramsList, options);
    this.loopGuard.noteCommit(this.definition.label, source, list.waitingState);
  }

  /** Calls `onChange` whenever a watched entry changes. The function that it returns stops watching every entry. */
  readonly subscribe = (onChange: () => void): (() => void) => {
    this.onChange = onChange;
    return () => {
      this.committed?.list.setWatched(false);
      this.stops.forEach((stop) => stop());
      this.stops.clear();
    };
  };

  /** Starts watching the keys that have joined the list, and stops watching those that have left. */
  watch(list: ObserverList): (() => void) | void {
    const staying = new Set(Array.from(list.members.values(), ({ observer }) => observer));
    for (const [observer, stop] of this.stops) {
      if (staying.has(observer)) continue;
      this.stops.delete(observer);
      stop();
    }
    return this.loopGuard.pace(() => this.watchMembers(list));
  }

  private watchMembers(list: ObserverList): void {
    const { stops, onChange } = this;
    // Each new subscription reports a change, and React would read the whole list each time. So mute `onChange` here,
    // and call it once at the end.
    this.onChange = undefined;
    try {
      for (const [key, { observer }] of list.members)
        if (!stops.has(observer)) stops.set(observer, observer.subscribe(this.listenerFor(key)));
    } finally {
      this.onChange = onChange;
    }
    list.setWatched(true);
    onChange?.();
  }

  private listenerFor(key: ListKey): () => void {
    return () => {
      this.committed!.list.noteChange(key);
      this.onChange?.();
    };
  }

  /**
   * Describes a list to the loop guard, which reads it after the list has been replaced. It counts as settled if a key
   * has left the list with a response that was never shown, and as pending otherwise.
   */
  private sourceOf(list: ObserverList): Source {
    return {
      current: () => {
        const { members } = this.committed!.list;
        for (const [key, member] of list.members) {
          if (members.has(key) || !isWaiting(member)) continue;
          const state = member.observer.current();
          if (state.status !== 'pending') return state;
        }
        return asPending(IDLE);
      },
    };
  }
}

/** A string or a number cannot have been mutated since the last render, as an object can. */
const isPrimitive = (value: unknown): boolean => typeof value === 'string' || typeof value === 'number';

const hasSameItems = <Item>(one: readonly Item[], other: readonly Item[]): boolean =>
  one.length === other.length && one.every((item, place) => item === other[place]);
