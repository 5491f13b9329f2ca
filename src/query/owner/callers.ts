import { close, onEnd } from '../../run/end.js';
import type { LiveRun } from '../../run/records.js';

/** What a caller waits for. A `load` waits for the data. A `more` waits for its page, and then for any reload. */
export type Wait = 'load' | 'moreForPage' | 'moreForReload';

export const EVERY_WAIT: readonly Wait[] = ['load', 'moreForPage', 'moreForReload'];

/** The runs of `load` and `more` that wait for one entry. */
export class Callers {
  /** Most entries have no caller, so each set is made when it is first needed. */
  private readonly waiting: { [Each in Wait]?: Set<LiveRun> | undefined } = {};

  has(wait: Wait): boolean {
    return !!this.waiting[wait]?.size;
  }

  /** The caller that has waited longest for this. */
  first(wait: Wait): LiveRun | undefined {
    const [caller] = this.waiting[wait] ?? [];
    return caller;
  }

  waitOf(caller: LiveRun): Wait | undefined {
    return EVERY_WAIT.find((wait) => this.waiting[wait]?.has(caller));
  }

  /** Makes a run wait. If the run is aborted before it gets a reply, it is taken out and `onLeave` is called. */
  add(wait: Wait, caller: LiveRun, onLeave: () => void): void {
    this.waiting[wait] = (this.waiting[wait] ?? new Set()).add(caller);
    onEnd(caller, () => EVERY_WAIT.some((each) => this.waiting[each]?.delete(caller)) && onLeave());
  }

  /** The next page now shows, so the callers that wanted it go on to wait for the reload. */
  moveOnToReload(): void {
    this.waiting.moreForReload = new Set(this.take(['moreForReload', 'moreForPage']));
  }

  /** Takes out the callers that wait now. A call that is made in reaction to their reply then waits for the next one. */
  take(waits: readonly Wait[]): LiveRun[] {
    const taken: LiveRun[] = [];
    for (const wait of waits) {
      this.waiting[wait]?.forEach((caller) => taken.push(caller));
      this.waiting[wait] = undefined;
    }
    return taken;
  }
}

/** Ends callers with a result. Given a request that has failed or was aborted, it ends them as that request ended. */
export function reply(callers: readonly LiveRun[], result: unknown, failedRequest?: LiveRun): void {
  for (const caller of callers)
    if (!caller.outcome)
      close(caller, failedRequest?.outcome ?? { status: 'done', result }, failedRequest?.thrown);
}
