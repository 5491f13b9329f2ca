import type { Step } from '../../actions/step.js';
import { advance } from '../../run/advance.js';
import { abort, fail, onEnd } from '../../run/end.js';
import type { LiveRun } from '../../run/records.js';
import { endingOf } from '../../thunks/outcome-step.js';
import type { IdleTime } from '../cache/expiry.js';
import type { StoreLink } from '../cache/store-link.js';
import type { PagedResult } from '../definition/definition.js';
import type { KeyedParams } from '../definition/keyed-params.js';
import type { Patch } from '../state/actions.js';
import { hasNextPage, shownBy } from '../state/entry.js';
import { EVERY_WAIT, reply, type Callers, type Wait } from './callers.js';
import type { Content } from './content.js';
import { nextMove, reloadObstacle, type Facts } from './next-move.js';
import type { Owner } from './owner.js';
import {
  createRequest,
  type Request,
  type RequestKind,
  type Requests,
  type RequestSource,
} from './requests.js';
import { checkLanes, checkNotSpoiled } from './warnings.js';
import type { Watcher, Watchers } from './watchers.js';

/** Who is asking for the entry at this very moment. `undefined` in its place means that nobody is. */
export interface Requester {
  /** The `meta` of a call of `load` or `more`, which the request's actions then carry. */
  readonly meta?: LiveRun['meta'];
  /** The watcher of a component that is mounting. */
  readonly mount?: Watcher | undefined;
}

/** A requester that is neither a caller nor a component, such as `setActive`. */
export const ANONYMOUS: Requester = {};

/**
 * Starts and ends the requests of one entry. `nextMove` decides what is due, and this class carries it out. Only the
 * entry's owner has it.
 */
export class Scheduler {
  /** The params for the next request: those of the newest caller or watcher. An entry that is not in use keeps none. */
  private params: KeyedParams | undefined;

  constructor(
    private readonly owner: Owner,
    readonly link: StoreLink,
    readonly requests: Requests,
    readonly callers: Callers,
    private readonly watchers: Watchers,
    private readonly content: Content,
    private readonly idleTime: IdleTime,
  ) {}

  useParams(params: KeyedParams): void {
    this.params = params;
  }

  /** Takes newer params, but only if the entry is in use. */
  refreshParams(params: KeyedParams): void {
    this.params &&= params;
  }

  /** Gathers all that `nextMove` needs to know. */
  facts(requester?: Requester): Facts {
    const { requests, callers, watchers, content } = this;
    const { entry, changes, handover, hasWritesOverData } = content;
    const reload = requests.get('reload');
    return {
      reload: reload && (reload.resume ? 'resting' : 'reading'),
      isReadingNextPage: !!requests.get('nextPage'),
      isReloadOwed: requests.isReloadOwed,
      urgency: requests.urgency,
      isReloadSpoiled: !!reload?.isSpoiled,
      restarts: requests.restarts,
      isLeftPending: requests.isStatePending && !requests.isAnyInFlight,
      isWatched: watchers.count > 0,
      isLoadWaiting: callers.has('load'),
      isPageWanted: callers.has('moreForPage'),
      isMoreWaitingForReload: callers.has('moreForReload'),
      isJustAsked: !!requester,
      isMountLooping: watchers.isMountLooping,
      hasWritesOverData,
      hasUnsafeWrite: hasWritesOverData && changes.hasUnsafeWrite,
      hasUnsafeSuccess: hasWritesOverData && changes.hasUnsafeSuccess,
      hasWriteInGroup: hasWritesOverData && changes.hasWriteInGroup,
      isWriteEnding: changes.hasEndingWrite || (hasWritesOverData && !!handover?.isHandingOver),
      hasQueuedSuccessor: hasWritesOverData && !!handover?.hasSuccessorInFlight,
      hasForeignWrites: content.hasForeignWrites,
      hasNextPage: hasNextPage(entry),
      needsNewCursor: requests.needsNewCursor || !!entry?.pages?.closed,
    };
  }

