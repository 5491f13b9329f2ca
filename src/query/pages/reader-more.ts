// The `more` of `usePagedQuery`. An effect may call it again after each failure, so repeated retries are slowed down.
import { onEnd } from '../../run/end.js';
import type { LiveRun, Send } from '../../run/records.js';
import type { Run } from '../../run/run.js';
import { starter } from '../../run/start.js';
import { cacheOf, hostOf } from '../cache/caches.js';
import type { Definition } from '../definition/definition.js';
import type { WatchedStore } from '../definition/query-types.js';
import type { Owner } from '../owner/owner.js';
import { loadPlanOf } from '../readers/load.js';
import { addWatcher } from '../readers/watch.js';
import { mayHaveMore } from '../state/entry.js';
import { pageTriesOf } from './page-tries.js';

/** The entry that a `usePagedQuery` is showing. */
export interface ShownEntry {
  readonly definition: Definition;
  readonly store: WatchedStore;
  readonly key: string;
  readonly params: unknown;
}

/**
 * Loads an entry's next page for the components that watch it. A failure shows in the state. The load is aborted if the
 * entry loses its last watcher.
 * @param isClick A user has asked, so the page is loaded now however often it has failed.
 */
export function loadMoreForReaders(shown: ShownEntry, isClick: boolean): void {
  const owner = cacheOf(shown.definition, hostOf(shown.store)).find(shown.key);
  if (!owner || !mayHaveMore(owner.entry) || owner.isLoadingMore) return;
  const tries = pageTriesOf(owner);
  const pause = isClick ? 0 : tries.ask(owner.entry);
  if (pause === 0) loadPage(shown, owner);
  else tries.cancelPause ??= loadPageLater(shown, owner, pause);
}

function loadPage(shown: ShownEntry, owner: Owner): void {
  const tries = pageTriesOf(owner);
  tries.noteStart();
  // Record a failure as the run ends. The run's promise would be too late: an effect may have retried by then.
  function gate(run: LiveRun): boolean {
    onEnd(run, () => tries.noteEnd(run.outcome!, owner.entry));
    return true;
  }
  const plan = loadPlanOf(shown.definition, 'more');
  const thunk = starter({ ...plan, policies: [{ gate }, ...plan.policies] }, plan.withKey(shown.params));
  const run = (shown.store.dispatch as Send)(thunk) as Run<unknown, unknown>;
  void run.outcome().then(followEntry(shown, owner, (hasReaders) => hasReaders || run.abort()));
}

/**
 * Loads the page after a delay. The call cannot just be dropped, since the effect that made it will not run again.
 * Returns a function that cancels the load.
 */
function loadPageLater(shown: ShownEntry, owner: Owner, pause: number): () => void {
  const tries = pageTriesOf(owner);
  function endPause(): void {
    tries.cancelPause?.();
    if (mayHaveMore(owner.entry) && !owner.isLoadingMore) loadPage(shown, owner);
  }
  let timer = setTimeout(endPause, pause);
  const stop = followEntry(shown, owner, (hasReaders) => {
    if (!hasReaders || !owner.entry) return tries.cancelPause?.();
    if (!tries.hasRecovered(owner.entry)) return;
    clearTimeout(timer);
    timer = setTimeout(endPause);
  });
  return () => {
    tries.cancelPause = undefined;
    clearTimeout(timer);
    stop();
  };
}

/** Calls `onChange` when the entry changes or loses its last watcher. Returns a function that stops this. */
function followEntry(
  { definition, store, key }: ShownEntry,
  owner: Owner,
  onChange: (hasReaders: boolean) => unknown,
): () => void {
  // A child's effect may call `more` before its parent has begun to watch. That does not mean that the watchers have
  // left.
  let wasWatched = owner.watcherCount > 0;
  function noteChange(): void {
    wasWatched ||= owner.watcherCount > 0;
    onChange(owner.watcherCount > 0 || !wasWatched);
  }
  return addWatcher(definition, store, { isPassive: true, onChange: noteChange }, { key });
}
