import type { Watcher } from './watchers.js';

/** The poll of one entry: one timer, at the shortest interval that a watcher asks for. */
export class Poll {
  /** The timer has fired, and no request has started since. */
  isDue = false;
  private readonly intervalOf = new Map<Watcher, number>();
  /** The same intervals, shortest first. */
  private readonly intervals: number[] = [];
  private timer: ReturnType<typeof setTimeout> | undefined;
  private timerInterval: number | undefined;

  constructor(private readonly onDue: () => void) {}

  /** Notes the interval that a watcher asks for. With 0 it asks for none. */
  setInterval(watcher: Watcher, interval = 0): void {
    const { intervalOf, intervals } = this;
    const before = intervalOf.get(watcher) ?? 0;
    if (interval === before) return;
    if (before) intervals.splice(placeAfter(before, intervals) - 1, 1);
    if (!interval) return void intervalOf.delete(watcher);
    intervals.splice(placeAfter(interval, intervals), 0, interval);
    intervalOf.set(watcher, interval);
  }

  /** Lets the timer run or stops it. A timer that has the right interval already is left as it is. */
  setRunning(isRunning: boolean): void {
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

/** Finds the place after a number's equals in a sorted list. A change there moves none of them, however many they are. */
function placeAfter(number: number, sorted: readonly number[]): number {
  let low = 0;
  for (let high = sorted.length; low < high;) {
    const middle = (low + high) >> 1;
    if (sorted[middle]! <= number) low = middle + 1;
    else high = middle;
  }
  return low;
}
