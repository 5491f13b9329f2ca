import type { LiveRun } from '../../run/records.js';
import type { KeyedParams } from '../definition/keyed-params.js';
import type { Entry } from '../state/entry.js';
import type { Activity } from './activity.js';
import type { Write } from './changes.js';
import { Content, type Revision } from './content.js';
import type { OwnerContext } from './context.js';
import type { IdleTime } from './expiry.js';
import { Poll } from './poll.js';
import { RecentMounts, type MountCause } from './recent-mounts.js';
import type { Amendment } from './request.js';
import { Requests, UNANSWERED } from './requests.js';
import { Watchers, type Watcher } from './watchers.js';

/**
 * All that is going on with one entry in one store. None of it is saved. The state is the truth: the owner learns of
 * every change there, its own included, through `observe`, and then does what is due in `reconcile`.
 */
export class Owner {
  private readonly content: Content;
  private readonly watchers = new Watchers();
  private readonly mounts = new RecentMounts(this.watchers);
  private readonly requests: Requests;
  private poll: Poll | undefined;
  private changedAt = 0;

  constructor(
    private readonly cache: OwnerContext,
    private readonly age: IdleTime,
  ) {
    this.content = new Content(cache);
    this.requests = new Requests(cache, this.content, this.watchers, this.mounts, age, {
      onStart: () => this.schedule(),
      onLeave: () => this.reconcile(),
    });
  }

  get entry(): Entry | undefined {
    return this.content.entry;
  }

  /** What is going on with the entry, beyond what the state says. */
  get activity(): Activity {
    const { watchers, content, requests } = this;
    return {
      watchers: watchers.count,
      changes: content.changes.size,
      isRequesting: !!requests.current,
      isLoadingMore: requests.forNextPage.size > 0,
      askedAt: requests.askedAt,
      changedAt: this.changedAt,
    };
  }

  /** Takes note of the entry as the state now has it. It dispatches nothing and tells nobody, so a render may cause it. */
  observe(entry: Entry | undefined): void {
    const { content, cache } = this;
    this.changedAt = Date.now();
    // Another tab's use counts too. An invalidation is no use, and keeps the entry's `state`.
    if (content.entry && entry && content.entry.state !== entry.state) this.age.stop();
    this.requests.observe(content.entry, entry);
    const hasLostChanges = content.observe(entry);
    cache.defer(() => {
      if (hasLostChanges && content.hasPendingWrites) this.revise('changed', {});
      this.reconcile();
    });
  }

  /** The state has been cleared. Nothing from before may reach it, and nothing is loaded until something asks. */
  reset(): void {
    this.content.changes.drop(() => true);
    this.mounts.forget();
    this.observe(undefined);
    this.requests.isDue = false;
  }

  /** Gives a caller the data, after a request if need be, or with one more page if it asks and there is one. */
  load(caller: LiveRun, target: KeyedParams, wantsMore: boolean): void {
    if (!wantsMore && this.requests.serveIdle(caller)) return this.cache.sync();
    this.requests.serve(caller, target, wantsMore);
    this.reconcile();
    this.cache.sync();
  }

  /** Keeps the entry for a reader that is on its way. One that `hasAwaited` its answer is to load nothing. */
  reserve(hasAwaited?: boolean): void {
    this.age.reserve(true);
    if (hasAwaited) this.mounts.noteAwaited(true);
  }

  /** Tells how a reader that is rendered now would arrive, and whether it would load the entry. */
  foreseeMount(): [mountCause: MountCause, loads: boolean] {
    const mountCause = this.mounts.guessCause();
    return [mountCause, this.loadsFor(mountCause) || (this.requests.isDue && !this.content.hasPendingWrites)];
  }

  /** Adds a watcher, and loads the entry if need be. A passive one has no target. */
  watch(watcher: Watcher, target?: KeyedParams, mountCause?: MountCause): void {
    const loads = target && this.loadsFor(mountCause);
    this.watchers.add(watcher);
    this.mounts.noteAwaited(false);
    this.age.reserve(false);
    this.updateWatcher(watcher, target);
    if (loads) this.requests.ensure({ mount: mountCause && watcher });
    else if (target && mountCause !== 'answer') this.content.postponeLoad();
    this.reconcile();
  }

