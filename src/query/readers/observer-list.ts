import type { Slot } from '../../state/fold.js';
import type { Observer } from './observer.js';
import type { ReadOptions } from './read-options.js';
import { SKIPPED, type View } from './view.js';

/** One key of a list. Params that come twice share a member. */
export interface Member {
  readonly observer: Observer;
  /** The first place in the list that has its key. That place's params load the entry. */
  readonly place: number;
  /** What it was last read as. */
  view: View;
  /** What its observer was last told has been put on screen, and with which params. */
  committedView?: View;
  committedParams?: unknown;
}

/** A key, or `undefined` for a place that is skipped. */
export type ListKey = string | undefined;

/**
 * The observers of one list of keys. Another list of keys gets another `ObserverList`, which takes over the observers of
 * the keys that stay. So a render that React throws away leaves the list on screen as it was.
 */
export class ObserverList {
  readonly members = new Map<ListKey, Member>();
  /** The members that the list before did not have. */
  readonly joined: Member[] = [];
  private readonly memberAt: readonly Member[];
  /** The members to read again. Until they all watch their entries, nobody tells the list, and it reads them all. */
  private changed: Set<Member> | undefined;
  /** It is replaced whenever a member's view changes. Building the states each time would make a burst of answers quadratic. */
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

  /** Reads the members that may have changed, and gives a value that is the same until one has. */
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

  /** For the loop guard: the state of a member that joined with this list, and is still waited for, if there is one. */
  get waitingState(): Slot {
    return (this.joined.find(isWaiting)?.committedView ?? SKIPPED).state;
  }
}

/** Whether a member was last shown as pending. */
export const isWaiting = ({ committedView }: Member): boolean => committedView?.state.status === 'pending';
