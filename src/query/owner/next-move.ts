// When a request starts, and when it is dropped. It is a pure function, and reads no clock.
import { MAX_RESTARTS } from '../limits.js';

/** All that the decision rests on, for one entry. */
export interface Facts {
  readonly request: 'reload' | 'next page' | undefined;
  readonly isOutdated: boolean;
  readonly restarts: number;
  readonly isReloadOwed: boolean;
  /** A watcher or a `load` wants the entry's data. */
  readonly isDataWanted: boolean;
  /** A watcher wants an owed reload now. */
  readonly isReloadWanted: boolean;
  readonly isPageWanted: boolean;
  readonly hasNextPage: boolean;
  readonly hasPendingWrites: boolean;
  /** The entry can be given as it is shown. */
  readonly isReady: boolean;
}

/** What an entry can do about its request. */
export type Move = 'abort' | 'give what is shown' | 'start reload' | 'start next page' | 'give last page';

/** Gives the next move, or nothing if the entry is to wait. */
export function nextMove(facts: Facts): Move | undefined {
  const { request, isOutdated, isPageWanted } = facts;
  if (request && !isPageWanted && (request === 'next page' || !facts.isDataWanted)) return 'abort';
  if (isOutdated && facts.isReady) return 'give what is shown';
  if (facts.hasPendingWrites) return undefined;
  if (isOutdated || (facts.isReloadOwed && (isPageWanted || facts.isReloadWanted)))
    return !request || facts.restarts < MAX_RESTARTS ? 'start reload' : undefined;
  if (request || !isPageWanted) return undefined;
  return facts.hasNextPage ? 'start next page' : 'give last page';
}