  /** Does whatever is due now: it starts or aborts requests, sets the timers, and tells the watchers. */
  reconcile(requester?: Requester): void {
    const { entry, changes, hasWritesOverData } = this.content;
    // `nextMove` lets an entry with no data load during any write. A poll need not, and waits as it would over data.
    const isHeld = !hasWritesOverData && (changes.hasUnsafeWrite || changes.hasWriteInGroup);
    const mayPoll = this.link.isPageActive && entry && !isHeld;
    // A poll stays due until a request starts or its interval changes, so a `set` does not lose it.
    if (mayPoll && this.watchers.isPollDue) this.requests.oweReloadUnlessInFlight();
    this.makeMoves(requester);
    this.updateTimers();
    this.watchers.notify(this.content.entry, this.callers.has('moreForPage'));
  }

  /** Does the same from a timer or a callback, when the cache may have missed an action. */
  wake(): void {
    this.link.sync();
    this.reconcile();
  }

  /** Lets the poll's timer and the time until expiry run, or stops them. */
  updateTimers(): void {
    const { requests, callers, watchers, idleTime } = this;
    // A poll is counted from the end of the last request. After a reset there is no entry, and so no poll.
    watchers.runPoll(!requests.isAnyInFlight && !!this.content.entry);
    const isInUse =
      requests.isAnyInFlight ||
      !watchers.isEmpty ||
      callers.has('moreForPage') ||
      callers.has('moreForReload');
    if (isInUse) return idleTime.stop();
    this.params = undefined;
    idleTime.start();
  }

  /** Dispatches a patch of the entry, with the pending writes applied on top of it. */
  patch(event: string, patch: Patch): void {
    this.link.send(event, this.owner.key, this.content.withChanges(patch));
  }

  /**
   * Dispatches a patch whose step ends the entry's `'pending'`, and aborts any request that is still live. Once the
   * state has the patch, the callers with these `waits` get what the entry shows.
   * @param failedRequest Given this, those callers end as it did instead.
   */
  endRequests(event: string, patch: Patch, waits: readonly Wait[], failedRequest?: LiveRun): void {
    const { owner, link, content, requests, watchers } = this;
    // This reads the app's data, and so may throw. Nothing has been taken out yet.
    const complete = content.withChanges(patch);
    checkLanes(link.definition, owner.key, watchers, failedRequest);
    watchers.noteResponse(requests.isStatePending);
    const callers = this.callers.take(waits);
    // A next page that arrives between two tries of a reload does not reset their count.
    if (waits.includes('load')) requests.endRestarts();
    const runs = requests.takeAll();
    // Data may be `null`, so only `undefined` falls through to these defaults.
    const { data = patch.step?.kind === 'done' ? complete.step!.value : content.data } = complete;
    const { draft: shown = data } = complete;
    // This runs inside `send`, after the state has the patch.
    link.defer(() => {
      for (const run of runs) abort(run, 'superseded');
      reply(callers, shown, failedRequest);
      this.reconcile();
    });
    link.send(event, owner.key, complete);
  }

  /** The entry has gone from the state. Its requests and their callers are aborted, once every owner has seen that. */
  abandon(): void {
    const runs = [...this.requests.takeAll(), ...this.callers.take(EVERY_WAIT)];
    this.requests.endRestarts();
    this.link.defer(() => runs.forEach((run) => abort(run, 'manual')));
  }

