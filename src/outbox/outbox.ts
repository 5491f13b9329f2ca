import { demand } from '../checks/demand.js';
import { advance } from '../run/advance.js';
import { abort, onEnd } from '../run/end.js';
import type { LiveRun, Plan, StoreRuns } from '../run/records.js';
import { report, runReaction } from '../run/report.js';
import { RunRecord, type Host } from '../run/run-record.js';
import { Calls, type Call } from './calls.js';
import { decode, encode, idOf, isId, makerOf, prefixOf, type SavedCall } from './format.js';
import { slotOf, tieOf } from './links.js';
import { Network } from './network.js';
import type { OutboxOptions, OutboxProblem, OutboxStorage } from './options.js';
import { endAsInOtherTab, endingOf, UNKNOWN, type Ending } from './other-tab.js';
import { FAILED, Records } from './records.js';
import { Tabs, type Message, type TabTools } from './tabs.js';
import { Turns } from './turns.js';

/** What `openOutbox` has been given, and has found. It stays the same when a tab that was frozen opens again. */
export interface Setting {
  readonly options: OutboxOptions;
  /** The plans for restored calls, by the type of their routine. */
  readonly plans: ReadonlyMap<string, Plan>;
  readonly store: StoreRuns;
  readonly host: Host;
  readonly user: string;
  readonly getStorage: () => OutboxStorage;
  readonly online: NonNullable<OutboxOptions['online']>;
  readonly tabTools: TabTools | undefined;
  readonly reopen: () => void;
}

const randomText = (): string => Math.floor(Math.random() * 36 ** 8).toString(36);

/**
 * One opening of one user's outbox. Every call that has not ended has a run here. This tab's own runs go on to be sent.
 * The run of another tab's call only shows its optimistic change, and waits at its turn until that call ends or is taken
 * over. Saved calls begin as another tab's too, so restoring them is the same as taking over from a tab that has died.
 */
export class Outbox {
  readonly network: Network = new Network();
  private readonly maker = randomText() + randomText();
  private readonly prefix: string;
  private readonly calls = new Calls();
  private readonly records: Records;
  private readonly turns = new Turns((id) => this.watchBlocker(id));
  /** It is missing where tabs cannot work together. This tab then sends every saved call. */
  private tabs: Tabs | undefined;
  /** The new calls that wait until the stored ids are known, to sort after them, and until those calls are restored. */
  private unnamed: [run: LiveRun, text: string][] | undefined = [];
  private held: LiveRun[] | undefined = [];
  private readonly unreadable = new Set<string>();
  /** The makers whose calls another tab has taken over. */
  private readonly takenOver = new Set<string>();
  private reads = 0;
  private reportedCount: number | undefined;
  private stopFollowingNetwork: (() => unknown) | void = undefined;
  private isClosed = false;

  constructor(private readonly setting: Setting) {
    this.prefix = prefixOf(setting.user);
    const onProblem = (problem: OutboxProblem): void => this.reportProblem(problem);
    this.records = new Records(setting.getStorage, this.prefix, slotOf(setting.store), onProblem);
  }

  // Opening and closing

  open(): void {
    const { store, online, tabTools } = this.setting;
    this.stopFollowingNetwork = online((isOnline) => this.network.report(isOnline));
    slotOf(store).outbox = this;
    store.beforeAbortAll = () => this.close();
    // The channel opens before storage is read, so every call is either found there or heard of.
    this.tabs =
      tabTools &&
      new Tabs(tabTools, this.prefix, {
        onMessage: (message) => this.isClosed || this.receive(message),
        onRecord: (id) => this.isClosed || this.recordAppeared(id),
        onLock: (maker) => (maker === this.maker ? this.turns.start() : this.takeOver(maker)),
        onStolen: () => this.wake(),
      });
    if (this.tabs) this.tabs.claim(this.maker);
    else this.turns.start();

    const saveNewCalls = (ids: string[] | typeof FAILED): string[] => {
      const stored = ids === FAILED ? [] : ids;
      for (const id of stored) this.calls.noteId(id);
      const unnamed = this.unnamed!;
      this.unnamed = undefined;
      for (const [run, text] of unnamed) if (this.isClosed || !run.outcome) this.save(run, text);
      return stored;
    };
    this.restore(saveNewCalls, () => {
      if (!this.tabs) this.adopt(this.calls.list());
      // Advancing one of these may make another call, which joins the list.
      for (const run of this.held!) advance(run);
      this.held = undefined;
    });
  }

