import type { Watcher } from './watchers.js';

/** The poll of one entry: one timer, at the shortest interval that a watcher asks for. */
export interface Poll {
  /** Whether the timer has fired, and no request has started since. */
  readonly isDue: () => boolean;
  /** Notes the interval that a watcher asks for. With 0 it asks for none. */
  readonly set: (watcher: Watcher, interval?: number) => void;
  /** Lets the timer run or stops it. A timer that has the right interval already is left as it is. */
  readonly run: (isRunning: boolean) => void;
}

/** Makes a poll, which calls `onDue` when its timer fires. */
export function createPoll(onDue: () => void): Poll {
  const intervalOf = new Map<Watcher, number>();
  /** The same intervals, shortest first. */
  const intervals: number[] = [];
  let timer: ReturnType<typeof setTimeout> | undefined;
  let timerInterval: number | undefined;
  let isDue = false;

  return {
    isDue: () => isDue,
    set(watcher, interval = 0) {
      const before = intervalOf.get(watcher) ?? 0;
      if (interval === before) return;
      if (before) intervals.splice(placeAfter(before, intervals) - 1, 1);
      if (!interval) return void intervalOf.delete(watcher);
      intervals.splice(placeAfter(interval, intervals), 0, interval);
      intervalOf.set(watcher, interval);
    },
    run(isRunning) {
      const interval = isRunning ? intervals[0] : undefined;
      if (interval === timerInterval) return;
      clearTimeout(timer);
      timerInterval = interval;
      isDue = false;
      if (!interval) return;
      timer = setTimeout(() => {
        isDue = true;
        onDue();
      }, interval);
    },
  };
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
