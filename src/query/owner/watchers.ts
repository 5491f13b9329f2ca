import type { Entry } from '../state/entry.js';

/** Someone who wants an entry kept loaded, or only kept and followed. */
export interface Watcher {
  /** It follows the entry, but wants no request. */
  readonly isPassive?: boolean;
  /** It has stopped, and stays for a moment so that a successor can take over its request. */
  isLeaving?: boolean;
  readonly pollEvery?: number | undefined;
  readonly onChange?: () => void;
  /** Whether it has yet to show the entry as it is now. */
  readonly isBehind?: () => boolean;
}

/** The watchers of one entry. */
export class Watchers {
  /** How many are not passive. */
  count = 0;
  /** Many entries are never watched, so it is made for the first watcher. */
  private all: Set<Watcher> | undefined;
  /** What they were last told of. */
  private told: { entry: Entry | undefined; isLoadingMore: boolean; isWatched: boolean } | undefined;

  get isEmpty(): boolean {
    return !this.all?.size;
  }

  add(watcher: Watcher): void {
    (this.all ??= new Set()).add(watcher);
    if (!watcher.isPassive) this.count++;
  }

  delete(watcher: Watcher): void {
    this.all!.delete(watcher);
    if (!watcher.isPassive) this.count--;
  }

  /** Whether a watcher that wants the entry loaded, and is not leaving, passes a test. */
  some(test: (watcher: Watcher) => unknown): boolean {
    for (const watcher of this.all ?? [])
      if (!watcher.isPassive && !watcher.isLeaving && test(watcher)) return true;
    return false;
  }

  /** Tells the watchers if the entry or the wait for its next page has changed, or if only passive ones are left. */
  notify(entry: Entry | undefined, isLoadingMore: boolean): void {
    const { told } = this;
    const isWatched = this.count > 0;
    this.told = this.isEmpty ? undefined : { entry, isLoadingMore, isWatched };
    if (!this.told) return;
    if (told && told.entry === entry && told.isLoadingMore === isLoadingMore && told.isWatched === isWatched)
      return;
    for (const { onChange } of this.all!) onChange?.();
  }
}
