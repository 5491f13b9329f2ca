import type { LiveRun } from '../run/records.js';
import { makerOf, timeOf, isId, type SavedCall } from './format.js';

/** A call that has not ended, in this tab or another. */
export interface Call {
  readonly id: string;
  /** This tab has to send it. */
  isOwn: boolean;
  /** Its record, if it was made elsewhere. It is missing while that tab is still saving it. */
  saved?: SavedCall;
  /** The run that sends it or, for another tab's call, that shows its optimistic change and waits. */
  run?: LiveRun | undefined;
  /** The run of another tab's call has got as far as its turn, where it stays unless the call is taken over. */
  isAtTurn?: boolean;
}

/** How many ids of ended calls are remembered at least. */
const ENDED_KEPT = 1_000;

/** The calls that one tab knows of. */
export class Calls {
  private readonly byMaker = new Map<string, Map<string, Call>>();
  /** Messages and reads of storage can overtake each other, and must not bring back a call that has ended. */
  private readonly ended = new Set<string>();
  private count = 0;
  private latestTime = 0;

  get size(): number {
    return this.count;
  }

  get(id: string): Call | undefined {
    return this.byMaker.get(makerOf(id))?.get(id);
  }

  /** The calls of one maker, or of all. */
  list(maker?: string): Call[] {
    const groups = maker === undefined ? [...this.byMaker.values()] : [this.byMaker.get(maker)];
    return groups.flatMap((calls) => [...(calls?.values() ?? [])]);
  }

  hasAnyOf(maker: string): boolean {
    return this.byMaker.has(maker);
  }

  hasEnded(id: string): boolean {
    return this.ended.has(id);
  }

  /** Notes an id that is in use somewhere, so that later calls sort after it. */
  noteId(id: string): void {
    if (isId(id)) this.latestTime = Math.max(this.latestTime, timeOf(id));
  }

  /** The time for a new call's id: now, or later than every known id if the clock is behind them. */
  nextTime(): number {
    return Math.max(Math.floor(Date.now()), this.latestTime + 1);
  }

  add(call: Call): Call {
    const maker = makerOf(call.id);
    this.byMaker.set(maker, (this.byMaker.get(maker) ?? new Map<string, Call>()).set(call.id, call));
    this.noteId(call.id);
    this.count++;
    return call;
  }

  delete(id: string): void {
    const calls = this.byMaker.get(makerOf(id));
    if (calls?.delete(id)) this.count--;
    if (calls?.size === 0) this.byMaker.delete(makerOf(id));
  }

  /** @param mayForget False while a read is under way, which may still bring any of the ids that have ended. */
  noteEnded(id: string, mayForget: boolean): void {
    const { ended } = this;
    if (mayForget && ended.size > 2 * ENDED_KEPT)
      for (const old of [...ended].slice(0, -ENDED_KEPT)) ended.delete(old);
    ended.add(id);
  }
}
