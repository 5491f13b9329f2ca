// What pushes and writes do to one entry, and to the requests that they meet.
import { isUnsafe, type Write } from './changes.js';
import type { Revision } from './content.js';
import { endRequests } from './landing.js';
import type { OwnerParts } from './parts.js';
import type { Amendment } from './request.js';

/** Gives the entry all of its data from elsewhere, in place of its requests. A wanted next page is asked for anew. */
export function setData(owner: OwnerParts, revision: Revision): void {
  const { cache, content, requests, idleTime } = owner;
  idleTime.stop();
  // What a server pushes holds the writes that it has answered, even one that is still dispatching `done`.
  content.changes.drop(({ run }) => run.outcome?.status === 'done');
  requests.forgetOwedReload();
  endRequests(owner, 'set', { dropped: cache.expire(Date.now()), ...revision }, ['load', 'moreForReload']);
}

/** Revises the entry beside its requests. Their answers are amended or, with no way to do that, spoiled. */
export function pushEdit(owner: OwnerParts, revision: Revision, amendment?: Amendment): void {
  const { requests } = owner;
  requests.meetEdit(amendment);
  // A spoiled reload may be left to land, and the entry must then be stale.
  if (!amendment && requests.reload) revision = { ...revision, stale: true };
  if (revision.data !== undefined || revision.stale) revise(owner, 'updated', revision);
}

/** Shows a write's change. No request is touched: until the write is sent, no answer can hold it. */
export function showChange(owner: OwnerParts, write: Write): void {
  if (!owner.content.hasWritesOverData || !owner.content.changes.has(write)) return;
  owner.mounts.noteEnd(owner.requests.isPending);
  revise(owner, 'changed', {});
}

/** Confirms a write's change or takes it away, as its run has ended. */
export function endChange(owner: OwnerParts, write: Write): void {
  const { cache, content, requests, callers } = owner;
  const { entry, changes } = content;
  if (!changes.has(write)) return;
  // A page must not slip in between this write and the next of its queue.
  if (changes.includeUnsafe && callers.moreForPage?.size) changes.awaitNextInQueue(() => owner.reconcile());
  // Only a first load goes on during an unsafe write, and its answer may or may not hold that write.
  const isStale = changes.end(write) || (isUnsafe(write) && !!requests.reload);
  if (entry && (write.isShown ?? entry.shown))
    return revise(owner, 'changed', { stale: isStale || undefined });
  if (!entry) changes.drop((other) => other === write);
  cache.defer(() => owner.reconcile());
}

/** Writes the entry, and leaves its status as it is. */
export function revise({ key, cache, content }: OwnerParts, event: string, revision: Revision): void {
  cache.send(event, key, content.revise(revision));
}
