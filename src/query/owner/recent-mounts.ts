// React does not say why a component has mounted. This file guesses it from what has just happened to the entry, so that
// an answer which mounts a reader does not cause another request. A wrong guess only holds back a repeated request.
import { LOOP_SUSPECTED, REACTION_TIME } from '../limits.js';
import { shownBy, type Entry } from '../state/entry.js';
import type { Watcher, Watchers } from './watchers.js';

/** What a reader's mount may do. Its render has decided that, since the render has to show it. */
export interface Mount {
  readonly mayLoad: boolean;
}

/** The requests that mounts have lately caused for one entry. */
export class RecentMounts {
  /** When the last request ended, and when a suspended reader was last about to show its answer. */
  private endedAt = -Infinity;
  private awaitedAt = -Infinity;
  /** How many requests in a row mounts have caused with no pause, and whether the last mount joined other watchers. */
  private mountLoads = 0;
  private wasJoining = false;

  constructor(private readonly watchers: Watchers) {}

  /** Mounts keep loading the entry, as under a parent that does not watch it and hides its readers while it loads. */
  get isLooping(): boolean {
    return this.mountLoads >= LOOP_SUSPECTED;
  }

  /** An answer is on its way to the screen, and so is taken for the cause of any reader that is rendered now. */
  get isShowingAnswer(): boolean {
    return (
      isRecent(this.awaitedAt) ||
      (isRecent(this.endedAt) && this.watchers.some(({ isBehind }) => isBehind?.()))
    );
  }

  /** Notes that a request starts, and for which watcher if it is for a mount. */
  noteStart(mount?: Watcher): void {
    this.mountLoads = mount ? (isRecent(this.endedAt) ? this.mountLoads : 0) + 1 : 0;
    this.wasJoining = !!mount && this.watchers.some((other) => other !== mount);
  }

  /** Notes that the entry has been written, by its request or in the place of one. */
  noteEnd(hadRequest: boolean): void {
    this.endedAt = Date.now();
    if (!hadRequest) this.noteStart();
  }

  /** Notes that a suspended reader is about to show its answer or, with `false`, that a watcher or a request has come since. */
  noteAwaited(isAwaited: boolean): void {
    this.awaitedAt = isAwaited ? Date.now() : -Infinity;
  }

  forget(): void {
    this.endedAt = this.awaitedAt = -Infinity;
  }

  /** Whether a mount would only repeat the request that another mount has just caused. */
  wouldRepeat(entry: Entry | undefined): boolean {
    if (!isRecent(this.endedAt)) return false;
    return this.wasJoining
      ? this.watchers.some(() => true)
      : this.isLooping && shownBy(entry).status !== 'idle';
  }
}

/** Whether what happens now may be a reaction to what happened then. */
export const isRecent = (time: number): boolean => Math.abs(Date.now() - time) < REACTION_TIME;