  private makeMoves(requester: Requester | undefined): void {
    const { link, requests, callers, content } = this;
    const move = nextMove(this.facts(requester));
    switch (move?.[0]) {
      case 'cancel':
        abort(requests.take(move[1]).run, 'manual');
        return this.makeMoves(requester);
      case 'requeue': {
        // If the entry is fresh, someone else has loaded it meanwhile, and the reload need not be made again.
        const { run } =
          move[1] === 'reload' && !content.isFresh ? requests.takeReloadForRestart() : requests.take(move[1]);
        // The abort waits until the next request has started, so the state says `'pending'` throughout.
        link.defer(() => abort(run, 'superseded'));
        this.makeMoves(requester);
        return link.sync();
      }
      case 'start':
        if (move[1] === 'nextPage') return this.start('nextPage', callers.first('moreForPage'));
        return this.start('reload', requester ?? callers.first('load'));
      case 'resume':
        return requests.get('reload')!.resume!();
      case 'answer load':
        // The state is told that the request was aborted. The callers still succeed.
        return this.endRequests('answered', { step: { kind: 'aborted' } }, ['load']);
      case 'answer more':
        return reply(callers.take(['moreForPage', 'moreForReload']), shownBy(content.entry).data);
    }
  }

  private start(kind: RequestKind, { meta, mount }: Requester = {}): void {
    const { owner, link, requests } = this;
    const { definition, host } = link;
    const source = { owner, definition, host, params: this.params!, meta };
    const request = definition.paging?.createRequest(kind, source) ?? createRequest(source);
    requests.add(kind, request);
    if (kind === 'reload') this.noteReloadStart(request);
    onEnd(request.run, () => {
      // An action that the cache has yet to see, such as a removal, may make the response useless.
      link.sync();
      if (requests.get(kind) !== request) return;
      try {
        // A response cannot be stored while the query's `slice` option throws.
        link.definition.sliceOf(link.host.getState());
        if (kind === 'reload') this.reloadEnded(request);
        else definition.paging!.nextPageEnded(this, request);
      } catch (error) {
        this.responseThrew(source, error);
      }
    });
    this.watchers.noteRequest(mount);
    this.updateTimers();

    // A next page leaves the earlier pages as fresh, or as stale, as they are.
    const freshness = kind === 'reload' && { stale: false, loadedAt: undefined };
    this.patch('requested', { step: { kind: 'started' }, ...freshness });
    advance(request.run);
  }

  private noteReloadStart(request: Request): void {
    const { changes, data, hasWritesOverData } = this.content;
    request.dataBefore = data;
    if (!hasWritesOverData) return;
    request.includedWrites = new Set(changes.succeeded.map(({ write }) => write));
    // A reload during writes is an extra. Their changes are applied over its response, and may hide what it brings.
    if (!this.callers.has('load')) changes.reloadAfterLast();
  }

  /** Handles a reload that has failed, or that someone has aborted. */
  private reloadFailed({ run, isRetriedOnFailure }: Request, step: Step): void {
    const { requests, callers, watchers, content } = this;
    if (step.kind === 'failed') requests.distrustCursor();
    if (step.kind === 'failed' && isRetriedOnFailure) requests.owe('at once');
    if (!content.changes.isReloadedAfterLast) return this.endRequests('answered', { step }, EVERY_WAIT, run);

    // This reload was an extra, so `more` waits for the one after the last write. But a list that is on screen must not
    // go on showing that it loads a page.
    const isWatched = watchers.count > 0;
    if (callers.has('moreForReload') || (callers.has('moreForPage') && !isWatched))
      requests.owe('after the last write');
    this.endRequests('answered', { step }, isWatched ? ['load', 'moreForPage'] : ['load'], run);
  }

  /** A response could not be taken in, as when one of its getters throws. The entry and its callers get that failure. */
  private responseThrew(source: RequestSource, error: unknown): void {
    // The request's run has ended already. A run that never starts gives the error the routine's `mapError` and failures.
    const { run } = createRequest(source);
    fail(run, error);
    this.endRequests('answered', { step: endingOf(run.outcome!) }, EVERY_WAIT, run);
  }

