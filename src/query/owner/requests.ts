import { advance } from '../../run/advance.js';
import { abort, close, onEnd } from '../../run/end.js';
import type { LiveRun } from '../../run/records.js';
import { endingOf } from '../../thunks/outcome-step.js';
import type { KeyedParams } from '../definition/keyed-params.js';
import { hasNextPage, mayHaveMore, shownBy, type Entry } from '../state/entry.js';
import { Callers } from './callers.js';
import type { Content, Revision } from './content.js';
import type { OwnerContext } from './context.js';
import type { IdleTime } from './expiry.js';
import { nextMove } from './next-move.js';
import type { RecentMounts } from './recent-mounts.js';
import { answerOf, createRequest, type Request } from './request.js';
import type { Watcher, Watchers } from './watchers.js';

/** Ends an entry's request with no answer. */
export const UNANSWERED: Revision = { step: { kind: 'aborted' } };

const hasEnded = ({ status }: Entry['state']): boolean => status === 'done' || status === 'failed';

/** Why a request starts. */
export interface Cause {
  readonly meta?: LiveRun['meta'];
  readonly mount?: Watcher | undefined;
  readonly isForNextPage?: boolean;
}

/** The requests of one entry, one at a time: when one starts, and what becomes of its answer and its callers. */
export class Requests {
  current: Request | undefined;
  /** The params of the newest load or watcher, for as long as the entry is in use. */
  target: KeyedParams | undefined;
  /** A reload is owed. A stale entry says so only once, so a state that ignores actions, as in time travel, gets one. */
  isDue = false;
  /** When the last request that gave the entry all of its data began. */
  askedAt: number | undefined;
  readonly forData = new Callers();
  readonly forNextPage = new Callers();

  constructor(
    private readonly cache: OwnerContext,
    private readonly content: Content,
    private readonly watchers: Watchers,
    private readonly mounts: RecentMounts,
    private readonly age: IdleTime,
    /** `onLeave` is called when a request or a caller has gone. */
    private readonly owner: Record<'onStart' | 'onLeave', () => void>,
  ) {}

  /** Takes note of a change of the entry in the state. */
  observe(before: Entry | undefined, entry: Entry | undefined): void {
    const { current, cache } = this;
    // No action takes an ending back, so the state has been replaced by one from before it.
    const isUndone = entry?.state.status === 'idle' && !!before && hasEnded(before.state);
    this.isDue = !entry || isUndone || !!entry.stale || (this.isDue && entry.loadedAt === undefined);
    if (entry) {
      if (current && before?.state.status === 'pending' && entry.state.status !== 'pending')
        current.isOutdated = true;
      // Another tab is loading it. Two tabs that dropped each other's entries at once would take turns for ever.
      if (!current && entry.state.status === 'pending') this.age.reserve(true);
      return;
    }
    if (!current && !this.forNextPage.size) return;
    const runs = [current?.run, ...this.forData.list(), ...this.forNextPage.list()];
    this.current = undefined;
    this.forData.take();
    this.forNextPage.take();
    cache.defer(() => runs.forEach((run) => run && abort(run, 'manual')));
  }

  /** Ends a caller with fresh data that nobody is using, which changes only its age. Returns whether it could. */
  serveIdle(caller: LiveRun): boolean {
    const { age, content } = this;
    if (!age.isIdle || !content.isReady) return false;
    age.stop();
    age.start();
    close(caller, { status: 'done', result: shownBy(content.entry).data });
    return true;
  }

  /** Ends a caller with what the entry shows, or has it wait for a request. The first page is no next page. */
  serve(caller: LiveRun, target: KeyedParams, wantsMore: boolean): void {
    this.target = target;
    this.age.stop();
    const { content, current, cache } = this;
    const { entry } = content;
    const pages = wantsMore && entry?.pages;
    if (pages ? !current && !mayHaveMore(entry) : content.isReady)
      return close(caller, { status: 'done', result: shownBy(entry).data });
    (pages ? this.forNextPage : this.forData).join(caller, () => {
      // It may leave in reaction to an action that the cache has yet to see.
      cache.sync();
      this.owner.onLeave();
    });
    if (!pages) this.ensure({ meta: caller.meta });
    // The last reload has failed, or has not been made, so the cursor may be out of date.
    else if (!current && entry.loadedAt === undefined) this.isDue = true;
  }

