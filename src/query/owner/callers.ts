import { close, onEnd } from '../../run/end.js';
import type { LiveRun } from '../../run/records.js';

/** Ends callers with data or, given a request that has let them down, as that did. */
export type Reply = (data: unknown, failedRequest?: Pick<LiveRun, 'outcome' | 'thrown'>) => void;

const replyToNobody: Reply = () => {};

/** The runs that wait for the same thing of one entry: its data, or its next page. */
export class Callers {
  /** Most entries have only watchers, so it is made for the first caller. */
  private runs: Set<LiveRun> | undefined;

  get size(): number {
    return this.runs?.size ?? 0;
  }

  /** Has a run wait, and calls `onLeave` if it ends with no reply. */
  join(caller: LiveRun, onLeave: () => void): void {
    (this.runs ??= new Set()).add(caller);
    onEnd(caller, () => this.runs?.delete(caller) && onLeave());
  }

  list(): LiveRun[] {
    return [...(this.runs ?? [])];
  }

  /** Takes out those who wait now, so that one who comes in reaction to their answer waits for the next. */
  take(): Reply {
    const taken = this.runs;
    if (!taken) return replyToNobody;
    this.runs = undefined;
    return (result, failedRequest) => {
      for (const caller of taken)
        if (!caller.outcome)
          close(caller, failedRequest?.outcome ?? { status: 'done', result }, failedRequest?.thrown);
    };
  }
}
