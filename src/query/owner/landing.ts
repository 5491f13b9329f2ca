// What becomes of a reload that has ended: what is written to the entry, and which callers get their reply.
import { abort } from '../../run/end.js';
import type { LiveRun } from '../../run/records.js';
import { endingOf } from '../../thunks/outcome-step.js';
import type { Answer } from '../definition/definition.js';
import { EVERY_WAIT, reply, takeCallers, type Wait } from './callers.js';
import { checkLanes } from './check-lanes.js';
import { checkNotSpoiled } from './check-not-spoiled.js';
import type { Revision } from './content.js';
import type { OwnerParts } from './parts.js';
import type { Request } from './request.js';

/** Takes the ending of a reload that is still in its slot. */
export function landReload(owner: OwnerParts, request: Request): void {
  const { cache, requests } = owner;
  const { run, startedAt } = request;
  const step = endingOf(run.outcome!);
  if (step.kind === 'failed') requests.distrustCursor();
  if (step.kind !== 'done') return endRequests(owner, 'answered', { step }, EVERY_WAIT, run);

  const { data, pages } = cache.definition.paging ? (step.value as Answer) : ({ data: step.value } as Answer);
  const amended = request.amend(data);
  if (!amended) {
    // An edit has thrown on the answer. The callers go on waiting, so the reload is made again.
    requests.take('reload', true);
    return owner.reconcile();
  }
  checkNotSpoiled(owner, request);
  requests.noteAnswer(request);
  const dropped = cache.expire(startedAt);
  const revision: Revision = {
    step: { kind: 'done', value: amended.data },
    loadedAt: Date.now(),
    pages,
    dropped,
  };
  endRequests(owner, 'answered', revision, ['load', 'moreForReload']);
}

/**
 * Writes the entry with a step that ends its `'pending'`, and aborts any request that is still live. Once the state has
 * that, the callers with these waits get what the entry shows, or the ending of the request that has failed them.
 */
export function endRequests(
  owner: OwnerParts,
  event: string,
  revision: Revision,
  waits: readonly Wait[],
  failedRequest?: LiveRun,
): void {
  const { key, cache, content, requests } = owner;
  checkLanes(owner, failedRequest);
  owner.mounts.noteEnd(requests.isPending);
  const callers = takeCallers(owner.callers, waits);
  // A next page that lands between two tries of a reload does not end their count.
  if (waits.includes('load')) requests.endRestarts();
  const runs = requests.takeAll();
  const patch = content.revise(revision);
  // Data may be `null`, so only `undefined` falls through.
  const { data = revision.step?.kind === 'done' ? patch.step!.value : content.data, draft: shown = data } =
    patch;
  cache.defer(() => {
    for (const run of runs) abort(run, 'superseded');
    reply(callers, shown, failedRequest);
    owner.reconcile();
  });
  cache.send(event, key, patch);
}
