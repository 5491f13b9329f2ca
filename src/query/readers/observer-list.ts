import type { Slot } from '../../state/fold.js';
import type { Observer } from './observer.js';
import type { ReadOptions } from './read-options.js';
import { SKIPPED, type View } from './view.js';

/** One distinct key in a `useQueries` list. If the same params appear twice, they share a member. */
export interface Member {
  readonly observer: Observer;
  /** The index at which this key first appears. The params at that index are used to load the entry. */
  readonly place: number;
  /** The view that the observer gave when it was last read. */
  view: View;
  /** The view and the params that were last passed to the observer's `commit`. */
  committedView?: View;
  committedParams?: unknown;
}

/** A key, or `undefined` for a place that is skipped. */
export type ListKey = string | undefined;

/**
 * The observers for one list of keys. When the keys change, a new `ObserverList` is made, which reuses the observers of
 * the keys that stay. The old list is not mutated, so a render that React discards does not affect what is on screen.
 */
export class ObserverList {
  readonly members = new Map<ListKey, Member>();
  /** The members that the list before did not have. */
  readonly joined: Member[] = [];
  private readonly memberAt: readonly Member[];
  /**
   * The members that have changed since the last read. It is `undefined` until every member is watching its entry:
   * changes are not reported until then, so every member has to be read.
   */
  private changed: Set<Member> | undefined;
  /**
   * A token that is replaced whenever a member's view changes. React compares this instead of the array of states,
   * since building that array for each of many responses would take quadratic time.
   */
  private version = {};
  private pollEvery: number | undefined;

  constructor(
    readonly keys: readonly ListKey[],
    before: ObserverList | undefined,
    createObserver: (key: ListKey) => Observer,
  ) {
    this.memberAt = keys.map((key, place) => {
      let member = this.members.get(key);
      if (member) return member;
      const kept = before?.members.get(key)?.observer;
      member = { observer: kept ?? createObserver(key), place, view: SKIPPED };
      this.members.set(key, member);
      if (!kept) this.joined.push(member);
      return member;
    });
  }

  /** The view at each place, as last read. */
  get views(): View[] {
    return this.memberAt.map(({ view }) => view);
  }

  /** Reads the members that may have changed, and returns a token that stays the same until a member's view changes. */
  read(viewOf: (observer: Observer) => View): object {
    for (const member of this.changed ?? this.members.values()) {
      const view = viewOf(member.observer);
      if (view !== member.view) this.version = {};
      member.view = view;
    }
    this.changed?.clear();
    return this.version;
  }

  /** Says whether every member now watches its entry, so that `noteChange` will be called for each change. */
  setWatched(isWatched: boolean): void {
    this.changed = isWatched ? new Set(this.members.values()) : undefined;
  }

  noteChange(key: ListKey): void {
    const member = this.members.get(key);
    if (member) this.changed?.add(member);
  }

  /** Tells each observer what has been put on screen, unless it knows that already. */
  commit(views: readonly View[], paramsList: readonly unknown[], options: ReadOptions): void {
    const hasNewOptions = options.pollEvery !== this.pollEvery;
    this.pollEvery = options.pollEvery;
    this.memberAt.forEach((member, place) => {
      const view = views[place]!;
      const params = paramsList[place];
      const isKnown = view === member.committedView && params === member.committedParams && !hasNewOptions;
      if (isKnown || place !== member.place) return;
      member.committedView = view;
      member.committedParams = params;
      member.observer.commit(view, { params, ...options });
    });
  }

  /** For the loop guard: the state of a newly added member that is still shown as pending, or else the idle state. */
  get waitingState(): Slot {
    return (this.joined.find(isWaiting)?.committedView ?? SKIPPED).state;
  }
}

/** Whether a member was last shown as pending. */
export const isWaiting = ({ committedView }: Member): boolean => committedView?.state.status === 'pending';
