import { demand } from '../checks/demand.js';
import { advance } from '../run/advance.js';
import { abort, onEnd } from '../run/end.js';
import type { LiveRun, Plan, StoreRuns } from '../run/records.js';
import { report, runReaction } from '../run/report.js';
import type { Host } from '../run/run-record.js';
import { Calls, type Call } from './calls.js';
import { ForeignCalls } from './foreign-calls.js';
import { encode, idOf, makerOf, prefixOf } from './format.js';
import { slotOf, tieOf } from './links.js';
import { Network } from './network.js';
import type { OutboxOptions, OutboxProblem, OutboxStorage } from './options.js';
import { endAsInOtherTab, endingOf, UNKNOWN, type Ending } from './other-tab.js';
import { FAILED, Records } from './records.js';
import { Tabs, type TabTools } from './tabs.js';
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
 * One opening of one user's outbox. It saves this tab's calls, and forgets each call when its run ends. `ForeignCalls`
 * looks after the calls that were made in other tabs, or before a restart.
 */
export class Outbox {
  readonly network: Network = new Network();
  /** Tells this opening's calls, and its lock, from those of every other. */
  readonly maker: string = randomText() + randomText();
  private readonly prefix: string;
  private readonly calls = new Calls();
  private readonly records: Records;
  private readonly foreign: ForeignCalls;
  private readonly turns = new Turns((id) => this.watchBlocker(id));
  /** It is missing where tabs cannot work together. This tab then sends every saved call. */
  tabs: Tabs | undefined;
  /** The new calls that wait until the stored ids are known, to sort after them, and until those calls are restored. */
  private unnamed: [run: LiveRun, text: string][] | undefined = [];
  private held: LiveRun[] | undefined = [];
  private reportedCount: number | undefined;
  private stopFollowingNetwork: (() => unknown) | void = undefined;
  private hasClosed = false;

  constructor(private readonly setting: Setting) {
    this.prefix = prefixOf(setting.user);
    const onProblem = (problem: OutboxProblem): void => this.reportProblem(problem);
    this.records = new Records(setting.getStorage, this.prefix, slotOf(setting.store), onProblem);
    this.foreign = new ForeignCalls(this, setting, this.calls, this.records, this.turns);
  }

  get isClosed(): boolean {
    return this.hasClosed;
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
        onMessage: (message) => this.isClosed || this.foreign.receive(message),
        onRecord: (id) => this.isClosed || this.foreign.recordAppeared(id),
        onLock: (maker) => (maker === this.maker ? this.turns.start() : this.foreign.takeOver(maker)),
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
    this.foreign.restore(saveNewCalls, () => {
      if (!this.tabs) this.foreign.adopt(this.calls.list());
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
    this.hasClosed = true;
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
  runEnded(call: Call, run: LiveRun): void {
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
    this.calls.noteEnded(id, !this.foreign.isReading);
    this.forget(id);
  }

  /** Tells the other tabs how a call has ended. */
  postEnding(id: string, ending: Ending): void {
    try {
      this.tabs?.post({ type: 'ended', id, ending });
    } catch {
      // The result cannot be cloned. The other tabs then dispatch nothing, and reload what the call has changed.
      this.tabs?.post({ type: 'ended', id, ending: UNKNOWN });
    }
  }

  /** Takes out a call that has ended, here or elsewhere, so that the calls behind it can go. */
  forget(id: string): void {
    const maker = makerOf(id);
    this.calls.delete(id);
    this.turns.delete(id);
    this.foreign.releaseIfFinished(maker);
    this.reportCount();
  }

  private watchBlocker(id: string | undefined): void {
    if (!this.isClosed) this.tabs?.watchBlocker(id === undefined ? id : { id, maker: makerOf(id) });
  }

  // Telling the app

  reportCount(): void {
    // The count is not known until storage has first been read.
    if (this.foreign.isReading && !this.isClosed && this.reportedCount === undefined) return;
    const count = this.isClosed ? 0 : this.calls.size;
    if (count === this.reportedCount) return;
    this.reportedCount = count;
    runReaction('onCount', () => this.setting.options.onCount?.(count));
  }

  reportProblem(problem: OutboxProblem): void {
    const { onProblem } = this.setting.options;
    const { kind, storageKey = '', error } = problem;
    if (onProblem) runReaction('onProblem', () => onProblem(problem));
    else console.error(`typescript-fsa-routines: outbox problem (${kind}) ${storageKey}`, error);
  }
}