  /** Takes a watcher's new params or `pollEvery`. It dispatches nothing. */
  updateWatcher(watcher: Watcher, target = this.requests.target): void {
    if (watcher.pollEvery) this.poll ??= new Poll(() => this.refresh());
    this.poll?.setInterval(watcher, watcher.pollEvery);
    this.requests.target = target;
    this.schedule();
  }

  unwatch(watcher: Watcher): void {
    this.watchers.delete(watcher);
    this.poll?.setInterval(watcher);
    this.reconcile();
  }

  /** Loads the entry if it is watched, and is not fresh or its poll has fallen due. One that was reset stays so. */
  refresh(): void {
    const { watchers, content, cache } = this;
    cache.catchUp();
    if (!cache.page.isActive || watchers.count === 0 || !content.entry) return;
    if (content.hasPendingWrites) content.postponeLoad();
    else if (this.poll?.isDue || !content.isReady) this.requests.ensure();
  }

  /** Takes its turn among the reloads. A key with no entry to mark as stale is loaded only if it `isNamed`. */
  invalidate(isNamed: boolean): void {
    const { requests, cache } = this;
    requests.isDue ||= isNamed && !this.entry && !requests.current;
    cache.defer(() => {
      if (this.entry || !requests.current) return this.reconcile();
      // It was removed in reaction to the action that made it, and so has never been seen.
      this.observe(undefined);
      cache.sync();
    });
  }

  /** Gives the entry data from elsewhere, in place of its request. */
  set(revision: Revision): void {
    this.age.stop();
    // What a server pushes holds the writes that it has answered, even one that is still dispatching `done`.
    this.content.changes.drop(({ run }) => run.outcome?.status === 'done');
    this.requests.finish('set', { dropped: this.cache.expire(), ...revision });
  }

  /** Revises the entry beside its request, whose answer is then amended or, with no way to, replaced. */
  push(revision: Revision, amendment?: Amendment): void {
    const { current } = this.requests;
    if (amendment) current?.amendments.push(amendment);
    else if (current) revision = { ...revision, stale: (current.isOutdated = true) };
    if (revision.data !== undefined || revision.stale) this.revise('updated', revision);
  }

  /** Adds a write's change to those that are pending. It shows with the next revision. */
  addChange(write: Write): void {
    this.content.changes.add(write, !!this.requests.current);
    this.schedule();
  }

  /** Shows a write's change, and ends the request, whose answer might or might not hold it. */
  showChange(write: Write): void {
    if (!this.content.changes.has(write) || this.content.data === undefined) return;
    this.requests.finish('changed', {
      step: UNANSWERED.step,
      stale: write.reloads || !!this.requests.current || undefined,
    });
  }

  /** Confirms a write's change or takes it away, as its run has ended. */
  endChange(write: Write): void {
    const { entry, changes } = this.content;
    if (!changes.has(write)) return;
    const isStale = changes.end(write) ? write.isShown : undefined;
    if (entry && (write.isShown ?? entry.shown)) return this.revise('changed', { stale: isStale });
    if (!entry) changes.drop((other) => other === write);
    this.cache.defer(() => this.reconcile());
  }

  /** A mount that an answer causes loads nothing, and nor does one that may be keeping a loop going. */
  private loadsFor(mountCause?: MountCause): boolean {
    return !this.content.isReady && !(mountCause && this.mounts.holdsBack(mountCause, this.entry));
  }

  private revise(event: string, revision: Revision): void {
    this.cache.send(event, this.age.key, this.content.revise(revision));
  }

  private reconcile(): void {
    this.requests.reconcile();
    this.schedule();
    this.watchers.notify(this.entry, this.requests.forNextPage.size > 0);
  }

  /** Sets the next poll, which is counted from the end of the last request or write, or starts the entry's ageing. */
  private schedule(): void {
    const { requests, content, watchers, age } = this;
    const isBusy = requests.current ?? content.changes.size + requests.forNextPage.size > 0;
    // After a reset there is no entry, and no poll until something else has loaded one.
    this.poll?.setRunning(!isBusy && !!content.entry);
    if (isBusy || !watchers.isEmpty) return age.stop();
    requests.target = undefined;
    age.start();
  }
}