  private reloadEnded(request: Request): void {
    const { link, requests, content } = this;
    const { run, startedAt } = request;
    const step = endingOf(run.outcome!);
    if (step.kind !== 'done') return this.reloadFailed(request, step);

    const { data, pages } = (link.definition.paging ? step.value : { data: step.value }) as PagedResult;
    const edited = request.replayEdits(data);
    const isOutOfDate = request.isOutOfDate(data);
    // An edit has thrown on the response, or a write has put it out of date. The callers go on waiting, and the reload is
    // made again. But writes must not starve the entry, so after a restart such a response is shown, as stale.
    if (!edited || (isOutOfDate && requests.restarts === 0)) {
      requests.takeReloadForRestart();
      return this.reconcile();
    }
    if (request.isSpoiled && content.data !== undefined) checkNotSpoiled(link.definition);
    requests.noteResponse(request);
    if (request.includedWrites) content.changes.dropIncluded(request.includedWrites, data);
    const stale = isOutOfDate || content.findOverwritten(request, data) || undefined;
    if (stale) requests.expectStale('after the queue');
    const dropped = link.expire(startedAt);
    const patch: Patch = {
      step: { kind: 'done', value: edited.data },
      loadedAt: Date.now(),
      stale,
      pages,
      dropped,
    };
    this.endRequests('answered', patch, ['load', 'moreForReload']);
  }
}

/**
 * Handles the ending of a next page. It is no method, so that it stays out of an app that has no paged query: the
 * scheduler reaches it only through the query's `paging`.
 */
export function nextPageEnded(scheduler: Scheduler, request: Request): void {
  const { requests } = scheduler;
  const { run } = request;
  const step = endingOf(run.outcome!);
  // Someone has aborted the routine's runs, and that is meant for a paused reload too.
  if (step.kind === 'aborted') return scheduler.endRequests('answered', { step }, EVERY_WAIT, run);
  if (step.kind === 'failed') {
    const isReloadComing =
      requests.get('reload') ?? (requests.isReloadOwed && !reloadObstacle(scheduler.facts()));
    if (!isReloadComing) return scheduler.endRequests('answered', { step }, ['moreForPage'], run);
    // The cursor may be out of date. The reload brings a new one, and only a failure with that one is reported.
    requests.distrustCursor();
  } else {
    // There is no response if the page no longer follows the entry's pages.
    const response = step.value as PagedResult | undefined;
    const edited = response && request.replayEdits(response.data);
    if (response?.repeatsRow && mayDiscardPage(scheduler)) requests.distrustCursor();
    else if (edited) {
      const staleness = request.isOutOfDate(response.data) && { stale: true as const };
      return showNextPage(scheduler, request, { ...response, ...edited, ...staleness });
    }
  }
  // The callers go on waiting, so the page is asked for again.
  requests.take('nextPage');
  scheduler.reconcile();
}

/** The calls of `more` that have had a page discarded because it repeated a row. */
const delayedCallers = /* @__PURE__ */ new WeakSet<LiveRun>();

/** A call loses its page only once. A list may truly repeat a row, and constant invalidations would then starve it. */
function mayDiscardPage({ callers }: Scheduler): boolean {
  const caller = callers.first('moreForPage');
  if (!caller || delayedCallers.has(caller)) return false;
  delayedCallers.add(caller);
  return true;
}

function showNextPage(
  scheduler: Scheduler,
  { startedAt }: Request,
  { data, pages, stale }: PagedResult,
): void {
  const { link, requests } = scheduler;
  // The page may lack a push, so its reload does not wait for a queue of writes.
  if (stale) requests.expectStale('at once');
  const fields = { pages, stale, dropped: link.expire(startedAt) };
  const reload = requests.get('reload');
  // The page shows at once, but no call of `more` may end with data from before an invalidation.
  if (reload ?? (requests.isReloadOwed || stale)) scheduler.callers.moveOnToReload();
  if (!reload)
    return scheduler.endRequests('answered', { step: { kind: 'done', value: data }, ...fields }, [
      'moreForPage',
    ]);
  // A reload is paused between two pages, so the entry stays `'pending'`.
  requests.take('nextPage');
  link.defer(() => scheduler.reconcile());
  scheduler.patch('answered', { data, ...fields });
}
