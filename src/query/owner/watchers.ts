import { isRecent, LOOP_SUSPECTED } from '../limits.js';
import { shownBy, type Entry } from '../state/entry.js';

/** Someone who follows an entry: a mounted component, or a call of `query.watch`. */
export interface Watcher {
  /** It keeps the entry from expiring and hears of its changes, but wants no request. */
  readonly isPassive?: boolean;
  /** Its component has unmounted. It stays for a microtask, so that a successor can take over its request. */
  isLeaving?: boolean;
  readonly pollEvery?: number | undefined;
  readonly onChange?: () => void;
  /** Whether its component has yet to render the entry as it is now. */
  readonly isBehind?: () => boolean;
}

/** Whether a component's mount may load the entry. Its render has decided that, since it has to show the result. */
export interface Mount {
  readonly mayLoad: boolean;
}

/** The watchers of one entry: who they are, how often they want it polled, and the requests that their mounts caused. */
export class Watchers {
  /** Many entries are never watched or polled, so these are made when they are first needed. */
  private all: Set<Watcher> | undefined;
  private poll: Poll | undefined;
  private activeCount = 0;
  /** What the watchers were last told of. */
  private told: { entry: Entry | undefined; isLoadingMore: boolean; isWatched: boolean } | undefined;

  /** When the entry last got a response, and when a suspended component was last about to show one. */
  private respondedAt = -Infinity;
  private mountExpectedAt = -Infinity;
  /** How many requests in a row mounts have caused, each soon after the response before it. */
  private mountLoads = 0;
  /** Whether the last request was caused by a mount that found other watchers there already. */
  private wasJoining = false;
  /** The watchers that may have yet to render `entry`. The others have been asked, and have rendered it. */
  private unchecked: { readonly entry: Entry | undefined; readonly watchers: Watcher[] } | undefined;

  /** How many want the entry kept loaded. Passive watchers do not count. */
  get count(): number {
    return this.activeCount;
  }

  get isEmpty(): boolean {
    return !this.all?.size;
  }

  /** Whether any watcher wants the entry kept loaded, and is not leaving. */
  get isAnyStaying(): boolean {
    return this.someStaying(() => true);
  }

  add(watcher: Watcher): void {
    (this.all ??= new Set()).add(watcher);
    if (!watcher.isPassive) this.activeCount++;
    this.unchecked?.watchers.push(watcher);
    this.mountExpectedAt = -Infinity;
  }

  delete(watcher: Watcher): void {
    this.all!.delete(watcher);
    if (!watcher.isPassive) this.activeCount--;
    this.unchecked = undefined;
    this.poll?.setInterval(watcher, 0);
  }

  /** Tells the watchers if the entry has changed, if a next page has begun or ended, or if only passive ones are left. */
  notify(entry: Entry | undefined, isLoadingMore: boolean): void {
    const { told } = this;
    const isWatched = this.count > 0;
    this.told = this.isEmpty ? undefined : { entry, isLoadingMore, isWatched };
    if (!this.told) return;
    if (told && told.entry === entry && told.isLoadingMore === isLoadingMore && told.isWatched === isWatched)
      return;
    this.unchecked = undefined;
    for (const { onChange } of this.all!) onChange?.();
  }

  // Polling

  /** Whether the poll's timer has fired, and neither has a request started since, nor has the interval changed. */
  get isPollDue(): boolean {
    return !!this.poll?.isDue;
  }

  /** Takes a watcher's current `pollEvery`. The scheduler is woken each time that a poll falls due. */
  updatePoll(watcher: Watcher, scheduler: { wake(): void }): void {
    if (watcher.pollEvery) this.poll ??= new Poll(() => scheduler.wake());
    this.poll?.setInterval(watcher, watcher.pollEvery ?? 0);
  }

  /** Lets the poll's timer run, or stops it. */
  runPoll(isRunning: boolean): void {
    this.poll?.run(isRunning);
  }

  // Mounts. A response often makes a parent render children that watch the same entry. If each such mount loaded the
  // entry again, requests would never end. React does not say why a component has mounted, so these members guess it
  // from what has just happened. A wrong guess only holds back a repeated request.

  /** Mounts keep loading the entry, as they do under a parent that hides its watching children while they load. */
  get isMountLooping(): boolean {
    return this.mountLoads >= LOOP_SUSPECTED;
  }

