// Gathers the facts of an entry, asks `nextMove` what to do, and does it.
import { advance } from '../../run/advance.js';
import { abort, onEnd } from '../../run/end.js';
import type { LiveRun } from '../../run/records.js';
import { hasNextPage, shownBy } from '../state/entry.js';
import { reply, takeCallers } from './callers.js';
import { revise } from './edits.js';
import { endRequests, landReload } from './landing.js';
import { nextMove, type Facts } from './next-move.js';
import type { OwnerParts } from './parts.js';
import { createRequest, type Request, type RequestKind } from './request.js';
import type { Watcher } from './watchers.js';

/** Who is asking for the entry at this very moment: a caller with its `meta`, a reader that mounts, or someone else. */
export interface Asker {
  readonly meta?: LiveRun['meta'];
  readonly mount?: Watcher | undefined;
}

/** An asker with no `meta` that is no mount. */
export const SOMEONE: Asker = {};

/** The requests of a paged query. They are in `pages/`, and come here with the query's definition. */
export interface PageRequests {
  readonly createRequest: (owner: OwnerParts, kind: RequestKind, meta: LiveRun['meta']) => Request;
  readonly landNextPage: (owner: OwnerParts, request: Request) => void;
}

/** Reads the facts that `nextMove` needs. */
export function factsOf({ requests, callers, watchers, mounts, content }: OwnerParts, asker?: Asker): Facts {
  const { reload } = requests;
  const { entry, hasWritesOverData } = content;
  return {
    reload: reload && (reload.resume ? 'resting' : 'reading'),
    isReadingNextPage: !!requests.nextPage,
    isReloadOwed: requests.isReloadOwed,
    isReloadSpoiled: !!reload?.isSpoiled,
    restarts: requests.restarts,
    isLeftPending: requests.isPending && !requests.isBusy,
    isWatched: watchers.count > 0,
    isLoadWaiting: !!callers.load?.size,
    isPageWanted: !!callers.moreForPage?.size,
    isMoreWaitingForReload: !!callers.moreForReload?.size,
    isJustAsked: !!asker,
    isMountLooping: mounts.isLooping,
    hasWritesOverData,
    hasUnsafeWrite: hasWritesOverData && content.changes.includeUnsafe,
    hasForeignWrites: content.hasForeignWrites,
    hasNextPage: hasNextPage(entry),
    needsNewCursor: requests.needsNewCursor,
  };
}

/** Makes the moves that are due. */
export function makeMoves(owner: OwnerParts, asker?: Asker): void {
  const { cache, requests, callers, content } = owner;
  const move = nextMove(factsOf(owner, asker));
  switch (move?.[0]) {
    case 'cancel':
      abort(requests.take(move[1]).run, 'manual');
      return makeMoves(owner, asker);
    case 'requeue': {
      // Someone else has loaded the entry meanwhile, if it is fresh.
      const { run } = requests.take(move[1], !content.isFresh);
      // Its successor is in place by then, so the state says `'pending'` throughout.
      cache.defer(() => abort(run, 'superseded'));
      makeMoves(owner, asker);
      return cache.sync();
    }
    case 'start': {
      const isReload = move[1] === 'reload';
      const [caller = SOMEONE] = (isReload ? callers.load : callers.moreForPage) ?? [];
      return start(owner, move[1], (isReload && asker) || caller);
    }
    case 'resume':
      return requests.reload!.resume!();
    case 'answer load':
      // For the state, the request was aborted. The callers still succeed.
      return endRequests(owner, 'answered', { step: { kind: 'aborted' } }, ['load']);
    case 'answer more':
      return reply(takeCallers(callers, ['moreForPage', 'moreForReload']), shownBy(content.entry).data);
  }
}

function start(owner: OwnerParts, kind: RequestKind, { meta, mount }: Asker): void {
  const { cache, requests } = owner;
  const paging = cache.definition.paging as PageRequests | undefined;
  const request = paging?.createRequest(owner, kind, meta) ?? createRequest(cache, owner.keyedParams!, meta);
  requests.add(kind, request);
  onEnd(request.run, () => {
    // An action that the cache has yet to see may take the request out of its slot.
    cache.sync();
    if (requests[kind] === request) (kind === 'reload' ? landReload : paging!.landNextPage)(owner, request);
  });
  owner.mounts.noteStart(mount);
  // A reader that mounts from now on does not come of the answer before. If this request is aborted, it must load.
  owner.mounts.noteAwaited(false);
  owner.updateTimers();

  // A next page leaves the earlier pages as fresh, or as stale, as they are.
  const freshness = kind === 'reload' && { stale: false, loadedAt: undefined };
  revise(owner, 'requested', { step: { kind: 'started' }, ...freshness });
  advance(request.run);
}
