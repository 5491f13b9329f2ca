import type { LiveRun } from '../../run/records.js';
import type { Slot } from '../../state/fold.js';
import type { IdleTime } from '../cache/expiry.js';
import type { StoreLink } from '../cache/store-link.js';
import type { KeyedParams } from '../definition/keyed-params.js';
import type { Patch } from '../state/actions.js';
import { hasLoaded, mayHaveMore, shownBy, type Entry } from '../state/entry.js';
import { Callers, reply, type Wait } from './callers.js';
import { Content } from './content.js';
import { Handover } from './handover.js';
import { reloadObstacle, type Facts } from './next-move.js';
import { Requests } from './requests.js';
import { ANONYMOUS, Scheduler } from './scheduler.js';
import { Watchers, type Mount, type Watcher } from './watchers.js';
import { isUnsafe, type Edit, type Write } from './write.js';

/** What a component's mount is going to do, so that its first render can show that. */
export interface MountPlan extends Mount {
  readonly startsRequest: boolean;
}

/**
 * All that is going on with one entry in one store: its requests, the calls that wait for them, its watchers and its
 * pending writes. None of that is saved in the state.
 *
 * The rest of the cache asks an owner questions, which change nothing, and tells it of events. Each event records what
 * has happened, and then has the scheduler do whatever is due, in the order that this event needs.
 */
export class Owner {
  private readonly requests = new Requests();
  private readonly callers = new Callers();
  private readonly watchers = new Watchers();
  private readonly content: Content;
  private readonly scheduler: Scheduler;
  private lastChange = 0;

  constructor(
    readonly key: string,
    private readonly link: StoreLink,
    private readonly idleTime: IdleTime,
  ) {
    const { requests, callers, watchers } = this;
    this.content = new Content(link, requests);
    this.scheduler = new Scheduler(this, link, requests, callers, watchers, this.content, idleTime);
  }

  // Questions

  /** The entry as it was in the last state that the cache has seen. */
  get entry(): Entry | undefined {
    return this.content.entry;
  }

  /** The entry's state when it last settled, if that was a failure. It is kept during the next request, for `keepSettled`. */
  get lastFailure(): Slot | undefined {
    return this.content.lastFailure;
  }

  /** When the store last saw the entry change in any way. Only a snapshot that is clearly newer may replace its data. */
  get changedAt(): number {
    return this.lastChange;
  }

  /** When the reload that gave the entry its data began. */
  get requestedAt(): number | undefined {
    return this.requests.requestedAt;
  }

  /** How many watchers want the entry kept loaded. */
  get watcherCount(): number {
    return this.watchers.count;
  }

  /** How many writes have a change that is not yet part of the entry's confirmed data. */
  get changeCount(): number {
    return this.content.changes.size;
  }

  /** The writes to the entry that have not ended, in the order of their calls. */
  get pendingWrites(): Write[] {
    return this.content.changes.pendingWrites;
  }

  /** Whether a call of `more` waits for its page. */
  get isLoadingMore(): boolean {
    return this.callers.has('moreForPage');
  }

  /** Whether a reload is in flight, which may be the entry's first load. */
  get isReloading(): boolean {
    return !!this.requests.get('reload');
  }

  /** Whether a request is in flight for an entry that has never had a response. */
  get isFirstLoadInFlight(): boolean {
    return this.requests.isAnyInFlight && !hasLoaded(shownBy(this.entry));
  }

  /** Whether the entry will be reloaded as soon as somebody wants it. */
  get isReloadOwed(): boolean {
    return this.requests.isReloadOwed;
  }

  /** Whether the entry's writes would hold back a reload that a mount asked for, beyond the moment of a write's ending. */
  get isReloadHeld(): boolean {
    return !!reloadObstacle({ ...this.scheduler.facts(ANONYMOUS), isWriteEnding: false });
  }

