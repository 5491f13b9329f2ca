import { IDLE, type Slot } from '../../state/fold.js';
import type { ReadableStore } from '../cache/caches.js';
import type { Definition } from '../definition/definition.js';
import { createLoopGuard, type Source } from './loop-guard.js';
import { createReader, Observer } from './observer.js';
import { isWaiting, ObserverList, type ListKey } from './observer-list.js';
import type { ReadOptions } from './read-options.js';
import { asPending, type View } from './view.js';

/** What one render of `useQueries` asks for. */
export interface ListRender {
  readonly list: ObserverList;
  readonly paramsList: readonly unknown[];
  readonly options: ReadOptions;
}

/** What one `useQueries` keeps for as long as its store and query are the same: the list on screen, and its watches. */
export class ListReader {
  private readonly loopGuard = createLoopGuard();
  private committed: (ListRender & { readonly states: readonly Slot[]; readonly source: Source }) | undefined;
  /** What ends the watch of each observer that has one. */
  private readonly stops = new Map<Observer, () => void>();
  private onChange: (() => void) | undefined;

  constructor(
    private readonly store: ReadableStore,
    private readonly definition: Definition,
  ) {}

  /**
   * Finds the observers for a render: those on screen if the keys and the snapshots are the same, whatever the array.
   * @param paramsList It is kept, so it must be a copy of the app's.
   */
  render(
    paramsList: readonly unknown[],
    keyOf: (params: unknown) => ListKey,
    options: ReadOptions,
  ): ListRender {
    const { store, definition, committed } = this;
    // Spelling the keys is most of a render's work, and an id that is where it was has the key that it had.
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

  /** Gives the states of some views, as the array that is on screen if they are all the same. */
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

  /** Has `onChange` called when a watched entry changes. The function that it returns ends every watch. */
  readonly subscribe = (onChange: () => void): (() => void) => {
    this.onChange = onChange;
    return () => {
      this.committed?.list.setWatched(false);
      this.stops.forEach((stop) => stop());
      this.stops.clear();
    };
  };

  /** Watches the keys that have joined the list, and no longer those that have left. The others are not touched. */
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
    // Each new watch reports a change, and React would have the whole list read for each. It is told once, at the end.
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

  /** Tells the loop guard, once `list` has been replaced, whether a key has left it with an answer that was never shown. */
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

/** Unlike an object, it cannot have been changed in place. */
const isPrimitive = (value: unknown): boolean => typeof value === 'string' || typeof value === 'number';

const hasSameItems = <Item>(one: readonly Item[], other: readonly Item[]): boolean =>
  one.length === other.length && one.every((item, place) => item === other[place]);
