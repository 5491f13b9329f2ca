// Puts into words, for the inspector, why `nextMove` has no move for a next page or a reload.
import type { OwnerParts } from './parts.js';
import { factsOf } from './scheduler.js';

/** What a wanted next page and an owed or resting reload wait for. One that is being read waits for nothing else. */
export interface Waits {
  readonly nextPage?: string | undefined;
  readonly reload?: string | undefined;
}

/** Says what an entry's requests wait for. */
export function waitsOf(owner: OwnerParts | undefined): Waits {
  if (!owner) return {};
  const facts = factsOf(owner);
  const { reload, isReloadOwed, isReadingNextPage, hasWritesOverData } = facts;

  function ofNextPage(): string | undefined {
    if (!facts.isPageWanted || isReadingNextPage) return undefined;
    if (facts.hasUnsafeWrite) return 'a write that is not idempotent';
    if (!reload) return 'the pending writes, and then a reload';
    return facts.isWatched && facts.hasNextPage && !facts.needsNewCursor
      ? 'one page of the reload'
      : 'the reload';
  }

  function ofReload(): string | undefined {
    if (reload === 'reading' || !(reload ?? isReloadOwed)) return undefined;
    if (hasWritesOverData && !reload && !facts.isLoadWaiting) return 'the pending writes';
    if (isReadingNextPage) return 'the next page';
    return facts.hasForeignWrites && facts.isWatched ? "another tab's writes" : undefined;
  }

  return { nextPage: ofNextPage(), reload: ofReload() };
}
