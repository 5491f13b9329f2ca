import { demand } from '../checks/demand.js';
import { advance } from '../run/advance.js';
import { abort, onEnd } from '../run/end.js';
import { RunRecord } from '../run/run-record.js';
import type { Call, Calls } from './calls.js';
import { decode, isId, makerOf, prefixOf, type SavedCall } from './format.js';
import { tieOf } from './links.js';
import { endAsInOtherTab, UNKNOWN, type Ending } from './other-tab.js';
import type { Outbox, Setting } from './outbox.js';
import { FAILED, type Records } from './records.js';
import type { Message } from './tabs.js';
import type { Turns } from './turns.js';

/**
 * The calls that one opening of an outbox has not made itself. Each gets a run, which shows its optimistic change and
 * then waits at its turn, until the call ends in its own tab or this tab takes it over. Saved calls begin in this way too,
 * so restoring them is the same as taking over from a tab that has died.
 */
export class ForeignCalls {
  private readonly unreadable = new Set<string>();
  /** The makers whose calls another tab has taken over. */
  private readonly takenOver = new Set<string>();
  private reads = 0;

  constructor(
    private readonly outbox: Outbox,
    private readonly setting: Setting,
    private readonly calls: Calls,
    private readonly records: Records,
    private readonly turns: Turns,
  ) {}

  get isReading(): boolean {
    return this.reads > 0;
  }

  // Hearing of calls, and reading their records

  receive(message: Message): void {
    if (message.type === 'found') return this.heardOfTakeover(message.maker, new Set(message.ids));
    const { id } = message;
    const call = this.calls.get(id);
    if (message.type === 'ping') return this.answerPing(id);
    if (message.type === 'ended') {
      const { ending } = message;
      if (!call?.isOwn) this.endForeign(id, ending);
      else if (ending.status === 'aborted') abort(call.run!, 'manual');
    } else if (!call?.isOwn && !this.calls.hasEnded(id)) {
      const maker = makerOf(id);
      if (!call) this.addForeign(id);
      // The maker has died, or was frozen, and its message has come after its lock. Only storage knows what is true now.
      if (this.outbox.tabs!.holds(maker)) this.takeOver(maker);
      else if (message.type === 'saved') this.show(id, message.text);
      this.outbox.reportCount();
    }
  }

  /** This tab may have looked for the record too soon, and have given its call up. */
  recordAppeared(id: string): void {
    if (isId(id) && !this.calls.get(id) && !this.unreadable.has(id)) this.receive({ type: 'saving', id });
  }

  private addForeign(id: string): Call {
    this.turns.addForeign(id);
    this.outbox.tabs?.claim(makerOf(id));
    // A message or a read that comes after word of a takeover may be out of date. The tab that has taken over knows.
    if (this.takenOver.has(makerOf(id))) this.outbox.tabs!.post({ type: 'ping', id });
    return this.calls.add({ id, isOwn: false });
  }

  /** Starts the run for a record, unless its call is known or has ended. */
  private show(id: string, text: unknown): void {
    const known = this.calls.get(id);
    if (this.outbox.isClosed || known?.isOwn || known?.saved || this.calls.hasEnded(id)) return;
    let saved: SavedCall;
    try {
      saved = decode(id, text);
      demand(
        this.setting.plans.has(saved.routine),
        'openOutbox',
        'a record of a listed routine',
        saved.routine,
      );
    } catch (error) {
      if (!this.unreadable.has(id))
        this.outbox.reportProblem({
          kind: 'unreadable',
          storageKey: prefixOf(this.setting.user) + id,
          error,
        });
      this.unreadable.add(id);
      if (known) this.outbox.forget(id);
      return;
    }
    this.startRun(Object.assign(known ?? this.addForeign(id), { saved }));
  }

  private startRun(call: Call): void {
    const { routine, params, meta } = call.saved!;
    const run = (call.run = new RunRecord(this.setting.plans.get(routine)!, params, meta, this.setting.host));
    call.isAtTurn = false;
    Object.assign(tieOf(run), { outbox: this.outbox, id: call.id });
    // Nobody awaits it, so its failure must not be an unhandled rejection.
    void run.promise.outcome();
    onEnd(run, () => this.outbox.runEnded(call, run));
    advance(run);
  }

