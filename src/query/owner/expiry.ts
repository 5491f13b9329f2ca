import { append, createRing, unlink, type Ring } from '../../values/ring.js';
import { ARRIVAL_TIME } from '../limits.js';
import type { Entry } from '../state/entry.js';

/** The entries of one cache that nobody is using, longest first. Those from saved state come in no order. */
export interface IdleList extends Ring {
  isUnsorted?: boolean;
}

export const createIdleList: () => IdleList = createRing;

/** Takes out the entries that have not been used after this time, unless they are kept, and returns their keys. */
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

/** How long one entry has been out of use. */
export class IdleTime implements Ring {
  next: Ring = this;
  prev: Ring = this;
  usedAt = 0;
  private reservedUntil = 0;

  /** @param list It is gone once the entry has expired, since its key may be in use again. */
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

  /** Counts another tab's loads as use. An invalidation or an edit is no use, since it may be for all entries. */
  observe(before: Entry | undefined, { state, loadedAt }: Entry, isRequesting: boolean): void {
    if (before && (state.status !== before.state.status || (loadedAt ?? before.loadedAt) !== before.loadedAt))
      this.stop();
    // Two tabs that dropped each other's entries while they load would take turns for ever.
    if (!isRequesting && state.status === 'pending') this.reserve();
  }

  /** Keeps the entry for a reader that is not yet watching it. With 0 ms, it ends that. */
  reserve(ms: number = ARRIVAL_TIME): void {
    this.reservedUntil = Date.now() + ms;
  }

  /** Takes the entry off the list for good, unless it is reserved. Returns whether it has. */
  expire(): boolean {
    if (Date.now() < this.reservedUntil) return false;
    this.stop();
    this.list = undefined;
    return true;
  }
}
