import { close, onEnd } from '../../run/end.js';
import type { LiveRun } from '../../run/records.js';

/** What a caller waits for. A `load` waits for the data. A `more` waits for its page, and then for any reload. */
export type Wait = 'data' | 'nextPage' | 'reload';

export const EVERY_WAIT: readonly Wait[] = ['data', 'nextPage', 'reload'];

/** The runs of `load` and `more` that wait for one entry. */
export class Callers {
  /** Most entries have only watchers, so each set is made for its first caller. */
  private readonly runs: { [Each in Wait]?: Set<LiveRun> | undefined } = {};

  waitFor(wait: Wait): boolean {
    return !!this.runs[wait]?.size;
  }

  has(wait: Wait, caller: LiveRun): boolean {
    return !!this.runs[wait]?.has(caller);
  }

  first(wait: Wait): LiveRun | undefined {
    return this.runs[wait]?.values().next().value;
  }

  /** Has a run wait, and calls `onLeave` if the run ends with no reply. */
  join(wait: Wait, caller: LiveRun, onLeave: () => void): void {
    (this.runs[wait] ??= new Set()).add(caller);
    onEnd(caller, () => EVERY_WAIT.some((each) => this.runs[each]?.delete(caller)) && onLeave());
  }

  /** The next page shows, and those who wanted it now wait for the reload. */
  moveOnToReload(): void {
    for (const caller of this.take(['nextPage'])) (this.runs.reload ??= new Set()).add(caller);
  }

  /** Takes out those who wait now, so that a caller who comes in reaction to their answer waits for the next. */
  take(waits: readonly Wait[]): LiveRun[] {
    const taken: LiveRun[] = [];
    for (const wait of waits) {
      this.runs[wait]?.forEach((caller) => taken.push(caller));
      this.runs[wait] = undefined;
    }
    return taken;
  }
}

/** Ends callers with data or, given a request that has failed or was aborted, as that request ended. */
export function reply(callers: readonly LiveRun[], result: unknown, failedRequest?: LiveRun): void {
  for (const caller of callers)
    if (!caller.outcome)
      close(caller, failedRequest?.outcome ?? { status: 'done', result }, failedRequest?.thrown);
}