  private endForeign(id: string, ending: Ending): void {
    const run = this.calls.get(id)?.run;
    // A record that is merely missing may be one that is still on its way to storage.
    if (ending.status !== 'unknown') this.calls.noteEnded(id, !this.isReading);
    this.outbox.forget(id);
    if (run && !run.outcome) endAsInOtherTab(run, ending);
  }

  /** Reads the records that `choose` picks from the stored ids, starts their runs in order, and calls `onRestored`. */
  restore(choose: (ids: string[] | typeof FAILED) => string[], onRestored?: () => void): void {
    this.reads++;
    this.records.read(
      (ids) => choose(ids).filter((id) => !this.calls.get(id)?.run && !this.unreadable.has(id)),
      (records) => {
        for (const [id, text] of records) this.show(id, text);
        if (!this.outbox.isClosed) onRestored?.();
        this.reads--;
        this.outbox.reportCount();
      },
    );
  }

  // Taking over

  /** This tab has got a maker's lock. Storage says which of its calls are left, since its last messages may be lost. */
  takeOver(maker: string): void {
    if (this.outbox.isClosed) return;
    let known: Call[];
    let stored: Set<string> | undefined;
    const chooseAll = (ids: string[] | typeof FAILED): string[] => {
      known = this.calls.list(maker);
      if (ids !== FAILED) stored = new Set(ids);
      // Those of other makers are read too: the message about an older call may still be on its way.
      return [...(stored ?? [])];
    };
    this.restore(chooseAll, () => {
      // The lock was given up while storage was read, since no call was known. It has been asked for again if need be.
      if (!this.outbox.tabs!.holds(maker)) return;
      for (const { id, isOwn, saved } of known)
        if (!isOwn && (!saved || stored?.has(id) === false)) this.endForeign(id, UNKNOWN);
      const calls = this.calls.list(maker);
      this.outbox.tabs!.post({ type: 'found', maker, ids: calls.map(({ id }) => id) });
      this.adopt(calls);
      this.releaseIfFinished(maker);
    });
  }

  adopt(calls: readonly Call[]): void {
    for (const call of calls) {
      const { id, run } = call;
      if (call.isOwn || !call.saved || this.calls.get(id) !== call) continue;
      call.isOwn = true;
      if (!run) this.startRun(call);
      else if (call.isAtTurn) this.turns.enqueue(id, { isRestored: true, resume: () => advance(run) });
    }
    this.turns.release();
  }

  private heardOfTakeover(maker: string, ids: Set<string>): void {
    // This tab has had the lock since, and goes by what it finds in storage itself.
    if (this.outbox.tabs!.holds(maker)) return;
    for (const { id, isOwn } of this.calls.list(maker))
      if (!isOwn && !ids.has(id)) this.endForeign(id, UNKNOWN);
    const unknown = [...ids].filter((id) => !this.calls.get(id)?.run && !this.calls.hasEnded(id)).sort();
    // They hold newer calls up from now on, and are shown once they have been read.
    for (const id of unknown) if (!this.calls.get(id)) this.addForeign(id);
    this.takenOver.add(maker);
    if (unknown[0]) this.restore(() => unknown);
  }

  releaseIfFinished(maker: string): void {
    if (maker === this.outbox.maker || this.calls.hasAnyOf(maker)) return;
    this.records.afterPending(() => this.calls.hasAnyOf(maker) || this.outbox.tabs?.release(maker));
  }

  private answerPing(id: string): void {
    const { tabs } = this.outbox;
    if (!tabs?.holds(makerOf(id))) return;
    tabs.post({ type: 'alive', id });
    // The asking tab may have read a record just before its removal, and never have heard of the ending.
    this.records.afterPending(() => this.calls.get(id) ?? this.outbox.postEnding(id, UNKNOWN));
  }
}