  /** What the scheduler's next decision would rest on. The inspector explains the entry's waits from it. */
  get facts(): Facts {
    return this.scheduler.facts();
  }

  /** What a run is to this entry: its reload, or a caller that waits for something. */
  roleOf(run: LiveRun): Wait | 'reload' | undefined {
    return this.requests.get('reload')?.run === run ? 'reload' : this.callers.waitOf(run);
  }

  /** Says what would happen if a component that is rendering now mounted and watched the entry. */
  planMount(): MountPlan {
    const mayLoad = this.shouldLoadFor({ mayLoad: !this.watchers.isShowingResponse(this.entry) });
    const isNeeded = mayLoad || this.requests.isReloadOwed;
    // A write's ending holds a reload back only for a moment, which is over before anything is painted.
    const facts = {
      ...this.scheduler.facts(mayLoad ? ANONYMOUS : undefined),
      isWatched: true,
      isWriteEnding: false,
    };
    return { mayLoad, startsRequest: isNeeded && !reloadObstacle(facts) };
  }

  // Events of the state. The cache reports them while it catches up, which a render may cause. So they dispatch nothing,
  // and defer their reactions.

  /** The state has a new value for the entry, or none. The owner hears of its own patches in this way too. */
  entryChanged(entry: Entry | undefined): void {
    const { link, content, requests, scheduler } = this;
    this.lastChange = Date.now();
    requests.observe(content.entry, entry);
    if (entry) this.idleTime.observe(content.entry, entry, requests.isStatePending);
    else scheduler.abandon();
    const hasLostChanges = content.observe(entry);
    link.defer(() => {
      if (hasLostChanges && content.hasWritesOverData) scheduler.patch('changed', {});
      scheduler.reconcile();
    });
  }

  /** The state has been cleared. Nothing from before may reach it, and nothing is loaded until something asks. */
  storeReset(): void {
    this.content.changes.dropAll();
    this.content.changes.reloadAfterLast(false);
    this.watchers.forgetResponses();
    this.entryChanged(undefined);
    this.requests.forgetOwedReload();
  }

  /**
   * An action has invalidated or removed entries. If the entry exists, the state says whether it is now stale.
   * @param isSelected The action is known to be for this key, which is then loaded even if it has no entry.
   */
  invalidated(isSelected: boolean): void {
    const { link, requests } = this;
    // A `staleOn` of a write's own ending action says no more than that the write has ended.
    requests.expectStale(this.content.changes.hasEndingWrite ? 'after the queue' : 'at once');
    if (isSelected && !this.entry) requests.oweReloadUnlessInFlight();
    link.defer(() => {
      if (this.entry || !requests.isAnyInFlight) return this.scheduler.reconcile();
      // A subscriber removed the entry in reaction to the action that made it, so the cache never saw it come or go.
      this.entryChanged(undefined);
      link.sync();
    });
  }

  // Events of callers

  /** `load` has been called. It gets what is shown if that is fresh or has pending writes over it, and otherwise waits. */
  load(caller: LiveRun): void {
    if (this.content.isFresh || this.content.hasWritesOverData) return this.replyAtOnce(caller);
    this.requests.oweReloadUnlessInFlight();
    this.makeWait(caller, 'load');
  }

  /** `more` has been called. If the entry has no page yet, the page that it wants is the first. */
  loadMore(caller: LiveRun): void {
    const { entry, requests } = this;
    if (!entry?.pages) return this.load(caller);
    if (!requests.isAnyInFlight && !mayHaveMore(entry)) return this.replyAtOnce(caller);
    // An entry loses its `loadedAt` when it is stale, or when its reload fails or is aborted. Mere age needs no reload.
    if (entry.loadedAt === undefined) {
      // Saved state may hold a failure. If the entry is not stale, only a failed reload can have taken its `loadedAt`.
      if (entry.state.status === 'failed' && !requests.isReloadOwed) requests.distrustCursor();
      requests.oweReloadUnlessInFlight();
    }
    this.makeWait(caller, 'moreForPage');
  }

