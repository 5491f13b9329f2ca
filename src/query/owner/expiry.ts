import { append, createRing, unlink, type Ring } from '../../values/ring.js';
import { ARRIVAL_TIME } from '../limits.js';

/** The entries of one cache that nobody is using, longest first. */
export class IdleList {
  private readonly head = createRing();
  private isSorted = true;

  add(age: IdleTime): void {
    if (age.usedAt < (this.head.prev as IdleTime).usedAt) this.isSorted = false;
    append(this.head, age);
  }

  /** Takes out the entries that have not been used for `keepFor`, and returns their keys. */
  takeExpired(keepFor: number): string[] {
    const { head } = this;
    if (!this.isSorted) this.sort();
    const now = Date.now();
    const keys: string[] = [];
    for (
      let age = head.next as IdleTime, next;
      age !== head && now - age.usedAt >= keepFor;
      age = next as IdleTime
    ) {
      next = age.next;
      if (age.expire(now)) keys.push(age.key);
    }
    return keys;
  }

  /** Entries that come with saved state are as old as their data, in no order. */
  private sort(): void {
    const ages: IdleTime[] = [];
    for (let age = this.head.next; age !== this.head; age = age.next) ages.push(age as IdleTime);
    ages.sort((one, other) => one.usedAt - other.usedAt);
    for (const age of ages) {
      unlink(age);
      append(this.head, age);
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
