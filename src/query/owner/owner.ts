import { abort } from '../../run/end.js';
import type { LiveRun } from '../../run/records.js';
import type { KeyedParams } from '../definition/keyed-params.js';
import { shownBy, type Entry } from '../state/entry.js';
import { addCaller, EVERY_WAIT, reply, takeCallers, type Callers, type Wait } from './callers.js';
import { Content } from './content.js';
import type { OwnerContext } from './context.js';
import { revise } from './edits.js';
import type { IdleTime } from './expiry.js';
import type { OwnerParts } from './parts.js';
import { createPoll, type Poll } from './poll.js';
import { RecentMounts, type Mount } from './recent-mounts.js';
import { Requests } from './requests.js';
import { makeMoves, type Asker } from './scheduler.js';
import { Watchers, type Watcher } from './watchers.js';

/**
 * All that is going on with one entry in one store. None of it is saved. The state is the truth: the owner learns of
 * every change there, its own included, through `observe`, and then does what is due in `reconcile`.
 */
export class Owner implements OwnerParts {
  readonly requests: Requests = new Requests();
  readonly callers: Callers = {};
  readonly watchers: Watchers = new Watchers();
  readonly mounts: RecentMounts = new RecentMounts(this.watchers);
  readonly content: Content;
  keyedParams: KeyedParams | undefined;
  private poll: Poll | undefined;
  /** When the store last saw the entry change in any way. Only a snapshot that is clearly newer may replace its data. */
  changedAt = 0;

  constructor(
    readonly key: string,
    readonly cache: OwnerContext,
    readonly idleTime: IdleTime,
  ) {
    this.content = new Content(cache, this.requests);
  }

  get entry(): Entry | undefined {
    return this.content.entry;
  }

  /** Takes note of the entry as the state now has it. It dispatches nothing and tells nobody, so a render may cause it. */
  observe(entry: Entry | undefined): void {
    const { cache, content, requests } = this;
    this.changedAt = Date.now();
    requests.observe(content.entry, entry);
    if (entry) this.idleTime.observe(content.entry, entry, requests.isPending);
    else {
      const runs = [...requests.takeAll(), ...takeCallers(this.callers, EVERY_WAIT)];
      requests.endRestarts();
      cache.defer(() => runs.forEach((run) => abort(run, 'manual')));
    }
    const hasLostChanges = content.observe(entry);
    cache.defer(() => {
      if (hasLostChanges && content.hasWritesOverData) revise(this, 'changed', {});
      this.reconcile();
    });
  }

  /** The state has been cleared. Nothing from before may reach it, and nothing is loaded until something asks. */
  reset(): void {
    this.content.changes.drop(() => true);
    this.mounts.forget();
    this.observe(undefined);
    this.requests.forgetOwedReload();
  }

  /** Has a run of `load` or `more` wait or, given no wait, ends it with what the entry shows. */
  serve(caller: LiveRun, wait?: Wait): void {
    // An entry that is not in use keeps no params.
    if (wait ?? this.keyedParams) this.keyedParams = caller.params as KeyedParams;
    if (wait) {
      addCaller(this.callers, wait, caller, () => this.syncAndReconcile());
      this.reconcile(caller);
    } else {
      this.idleTime.restart();
      reply([caller], shownBy(this.entry).data);
    }
    this.cache.sync();
  }

  /** Tells a reader that is rendered now whether its mount may load the entry, and whether a request would then start. */
  foreseeMount(): [mayLoad: boolean, startsRequest: boolean] {
    const mayLoad = this.loadsFor({ mayLoad: !this.mounts.isShowingAnswer });
    return [mayLoad, !this.content.hasWritesOverData && (mayLoad || this.requests.isReloadOwed)];
  }

  /** Adds a watcher, and loads the entry if need be. A passive watcher has no params, and only a reader has a `mount`. */
  watch(watcher: Watcher, keyedParams?: KeyedParams, mount?: Mount): void {
    const loads = keyedParams && this.loadsFor(mount);
    this.watchers.add(watcher);
    this.mounts.noteAwaited(false);
    this.idleTime.reserve(0);
    this.updateWatcher(watcher, keyedParams);
    if (loads) this.requests.wantReload();
    this.reconcile(loads ? { mount: mount && watcher } : undefined);
  }

  /** Takes a watcher's new params or `pollEvery`. It dispatches nothing. */
  updateWatcher(watcher: Watcher, keyedParams: KeyedParams | undefined = this.keyedParams): void {
    if (watcher.pollEvery) this.poll ??= createPoll(() => this.syncAndReconcile());
    this.poll?.set(watcher, watcher.pollEvery);
    this.keyedParams = keyedParams;
    this.updateTimers();
  }

  unwatch(watcher: Watcher): void {
    this.watchers.delete(watcher);
    this.poll?.set(watcher);
    this.reconcile();
  }

  /** Takes its turn among the reloads. A key with no entry to mark as stale is loaded only if it `isNamed`. */
  invalidate(isNamed: boolean): void {
    const { requests, cache } = this;
    if (isNamed && !this.entry) requests.wantReload();
    cache.defer(() => {
      if (this.entry || !requests.isBusy) return this.reconcile();
      // It was removed in reaction to the action that made it, and so has never been seen.
      this.observe(undefined);
      cache.sync();
    });
  }

  syncAndReconcile(): void {
    this.cache.sync();
    this.reconcile();
  }

  reconcile(asker?: Asker): void {
    const { entry, changes, hasWritesOverData } = this.content;
    // `nextMove` holds a reload back for writes over data. A poll waits for writes to an entry with no data too.
    const mayPoll = this.cache.page.isActive && entry && (hasWritesOverData || changes.size === 0);
    // A poll stays due until a request starts, so a `set` does not lose it.
    if (mayPoll && this.poll?.isDue()) this.requests.wantReload();
    makeMoves(this, asker);
    this.updateTimers();
    this.watchers.notify(this.entry, !!this.callers.moreForPage?.size);
  }

  updateTimers(): void {
    const { requests, callers, idleTime } = this;
    // A poll is counted from the end of the last request. After a reset there is no entry, and so no poll.
    this.poll?.run(!requests.isBusy && !!this.entry);
    if (requests.isBusy || !this.watchers.isEmpty || callers.moreForPage?.size || callers.moreForReload?.size)
      return idleTime.stop();
    this.keyedParams = undefined;
    idleTime.start();
  }

  private loadsFor(mount?: Mount): boolean {
    return !this.content.isFresh && (!mount || (mount.mayLoad && !this.mounts.wouldRepeat(this.entry)));
  }
}
