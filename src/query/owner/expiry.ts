import { append, createRing, unlink, type Ring } from '../../values/ring.js';
import { ARRIVAL_TIME } from '../limits.js';
import type { Entry } from '../state/entry.js';

/** The entries of one cache that nobody is using, longest first. */
export class IdleList {
  private readonly head = createRing();
  private isSorted = true;

  add(idle: IdleTime): void {
    if (idle.usedAt < (this.head.prev as IdleTime).usedAt) this.isSorted = false;
    append(this.head, idle);
  }

  /** Takes out the entries that have not been used after this time, unless they are kept, and returns their keys. */
  takeExpired(time: number, isKept: (key: string) => unknown): string[] {
    const { head } = this;
    if (!this.isSorted) this.sort();
    const now = Date.now();
    const keys: string[] = [];
    for (
      let idle = head.next as IdleTime, next;
      idle !== head && idle.usedAt <= time;
      idle = next as IdleTime
    ) {
      next = idle.next;
      if (!isKept(idle.key) && idle.expire(now)) keys.push(idle.key);
    }
    return keys;
  }

  /** Entries that come with saved state are as old as their data, in no order. */
  private sort(): void {
    const sorted: IdleTime[] = [];
    for (let idle = this.head.next; idle !== this.head; idle = idle.next) sorted.push(idle as IdleTime);
    sorted.sort((one, other) => one.usedAt - other.usedAt);
    for (const idle of sorted) {
      unlink(idle);
      append(this.head, idle);
    }
    this.isSorted = true;
  }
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
    if (this.isIdle) return;
    this.usedAt = usedAt ?? Date.now();
    this.list?.add(this);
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
    if (!isRequesting && state.status === 'pending') this.reserve(true);
  }

  /** Keeps the entry for a reader that is not yet watching it, or ends that. */
  reserve(isReserved: boolean): void {
    this.reservedUntil = isReserved ? Date.now() + ARRIVAL_TIME : 0;
  }

  expire(now: number): boolean {
    if (now < this.reservedUntil) return false;
    this.stop();
    this.list = undefined;
    return true;
  }
}