  // Events of watchers

  /**
   * A watcher has come. The entry is loaded if it needs to be.
   * @param params A passive watcher has none, and so loads nothing.
   * @param mount Only a component's watcher has one.
   */
  watch(watcher: Watcher, params?: KeyedParams, mount?: Mount): void {
    const shouldLoad = params && this.shouldLoadFor(mount);
    this.watchers.add(watcher);
    this.idleTime.release();
    this.watcherUpdated(watcher, params);
    if (shouldLoad) this.requests.oweReloadUnlessInFlight();
    this.scheduler.reconcile(shouldLoad ? { mount: mount && watcher } : undefined);
    this.link.sync();
  }

  /** A watcher may have new params, or a new `pollEvery`. This dispatches nothing. */
  watcherUpdated(watcher: Watcher, params?: KeyedParams): void {
    this.watchers.updatePoll(watcher, this.scheduler);
    if (params) this.scheduler.useParams(params);
    this.scheduler.updateTimers();
  }

  /** A watcher has left. A request that nobody else wants is aborted. */
  unwatch(watcher: Watcher): void {
    this.link.sync();
    this.watchers.delete(watcher);
    this.scheduler.reconcile();
  }

  /** The page is active again. A watched entry is reloaded if it is not fresh, or if its poll has fallen due. */
  activated(wasInactive: boolean): void {
    const { link, content } = this;
    const reload = this.requests.get('reload');
    if (reload && wasInactive) reload.isRetriedOnFailure = true;
    link.defer(() => {
      link.catchUp();
      // An entry that a reset has taken away stays away.
      if (!link.isPageActive || this.watchers.count === 0 || !content.entry) return;
      if (!content.isFresh) this.requests.oweReloadUnlessInFlight();
      this.scheduler.reconcile(ANONYMOUS);
    });
  }

  /** A component that does not watch the entry yet, or a snapshot, is about to use it. It must not expire meanwhile. */
  reserve(): void {
    this.idleTime.reserve();
  }

  /** A suspended component is about to mount with the response that it waited for. That mount is to load nothing. */
  expectMount(): void {
    this.idleTime.reserve();
    this.watchers.expectMount();
  }

  /** A write or a push has named this entry, so its time until expiry starts again. */
  used(): void {
    this.idleTime.restart();
  }

  // Events of writes. The cache reports each to many owners, so all but the first check that the write is theirs.

  /** A write has been called. Its change takes its place in the entry's order, but does not show yet. */
  writeCalled(write: Write): void {
    this.content.changes.add(write);
  }

  /** The write's change is to show. No request is touched, since no response can include a write that is not sent. */
  writeAccepted(write: Write): void {
    if (!this.content.hasWritesOverData || !this.content.changes.has(write)) return;
    this.watchers.noteResponse(this.requests.isStatePending);
    this.scheduler.patch('changed', {});
  }

  /** A write has stopped waiting. See `Write.isActive`. */
  writeActivated(write: Write): void {
    this.content.changes.activate(write);
  }

  /** A `queue` has let a write go. If another write's ending has caused that, its reload waits for this write too. */
  writeDequeued(write: Write): void {
    if (this.content.changes.has(write)) this.content.handover?.writeLetGo(write);
  }

  /** A write is being sent. Unless it is idempotent, requests other than a first load are aborted, to be made again later. */
  writeSent(write: Write): void {
    const { content } = this;
    if (!content.changes.has(write)) return;
    content.handover?.writeLetGo(write);
    if (isUnsafe(write) && this.requests.isAnyInFlight) this.scheduler.reconcile();
  }