  /** Sees that a request for all of the data is in flight, and began after the last invalidation. */
  ensure(cause: Cause = {}): void {
    const { current } = this;
    // An aborted request is still here while it dispatches its `failed`.
    if (!current || current.run.stopped || current.isForNextPage || this.isDue) this.start(cause);
  }

  /** Starts, replaces or aborts a request, as the entry and those who wait for it now demand. */
  reconcile(): void {
    const { current, content, watchers, forData, forNextPage } = this;
    const { entry } = content;
    const move = nextMove({
      request: current && (current.isForNextPage ? 'next page' : 'reload'),
      isOutdated: !!current?.isOutdated,
      restarts: current?.restarts ?? 0,
      isReloadOwed: this.isDue,
      isDataWanted: watchers.count + forData.size > 0 || this.mounts.isLooping,
      // Another tab may have changes pending, and its last will make the entry stale again.
      isReloadWanted: watchers.count > 0 && !entry?.shown,
      isPageWanted: forNextPage.size > 0,
      hasNextPage: hasNextPage(entry),
      hasPendingWrites: content.hasPendingWrites,
      isReady: content.isReady,
    });
    if (move === 'abort') abort(current!.run, 'manual');
    else if (move === 'give what is shown') this.finish('answered', UNANSWERED);
    else if (move === 'start reload') this.start({});
    else if (move === 'give last page') forNextPage.take()(shownBy(entry).data);
    else if (move) this.start({ isForNextPage: true, meta: forNextPage.list()[0]!.meta });
  }

  /**
   * Writes the entry in place of its request. The callers then get what it shows, unless the request itself has
   * let them down. Those who want the next page go on waiting until a request has ended for them.
   */
  finish(event: string, revision: Revision, ended?: Request): void {
    const { current, cache, content } = this;
    const failedRequest = ended?.run.outcome?.status === 'done' ? undefined : ended?.run;
    const replies = [this.forData.take()];
    if (failedRequest ?? ended?.isForNextPage) replies.push(this.forNextPage.take());
    this.current = undefined;
    this.mounts.noteEnd(!!current);

    const patch = content.revise(revision);
    const shown =
      patch.draft ?? (revision.step?.kind === 'done' ? patch.step!.value : (patch.data ?? content.data));
    cache.defer(() => {
      if (current) abort(current.run, 'superseded');
      for (const reply of replies) reply(shown, failedRequest);
      this.owner.onLeave();
    });
    cache.send(event, this.age.key, patch);
  }

  private start({ meta, mount, isForNextPage = false }: Cause): void {
    const { current: replaced, cache, content, age } = this;
    const { entry } = content;
    const order = { target: this.target!, entry, isForNextPage, meta };
    const request = (this.current = createRequest(cache.definition, cache.host, order, replaced));
    onEnd(request.run, () => {
      cache.sync();
      if (this.current === request) this.takeEnding(request, !!mount);
    });
    this.isDue = false;
    content.changes.doubt();
    this.mounts.noteStart(mount);
    this.owner.onStart();

    if (replaced) cache.defer(() => abort(replaced.run, 'superseded'));
    // A next page leaves the earlier ones as fresh as they are.
    const freshness = isForNextPage ? { loadedAt: entry!.loadedAt } : { stale: false };
    // The other readers of a mount's commit have yet to watch their entries, so expiry waits for its answer.
    const dropped = mount ? undefined : cache.expire();
    cache.send('requested', age.key, { step: { kind: 'started' }, ...freshness, dropped });
    advance(request.run);
  }

  private takeEnding(request: Request, expires: boolean): void {
    const { cache, content } = this;
    let step = endingOf(request.run.outcome!);
    let answered: Revision | undefined;
    if (step.kind === 'done') {
      const answer = answerOf(cache.definition, request, step.value);
      if (!answer)
        return content.hasPendingWrites
          ? this.finish('answered', { ...UNANSWERED, stale: true })
          : this.start({});
      step = { kind: 'done', value: answer.data };
      if (!request.isForNextPage) this.askedAt = request.startedAt;
      answered = { pages: answer.pages, ...(!request.isForNextPage && { loadedAt: Date.now() }) };
    }
    const dropped = expires && step.kind !== 'aborted' ? cache.expire() : undefined;
    this.finish('answered', { step, ...answered, dropped }, request);
  }
}
