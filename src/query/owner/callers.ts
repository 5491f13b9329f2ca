import { close, onEnd } from '../../run/end.js';
import type { LiveRun } from '../../run/records.js';

/** Who waits. A `load` waits for the data. A `more` waits for its page, and then for any reload. */
export type Wait = 'load' | 'moreForPage' | 'moreForReload';

export const EVERY_WAIT: readonly Wait[] = ['load', 'moreForPage', 'moreForReload'];

/** The runs of `load` and `more` that wait for one entry. Most entries have none, so a set is made for its first. */
export type Callers = { [Each in Wait]?: Set<LiveRun> | undefined };

/** Has a run wait, and calls `onLeave` if the run ends with no reply. */
export function addCaller(callers: Callers, wait: Wait, caller: LiveRun, onLeave: () => void): void {
  callers[wait] = (callers[wait] ?? new Set()).add(caller);
  onEnd(caller, () => EVERY_WAIT.some((each) => callers[each]?.delete(caller)) && onLeave());
}

/** The next page shows, and those who wanted it now wait for the reload. */
export function moveOnToReload(callers: Callers): void {
  callers.moreForReload = new Set(takeCallers(callers, ['moreForReload', 'moreForPage']));
}

/** Takes out those who wait now, so that a caller who comes in reaction to their answer waits for the next. */
export function takeCallers(callers: Callers, waits: readonly Wait[]): LiveRun[] {
  const taken: LiveRun[] = [];
  for (const wait of waits) {
    callers[wait]?.forEach((caller) => taken.push(caller));
    callers[wait] = undefined;
  }
  return taken;
}

/** Ends callers with data or, given a request that has failed or was aborted, as that request ended. */
export function reply(callers: readonly LiveRun[], result: unknown, failedRequest?: LiveRun): void {
  for (const caller of callers)
    if (!caller.outcome)
      close(caller, failedRequest?.outcome ?? { status: 'done', result }, failedRequest?.thrown);
}