  /** A write has ended. Its change is confirmed if it has succeeded, and is taken away if not. */
  writeEnded(write: Write): void {
    const { link, requests, scheduler, content } = this;
    const { entry, changes } = content;
    content.handover?.writeEnded(write);
    if (!changes.has(write)) return;
    // Only a first load goes on during an unsafe write. Its response may or may not include that write.
    const isStale = changes.end(write) || (isUnsafe(write) && !!requests.get('reload'));
    if (isStale) {
      requests.expectStale('after the queue');
      content.handover?.forgetSuccessors();
    }
    if (changes.hasUnsentWrite) (content.handover ??= new Handover()).awaitSuccessor(() => scheduler.wake());
    if (entry && (write.isShown ?? entry.shown))
      return scheduler.patch('changed', { stale: isStale || undefined });
    if (!entry) changes.dropWrite(write);
    link.defer(() => scheduler.reconcile());
  }

  /**
   * A write has ended that puts some data out of date, and a response that is still to come may be from before it.
   * Returns whether the entry has such a request, whose response is then given to `isOutOfDate`.
   */
  responseDoubted(isOutOfDate: (data: unknown) => boolean): boolean {
    this.requests.get('reload')?.doubt(isOutOfDate);
    this.requests.get('nextPage')?.doubt(isOutOfDate);
    return this.requests.isAnyInFlight;
  }

  // Events of pushes and snapshots

  /** The entry is about to get a snapshot's data. That outdates its last failure, even if a request stays in flight. */
  snapshotAccepted(): void {
    this.content.forgetFailure();
  }

  /** The entry is given all of its data, which takes the place of its requests. A wanted next page is asked for anew. */
  dataSet(patch: Patch): void {
    this.idleTime.stop();
    // What a server pushes includes the writes that it has accepted, even one that is still dispatching its `done`.
    this.content.changes.dropAccepted();
    this.content.changes.reloadAfterLast(false);
    this.requests.forgetOwedReload();
    const dropped = this.link.expire(Date.now());
    this.scheduler.endRequests('set', { dropped, ...patch }, ['load', 'moreForReload']);
  }

  /**
   * The entry is edited while its requests go on.
   * @param replay Makes the same edit to their responses. Without it the requests are spoiled, and are made again.
   * @param edit What has given the patch's data, if that is an `update`.
   */
  pushed(patch: Patch, replay?: Edit, edit?: Edit): void {
    const { requests, content } = this;
    if (edit && patch.data !== undefined) content.changes.notePush(edit, content.data, patch.data);
    requests.noteEdit(replay);
    // A spoiled reload is left to finish after many restarts. Its response may lack this push, so the entry is stale.
    const stale = patch.stale || (!replay && !!requests.get('reload')) || undefined;
    if (stale) requests.expectStale('at once');
    if (patch.data !== undefined || stale) this.scheduler.patch('updated', { ...patch, stale });
  }

  // Events of a paged request, which reads its pages itself

  /** Gives the entry as the state has it now. With no watcher, the cache may have missed an action. */
  currentEntry(): Entry | undefined {
    this.link.catchUp();
    return this.entry;
  }

  /** A page's run has ended. With no watcher, an invalidation is noticed only now, and it may abort the request. */
  pageEnded(): void {
    this.link.sync();
  }

  /** A reload has paused between two pages, so that a next page can go first. */
  reloadPaused(): void {
    this.scheduler.wake();
  }

  private shouldLoadFor(mount?: Mount): boolean {
    return !this.content.isFresh && (!mount || (mount.mayLoad && !this.watchers.wouldRepeatLoad(this.entry)));
  }

  private replyAtOnce(caller: LiveRun): void {
    this.scheduler.refreshParams(caller.params as KeyedParams);
    this.idleTime.restart();
    reply([caller], shownBy(this.entry).data);
    this.link.sync();
  }

  private makeWait(caller: LiveRun, wait: Wait): void {
    const { scheduler } = this;
    scheduler.useParams(caller.params as KeyedParams);
    this.callers.add(wait, caller, () => scheduler.wake());
    scheduler.reconcile(caller);
    this.link.sync();
  }
}
