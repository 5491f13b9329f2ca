import { endingOf } from '../../thunks/outcome-step.js';
import { isEqual } from '../../values/keep-equal.js';
import type { Answer } from '../definition/definition.js';
import { EVERY_WAIT, moveOnToReload } from '../owner/callers.js';
import { revise } from '../owner/edits.js';
import { endRequests } from '../owner/landing.js';
import type { OwnerParts } from '../owner/parts.js';
import type { Request } from '../owner/request.js';
import type { Entry } from '../state/entry.js';
import { PagedRequest } from './paged-request.js';

const pagesOf = (entry: Entry | undefined): Answer => ({ data: entry?.state.data, pages: entry?.pages });

/**
 * Reads the page after those on show, and merges it into the data as it was when the page was asked for. The edits
 * since are then laid over both. Merged into the current data, the earlier pages would get those edits twice.
 */
export class NextPage extends PagedRequest {
  /** The request meets edits from now on, which is before it begins, so the data is taken now too. */
  private readonly asked = pagesOf(this.currentEntry());

  protected begin(): void {
    this.read(this.asked, false);
  }

  private read(before: Answer, isLastTry: boolean): void {
    this.readPage(before, (page) => {
      const current = pagesOf(this.currentEntry());
      // Someone else has changed the entry's pages, so this page no longer follows them.
      if (!isEqual(before.pages, current.pages)) return this.succeed(undefined);
      if (!this.isSpoiled) return this.succeed(this.rules.addPage(before, page));
      // The current data holds every edit so far.
      this.amendments = [];
      this.isSpoiled = false;
      // A stream of pushes must not starve the page. It shows without the last of them, until a reload brings them.
      if (isLastTry) this.succeed({ ...this.rules.addPage(current, page), stale: true });
      else this.read(current, true);
    });
  }
}

/** Takes the ending of a next page that is still in its slot. */
export function landNextPage(owner: OwnerParts, request: Request): void {
  const { requests, content } = owner;
  const { run } = request;
  const step = endingOf(run.outcome!);
  // Someone has aborted the routine's runs, and means a resting reload too.
  if (step.kind === 'aborted') return endRequests(owner, 'answered', { step }, EVERY_WAIT, run);
  if (step.kind === 'failed') {
    // A pending write holds an owed reload back, unless a `load` was waiting before it.
    const canReloadNow =
      requests.reload ?? (requests.isReloadOwed && (!content.hasWritesOverData || owner.callers.load?.size));
    if (!canReloadNow) return endRequests(owner, 'answered', { step }, ['moreForPage'], run);
    // The cursor may be out of date. The reload brings a new one, and only a failure with that is reported.
    requests.distrustCursor();
  } else {
    const answer = step.value as Answer | undefined;
    const amended = answer && request.amend(answer.data);
    if (amended) return showPage(owner, request, { ...answer, ...amended });
  }
  // Its callers go on waiting, so the page is asked for again.
  requests.take('nextPage');
  owner.reconcile();
}

function showPage(owner: OwnerParts, { startedAt }: Request, { data, pages, stale }: Answer): void {
  const { cache, requests } = owner;
  const fields = { pages, stale, dropped: cache.expire(startedAt) };
  // The page shows at once, but no `more` may end with data from before an invalidation.
  if (requests.reload ?? (requests.isReloadOwed || stale)) moveOnToReload(owner.callers);
  if (!requests.reload)
    return endRequests(owner, 'answered', { step: { kind: 'done', value: data }, ...fields }, [
      'moreForPage',
    ]);
  // The reload is resting, so the entry stays `'pending'`.
  requests.take('nextPage');
  cache.defer(() => owner.reconcile());
  revise(owner, 'answered', { data, ...fields });
}