  /**
   * Aborts the runs, and keeps their records.
   * @param mayBeSent Another tab may have sent calls that never started here, so their entries are out of date.
   */
  close(mayBeSent = false): void {
    if (this.isClosed) return;
    this.isClosed = true;
    const { store } = this.setting;
    slotOf(store).outbox = store.beforeAbortAll = undefined;
    this.unnamed &&= this.unnamed.filter(([run]) => !run.outcome);
    this.tabs?.watchBlocker();
    runReaction(
      'online',
      () => typeof this.stopFollowingNetwork === 'function' && this.stopFollowingNetwork(),
    );
    const runs = [...this.calls.list().flatMap(({ run }) => run ?? []), ...(this.held ?? [])];
    for (const run of runs.sort((one, other) => one.id - other.id)) {
      if (mayBeSent && !run.started && !run.outcome) endAsInOtherTab(run, UNKNOWN);
      else abort(run, 'manual');
    }
    // Whoever gets the locks reads storage, which must be up to date by then.
    this.records.afterPending(() => this.tabs?.close());
    this.reportCount();
  }

  /** This tab was frozen, and another has taken its calls. It will never hear how those that are over have ended. */
  private wake(): void {
    if (!this.confirmUser()) return;
    this.close(true);
    this.setting.reopen();
  }

  /** Closes the outbox if requests would now go out as someone else. Returns whether it is still open. */
  confirmUser(): boolean {
    try {
      if (String(this.setting.options.user() ?? '') !== this.setting.user) this.close();
    } catch (error) {
      report('user() of the outbox', error);
      this.close();
    }
    return !this.isClosed;
  }

  // The gates of `durable`

  /** Begins to save a new call, and returns whether it may go on now. If not, it is advanced later. */
  add(run: LiveRun): boolean {
    const { name } = run.plan;
    demand(this.setting.plans.has(name), name, 'a routine that is listed in openOutbox', name);
    const text = encode(run);
    tieOf(run).outbox = this;
    this.held?.push(run);
    if (this.unnamed) this.unnamed.push([run, text]);
    else this.save(run, text);
    return !this.held;
  }

  /** Returns whether it is a call's turn among tabs. If not, it is advanced when it is. */
  takeTurn(run: LiveRun): boolean {
    const call = this.calls.get(tieOf(run).id!)!;
    call.isAtTurn = true;
    return call.isOwn && this.turns.admits(call.id, { isRestored: !!call.saved, resume: () => advance(run) });
  }

  /** Calls `task` once storage has all that was saved and removed so far. */
  afterStorage(task: () => void): void {
    this.records.afterPending(task);
  }

  // This tab's calls

  private save(run: LiveRun, text: string): void {
    const id = idOf(this.calls.nextTime(), this.maker);
    const call = this.calls.add({ id, isOwn: true, run });
    tieOf(run).id = id;
    this.turns.addEarly(id);
    // If the others heard only afterwards, a tab that died in between would leave a record that nobody knows of.
    this.tabs?.post({ type: 'saving', id });
    this.records.save(id, text);
    this.records.afterPending(() => this.tabs?.post({ type: 'saved', id, text }));
    onEnd(run, () => this.runEnded(call, run));
    this.reportCount();
  }

  /** A run has ended for a reason in this tab. If it showed another tab's call, an abort is meant for that call. */
  private runEnded(call: Call, run: LiveRun): void {
    const { id } = call;
    // `resetAll` aborts every run that is made meanwhile, even those of an outbox that is opened in reaction to it.
    if (run.store.closed) this.close();
    if (this.isClosed || this.calls.get(id) !== call) return;
    const outcome = run.outcome!;
    if (!call.isOwn && outcome.status === 'failed') {
      // Its optimistic change could not be shown here. That is no reason for the other tab to lose the call.
      call.run = undefined;
      return;
    }
    const hasFailed =
      outcome.status === 'aborted' ? outcome.reason === 'skipped' : outcome.status === 'failed';
    if (call.saved && hasFailed)
      this.reportProblem({ kind: 'failed', storageKey: this.prefix + id, error: run.thrown });
    this.records.remove(id);
    // If the others heard first, a tab that died in between would leave a record that nobody knows of.
    this.records.afterPending(() => this.postEnding(id, endingOf(run)));
    this.calls.noteEnded(id, this.reads === 0);
    this.forget(id);
  }

  private postEnding(id: string, ending: Ending): void {
    try {
      this.tabs?.post({ type: 'ended', id, ending });
    } catch {
      // The result cannot be cloned. The other tabs then dispatch nothing, and reload what the call has changed.
      this.tabs?.post({ type: 'ended', id, ending: UNKNOWN });
    }
  }

  private forget(id: string): void {
    const maker = makerOf(id);
    this.calls.delete(id);
    this.turns.delete(id);
    this.releaseIfFinished(maker);
    this.reportCount();
  }

  // Calls that were made elsewhere

