// The callbacks of `createPagedQuery`, with their defaults and their checks.
import { checkSync } from '../../checks/arguments.js';
import { consult } from '../../checks/callback.js';
import type { PagedResult } from '../definition/definition.js';
import type { PagedQueryOptions } from '../definition/paged-types.js';
import { editOf } from '../owner/write.js';
import { confirmedBy, type Entry } from '../state/entry.js';
import { toCursor } from './cursor.js';

/** The options of `createPagedQuery`, as the implementation sees them. */
export type LoosePagedOptions = PagedQueryOptions<{ cursor?: unknown }, unknown>;

/** One page as the server gave it, and the params that asked for it. */
export interface Page {
  readonly params: object;
  readonly result: unknown;
}

/** How one query joins its pages, and how many of them it reloads. */
export interface PageRules {
  /** Adds a page to the pages loaded so far. `before` is `undefined` for the first page. */
  readonly addPage: (before: PagedResult | undefined, page: Page) => PagedResult;
  /** Whether a reload has loaded enough pages to end. */
  readonly isReloadComplete: (reloaded: PagedResult, entry: Entry | undefined) => boolean;
}

/** Makes a query's rules from its options. */
export function pageRules(place: string, { next, merge, reloadUntil }: LoosePagedOptions): PageRules {
  function isEnough({ data, pages }: PagedResult, entry: Entry): boolean {
    if (!reloadUntil) return pages!.count >= entry.pages!.count;
    const shouldStop = consult(place, 'reloadUntil', () => reloadUntil(data, confirmedBy(entry)));
    checkSync(shouldStop, `${place} reloadUntil`);
    return shouldStop;
  }

  return {
    addPage(before, page) {
      const { params, result } = page;
      const cursor = toCursor(
        consult(place, 'next', () => next(result, params)),
        place,
      );
      return {
        data: before ? editOf(place, 'merge', (data) => merge(data, page))(before.data) : result,
        pages: { count: (before?.pages!.count ?? 0) + 1, ...(cursor !== undefined && { next: cursor }) },
      };
    },
    isReloadComplete: (reloaded, entry) =>
      !entry?.pages || isEnough(reloaded, entry) || reloaded.pages!.next === undefined,
  };
}