  /** A response is on its way to the screen. A component that renders now is taken to be a result of that response. */
  isShowingResponse(entry: Entry | undefined): boolean {
    return isRecent(this.mountExpectedAt) || (isRecent(this.respondedAt) && this.isAnyBehind(entry));
  }

  /** Whether a mount would only repeat the request that another mount has just caused. */
  wouldRepeatLoad(entry: Entry | undefined): boolean {
    if (!isRecent(this.respondedAt)) return false;
    return this.wasJoining ? this.isAnyStaying : this.isMountLooping && shownBy(entry).status !== 'idle';
  }

  /** Notes that a request starts. `mount` is the watcher whose mount has caused it, if one has. */
  noteRequest(mount: Watcher | undefined): void {
    this.mountLoads = mount ? (isRecent(this.respondedAt) ? this.mountLoads : 0) + 1 : 0;
    this.wasJoining = !!mount && this.someStaying((other) => other !== mount);
    // A later mount is no result of the last response. If this request is aborted, that mount must load the entry.
    this.mountExpectedAt = -Infinity;
  }

  /** Notes that the entry gets a response or, if it had no request, data from a `set` or a write. */
  noteResponse(hadRequest: boolean): void {
    this.respondedAt = Date.now();
    if (hadRequest) return;
    this.mountLoads = 0;
    this.wasJoining = false;
  }

  /** Notes that a suspended component is about to mount with the response that it has waited for. */
  expectMount(): void {
    this.mountExpectedAt = Date.now();
  }

  /** After a reset, no mount is the result of an earlier response. */
  forgetResponses(): void {
    this.respondedAt = this.mountExpectedAt = -Infinity;
  }

  /**
   * Whether any component has yet to render the entry. Every mount asks this, so a watcher that has caught up is not
   * asked again until the entry changes. Otherwise a list of readers would take quadratic time to mount.
   */
  private isAnyBehind(entry: Entry | undefined): boolean {
    if (!this.unchecked || this.unchecked.entry !== entry)
      this.unchecked = { entry, watchers: [...(this.all ?? [])] };
    const { watchers } = this.unchecked;
    for (; watchers.length > 0; watchers.pop()) {
      const watcher = watchers[watchers.length - 1]!;
      if (isStaying(watcher) && watcher.isBehind?.()) return true;
    }
    return false;
  }

  private someStaying(test: (watcher: Watcher) => unknown): boolean {
    for (const watcher of this.all ?? []) if (isStaying(watcher) && test(watcher)) return true;
    return false;
  }
}

const isStaying = ({ isPassive, isLeaving }: Watcher): boolean => !isPassive && !isLeaving;

/** One timer, at the shortest interval that any watcher asks for. */
class Poll {
  isDue = false;
  private readonly intervalOf = new Map<Watcher, number>();
  /** The same intervals, shortest first. */
  private readonly intervals: number[] = [];
  private timer: ReturnType<typeof setTimeout> | undefined;
  private timerInterval: number | undefined;

  constructor(private readonly onDue: () => void) {}

  /** Records the interval that a watcher asks for, or removes it if that is 0. `run` uses the shortest. */
  setInterval(watcher: Watcher, interval: number): void {
    const { intervalOf, intervals } = this;
    const before = intervalOf.get(watcher) ?? 0;
    if (interval === before) return;
    if (before) intervals.splice(placeAfter(before, intervals) - 1, 1);
    if (!interval) return void intervalOf.delete(watcher);
    intervals.splice(placeAfter(interval, intervals), 0, interval);
    intervalOf.set(watcher, interval);
  }

  /** Lets the timer run, or stops it. A timer that has the right interval already is left as it is. */
  run(isRunning: boolean): void {
    const interval = isRunning ? this.intervals[0] : undefined;
    if (interval === this.timerInterval) return;
    clearTimeout(this.timer);
    this.timerInterval = interval;
    this.isDue = false;
    if (!interval) return;
    this.timer = setTimeout(() => {
      this.isDue = true;
      this.onDue();
    }, interval);
  }
}

/** Finds the place just after a number's equals in a sorted list. Splicing there is cheap when many numbers are equal. */
function placeAfter(number: number, sorted: readonly number[]): number {
  let low = 0;
  for (let high = sorted.length; low < high;) {
    const middle = (low + high) >> 1;
    if (sorted[middle]! <= number) low = middle + 1;
    else high = middle;
  }
  return low;
}