  private receive(message: Message): void {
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
      if (this.tabs!.holds(maker)) this.takeOver(maker);
      else if (message.type === 'saved') this.show(id, message.text);
      this.reportCount();
    }
  }

  /** This tab may have looked for the record too soon, and have given its call up. */
  private recordAppeared(id: string): void {
    if (isId(id) && !this.calls.get(id) && !this.unreadable.has(id)) this.receive({ type: 'saving', id });
  }

  private addForeign(id: string): Call {
    this.turns.addForeign(id);
    this.tabs?.claim(makerOf(id));
    // A message or a read that comes after word of a takeover may be out of date. The tab that has taken over knows.
    if (this.takenOver.has(makerOf(id))) this.tabs!.post({ type: 'ping', id });
    return this.calls.add({ id, isOwn: false });
  }

  /** Starts the run for a record, unless its call is known or has ended. */
  private show(id: string, text: unknown): void {
    const known = this.calls.get(id);
    if (this.isClosed || known?.isOwn || known?.saved || this.calls.hasEnded(id)) return;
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
        this.reportProblem({ kind: 'unreadable', storageKey: this.prefix + id, error });
      this.unreadable.add(id);
      if (known) this.forget(id);
      return;
    }
    this.startRun(Object.assign(known ?? this.addForeign(id), { saved }));
  }

  private startRun(call: Call): void {
    const { routine, params, meta } = call.saved!;
    const run = (call.run = new RunRecord(this.setting.plans.get(routine)!, params, meta, this.setting.host));
    call.isAtTurn = false;
    Object.assign(tieOf(run), { outbox: this, id: call.id });
    // Nobody awaits it, so its failure must not be an unhandled rejection.
    void run.promise.outcome();
    onEnd(run, () => this.runEnded(call, run));
    advance(run);
  }

  private endForeign(id: string, ending: Ending): void {
    const run = this.calls.get(id)?.run;
    // A record that is merely missing may be one that is still on its way to storage.
    if (ending.status !== 'unknown') this.calls.noteEnded(id, this.reads === 0);
    this.forget(id);
    if (run && !run.outcome) endAsInOtherTab(run, ending);
  }

  /** Reads the records that `choose` picks from the stored ids, starts their runs in order, and calls `onRestored`. */
  private restore(choose: (ids: string[] | typeof FAILED) => string[], onRestored?: () => void): void {
    this.reads++;
    this.records.read(
      (ids) => choose(ids).filter((id) => !this.calls.get(id)?.run && !this.unreadable.has(id)),
      (records) => {
        for (const [id, text] of records) this.show(id, text);
        if (!this.isClosed) onRestored?.();
        this.reads--;
        this.reportCount();
      },
    );
  }

  // Taking over

  /** This tab has got a maker's lock. Storage says which of its calls are left, since its last messages may be lost. */
  private takeOver(maker: string): void {
    if (this.isClosed) return;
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
      if (!this.tabs!.holds(maker)) return;
      for (const { id, isOwn, saved } of known)
        if (!isOwn && (!saved || stored?.has(id) === false)) this.endForeign(id, UNKNOWN);
      const calls = this.calls.list(maker);
      this.tabs!.post({ type: 'found', maker, ids: calls.map(({ id }) => id) });
      this.adopt(calls);
      this.releaseIfFinished(maker);
    });
  }

  private adopt(calls: readonly Call[]): void {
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
    if (this.tabs!.holds(maker)) return;
    for (const { id, isOwn } of this.calls.list(maker))
      if (!isOwn && !ids.has(id)) this.endForeign(id, UNKNOWN);
    const unknown = [...ids].filter((id) => !this.calls.get(id)?.run && !this.calls.hasEnded(id)).sort();
    // They hold newer calls up from now on, and are shown once they have been read.
    for (const id of unknown) if (!this.calls.get(id)) this.addForeign(id);
    this.takenOver.add(maker);
    if (unknown[0]) this.restore(() => unknown);
  }

  private releaseIfFinished(maker: string): void {
    if (maker === this.maker || this.calls.hasAnyOf(maker)) return;
    this.records.afterPending(() => this.calls.hasAnyOf(maker) || this.tabs?.release(maker));
  }

  private watchBlocker(id: string | undefined): void {
    if (!this.isClosed) this.tabs?.watchBlocker(id === undefined ? id : { id, maker: makerOf(id) });
  }

  private answerPing(id: string): void {
    const { tabs } = this;
    if (!tabs?.holds(makerOf(id))) return;
    tabs.post({ type: 'alive', id });
    // The asking tab may have read a record just before its removal, and never have heard of the ending.
    this.records.afterPending(() => this.calls.get(id) ?? this.postEnding(id, UNKNOWN));
  }

  // Telling the app

  private reportCount(): void {
    // The count is not known until storage has first been read.
    if (this.reads > 0 && !this.isClosed && this.reportedCount === undefined) return;
    const count = this.isClosed ? 0 : this.calls.size;
    if (count === this.reportedCount) return;
    this.reportedCount = count;
    runReaction('onCount', () => this.setting.options.onCount?.(count));
  }

  private reportProblem(problem: OutboxProblem): void {
    const { onProblem } = this.setting.options;
    const { kind, storageKey = '', error } = problem;
    if (onProblem) runReaction('onProblem', () => onProblem(problem));
    else console.error(`typescript-fsa-routines: outbox problem (${kind}) ${storageKey}`, error);
  }
}
