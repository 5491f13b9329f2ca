import { append, createRing, unlink, type Ring } from '../../values/ring.js';
import { ARRIVAL_TIME } from '../limits.js';
import type { Entry } from '../state/entry.js';

/** The entries of one cache that nobody is using, the longest unused first. Saved state may leave the list unsorted. */
export interface IdleList extends Ring {
  isUnsorted?: boolean;
}

export const createIdleList: () => IdleList = createRing;

/** Takes out the entries that have not been used since `time`, except those that `isKept`, and returns their keys. */
export function takeExpired(list: IdleList, time: number, isKept: (key: string) => unknown): string[] {
  if (list.isUnsorted) sort(list);
  const keys: string[] = [];
  for (
    let idle = list.next as IdleTime, next;
    idle !== list && idle.usedAt <= time;
    idle = next as IdleTime
  ) {
    next = idle.next;
    if (!isKept(idle.key) && idle.expire()) keys.push(idle.key);
  }
  return keys;
}

function add(list: IdleList, idle: IdleTime): void {
  list.isUnsorted ||= idle.usedAt < (list.prev as IdleTime).usedAt;
  append(list, idle);
}

function sort(list: IdleList): void {
  const all: IdleTime[] = [];
  for (let idle = list.next; idle !== list; idle = idle.next) all.push(idle as IdleTime);
  for (const idle of all.sort((one, other) => one.usedAt - other.usedAt)) {
    unlink(idle);
    append(list, idle);
  }
  list.isUnsorted = false;
}

/** How long one entry has been out of use. It is a member of its cache's `IdleList` while the entry is unused. */
export class IdleTime implements Ring {
  next: Ring = this;
  prev: Ring = this;
  usedAt = 0;
  private reservedUntil = 0;

  /** @param list It is unset once the entry has expired. A new entry may then have the same key, and must not be dropped. */
  constructor(
    readonly key: string,
    private list: IdleList | undefined,
  ) {}

  get isIdle(): boolean {
    return this.next !== this;
  }

  /** The entry is in use, and does not age. */
  stop(): void {
    unlink(this);
  }

  /** The entry ages from now on, unless it does already. */
  start(usedAt?: number): void {
    if (this.isIdle || !this.list) return;
    this.usedAt = usedAt ?? Date.now();
    add(this.list, this);
  }

  /** The entry has just been used. If it is not in use now, it ages from now on. */
  restart(): void {
    if (!this.isIdle) return;
    this.stop();
    this.start();
  }

  /**
   * Counts a load that another tab has made as use. Invalidations and edits do not postpone expiry: they can target
   * every entry, so nothing would ever expire.
   */
  observe(before: Entry | undefined, { state, loadedAt }: Entry, isRequesting: boolean): void {
    if (before && (state.status !== before.state.status || (loadedAt ?? before.loadedAt) !== before.loadedAt))
      this.stop();
    // Another tab is loading this entry. If it were dropped now, that tab would load it again and drop ours, for ever.
    if (!isRequesting && state.status === 'pending') this.reserve();
  }

  /** Keeps the entry for a while, for a component that has rendered it and does not watch it yet. */
  reserve(): void {
    this.reservedUntil = Date.now() + ARRIVAL_TIME;
  }

  /** Ends that reservation. */
  release(): void {
    this.reservedUntil = Date.now();
  }

  /** Takes the entry off the list for good, unless it is reserved. Returns whether it has. */
  expire(): boolean {
    if (Date.now() < this.reservedUntil) return false;
    this.stop();
    this.list = undefined;
    return true;
  }
}
