import { LOOP_SUSPECTED, REACTION_TIME } from '../limits.js';
import { shownBy, type Entry } from '../state/entry.js';

/** Someone who wants an entry kept loaded, or only kept and followed. */
export interface Watcher {
  readonly pollEvery?: number | undefined;
  /** It follows the entry, but wants no request. */
  readonly isPassive?: boolean;
  /** It has stopped, and stays for a moment so that a successor can take over its request. */
  isLeaving?: boolean;
  readonly onChange?: () => void;
  /** Whether it has yet to show the entry as it is now. */
  readonly isBehind?: () => boolean;
}

/** Why a reader has mounted: because of the entry's own answer, or for all we know because a user has asked. */
export type MountCause = 'answer' | 'mount';

const NOBODY: readonly Watcher[] = [];

/** The watchers of one entry, their poll, and what their mounts have caused of late. */
export class Watchers {
  private all = NOBODY;
  /** How many are not passive. */
  count = 0;
  private pollers = NOBODY;
  private poll:
    { readonly every: number; readonly timer: ReturnType<typeof setTimeout>; isDue?: true } | undefined;
  /** What they were last told of. */
  private told: { entry: Entry | undefined; isLoadingMore: boolean; isWatched: boolean } | undefined;
  /** When the last request ended, and when a suspended reader was last about to show its answer. */
  private endedAt = -Infinity;
  private awaitedAt = -Infinity;
  /** How many requests in a row mounts have caused with no pause, and whether the last joined other watchers. */
  private mountLoads = 0;
  private wasJoining = false;

  get isEmpty(): boolean {
    return this.all.length === 0;
  }

  get isPollDue(): boolean {
    return !!this.poll?.isDue;
  }

  /** Mounts keep loading the entry, as under a parent that does not watch it and hides its readers while it loads. */
  get isLooping(): boolean {
    return this.mountLoads >= LOOP_SUSPECTED;
  }

  add(watcher: Watcher): void {
    this.all = this.all.concat(watcher);
    if (!watcher.isPassive) this.count++;
    this.awaitedAt = -Infinity;
  }

  /** Takes note of a watcher's `pollEvery`. */
  update(watcher: Watcher): void {
    if (!watcher.pollEvery && this.pollers.length === 0) return;
    const others = this.pollers.filter((other) => other !== watcher);
    this.pollers = watcher.pollEvery && this.all.includes(watcher) ? [...others, watcher] : others;
  }

  delete(watcher: Watcher): void {
    this.all = this.all.filter((other) => other !== watcher);
    if (!watcher.isPassive) this.count--;
    this.update(watcher);
  }

  /** Tells the watchers if the entry or the wait for its next page has changed, or if none but passive ones is left. */
  notify(entry: Entry | undefined, isLoadingMore: boolean): void {
    const { told } = this;
    const isWatched = this.count > 0;
    this.told = this.isEmpty ? undefined : { entry, isLoadingMore, isWatched };
    if (!this.told) return;
    if (told && told.entry === entry && told.isLoadingMore === isLoadingMore && told.isWatched === isWatched)
      return;
    for (const { onChange } of this.all) onChange?.();
  }

  /** Keeps a timer running at the shortest interval that anyone asks for or, given no `onDue`, none. */
  schedulePoll(onDue?: () => void): void {
    let every = Infinity;
    if (onDue) for (const { pollEvery } of this.pollers) every = Math.min(every, pollEvery!);
    if (every === (this.poll?.every ?? Infinity)) return;
    clearTimeout(this.poll?.timer);
    const fallDue = (): void => {
      this.poll!.isDue = true;
      onDue!();
    };
    this.poll = every < Infinity ? { every, timer: setTimeout(fallDue, every) } : undefined;
  }

  /** Notes that a request starts, and for which watcher if it is for a mount. */
  noteStart(mount?: Watcher): void {
    this.mountLoads = mount ? (isRecent(this.endedAt) ? this.mountLoads : 0) + 1 : 0;
    this.wasJoining = !!mount && this.some((other) => other !== mount);
  }

  /** Notes that the entry has been written, by its request or in the place of one. */
  noteEnd(hadRequest: boolean): void {
    this.endedAt = Date.now();
    if (!hadRequest) this.noteStart();
  }

  noteAwaited(): void {
    this.awaitedAt = Date.now();
  }

  forgetRequests(): void {
    this.endedAt = this.awaitedAt = -Infinity;
  }

  /** Whether an answer is on its way to the screen, so that a reader which is rendered now comes of that answer. */
  isShowingAnswer(): boolean {
    return isRecent(this.awaitedAt) || (isRecent(this.endedAt) && this.some(({ isBehind }) => isBehind?.()));
  }

  /** Whether a mount would repeat the request that a mount has just caused, as one that keeps a loop going does. */
  wouldRepeat(entry: Entry | undefined): boolean {
    if (!isRecent(this.endedAt)) return false;
    return this.wasJoining ? this.some(() => true) : this.isLooping && shownBy(entry).status !== 'idle';
  }

  private some(test: (watcher: Watcher) => unknown): boolean {
    return this.all.some((watcher) => !watcher.isPassive && !watcher.isLeaving && test(watcher));
  }
}

/** Whether what happens now may be a reaction to what happened then. */
export const isRecent = (time: number): boolean => Math.abs(Date.now() - time) < REACTION_TIME;
