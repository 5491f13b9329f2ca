// The `more` of `usePagedQuery`. An effect may call it again on each failure, so a page that keeps failing is paced.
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

/** The entry that a reader shows. */
export interface ShownEntry {
  readonly definition: Definition;
  readonly store: WatchedStore;
  readonly key: string;
  readonly params: unknown;
}

/**
 * Loads an entry's next page for those who watch it. Its failure shows in the state, and it ends if they all leave.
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
  // The run's promise would tell of a failure too late: React may have run its effects by then.
  function gate(run: LiveRun): boolean {
    onEnd(run, () => tries.noteEnd(run.outcome!, owner.entry));
    return true;
  }
  const plan = loadPlanOf(shown.definition, 'more');
  const thunk = starter({ ...plan, policies: [{ gate }, ...plan.policies] }, plan.withKey(shown.params));
  const run = (shown.store.dispatch as Send)(thunk) as Run<unknown, unknown>;
  void run.outcome().then(followEntry(shown, owner, (hasReaders) => hasReaders || run.abort()));
}

/** Loads the page after a pause, since the effect that has asked will not ask again. Returns what cancels that. */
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

/** Calls `onChange` when the entry changes or its last reader leaves, until the function that it returns is called. */
function followEntry(
  { definition, store, key }: ShownEntry,
  owner: Owner,
  onChange: (hasReaders: boolean) => unknown,
): () => void {
  // A child's effect may come here before its parent has begun to watch.
  let wasWatched = owner.watcherCount > 0;
  function noteChange(): void {
    wasWatched ||= owner.watcherCount > 0;
    onChange(owner.watcherCount > 0 || !wasWatched);
  }
  return addWatcher(definition, store, { isPassive: true, onChange: noteChange }, { key });
}
