// What becomes of a request that has ended: what is written to the entry, and which callers get their reply.
import { abort } from '../../run/end.js';
import type { LiveRun } from '../../run/records.js';
import { endingOf } from '../../thunks/outcome-step.js';
import type { Answer, Definition } from '../definition/definition.js';
import { MAX_RESTARTS } from '../limits.js';
import { EVERY_WAIT, reply } from './callers.js';
import type { Revision } from './content.js';
import type { OwnerParts } from './parts.js';
import type { Request } from './request.js';

/** Takes the ending of a request that is still in its slot. */
export function land(owner: OwnerParts, request: Request): void {
  const { requests, callers, content } = owner;
  const { run, options } = request;
  const step = endingOf(run.outcome!);
  const isFailedPage = options.kind === 'nextPage' && step.kind === 'failed';

  if (step.kind === 'done') {
    const answer = request.answerOf(step.value);
    if (answer) return landAnswer(owner, request, answer);
  } else if (isFailedPage && (requests.reload ?? (requests.isReloadOwed && !content.hasPendingWrites))) {
    // The cursor may be out of date. The reload brings a new one, and only a failure with that is reported.
    requests.distrustCursor();
  } else {
    requests.endRestarts();
    return endRequests(
      owner,
      'answered',
      { step },
      callers.take(isFailedPage ? ['nextPage'] : EVERY_WAIT),
      run,
    );
  }
  // Its callers go on waiting, so it is made again.
  requests.take(options.kind, true);
  owner.reconcile();
}

function landAnswer(owner: OwnerParts, request: Request, { data, pages, stale }: Answer): void {
  const { key, cache, content, requests, callers } = owner;
  const rest = { pages, stale, dropped: cache.expire(request.startedAt) };
  const answered: Revision = { step: { kind: 'done', value: data }, ...rest };
  if (request.options.kind === 'reload') {
    if (content.data !== undefined) checkNotSpoiled(cache.definition, request);
    requests.endRestarts(request);
    return endRequests(
      owner,
      'answered',
      { ...answered, loadedAt: Date.now() },
      callers.take(['data', 'reload']),
    );
  }

  // The page shows at once, but no `more` may end with data from before an invalidation.
  if (requests.reload ?? (requests.isReloadOwed || stale)) callers.moveOnToReload();
  if (!requests.reload) return endRequests(owner, 'answered', answered, callers.take(['nextPage']));
  // The reload is resting, so the entry stays `'pending'`.
  requests.take('nextPage');
  cache.defer(() => owner.reconcile());
  cache.send('answered', key, content.revise({ data, ...rest }));
}

const warned = /* @__PURE__ */ new WeakSet<Definition>();

/** Says once, in the full build, that pushes have spoiled a reload so often that it lands without the last of them. */
function checkNotSpoiled(definition: Definition, { isSpoiled }: Request): void {
  if (!isSpoiled || warned.has(definition)) return;
  warned.add(definition);
  console.error(
    `${definition.label}: pushes have restarted a reload ${MAX_RESTARTS} times, so it lands without the newest, and their rows ` +
      'vanish until the next reload; make the edit idempotent, and pass { idempotent: true } to update',
  );
}

/**
 * Writes the entry with a step that ends its `'pending'`, and aborts any request that is still live. Once the state
 * has that, the callers get what the entry shows, or the ending of the request that has failed them.
 */
export function endRequests(
  owner: OwnerParts,
  event: string,
  revision: Revision,
  callers: readonly LiveRun[],
  failedRequest?: LiveRun,
): void {
  const { key, cache, content, requests } = owner;
  owner.mounts.noteEnd(requests.isPending);
  const taken = requests.takeAll();
  const patch = content.revise(revision);
  const shown =
    patch.draft ?? (revision.step?.kind === 'done' ? patch.step!.value : (patch.data ?? content.data));
  cache.defer(() => {
    for (const { run } of taken) abort(run, 'superseded');
    reply(callers, shown, failedRequest);
    owner.reconcile();
  });
  cache.send(event, key, patch);
}
