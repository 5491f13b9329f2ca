// The callbacks of `createPagedQuery`, with their defaults and their checks.
import { checkSync } from '../../checks/arguments.js';
import { consult } from '../../checks/callback.js';
import type { Answer } from '../definition/definition.js';
import type { PagedQueryOptions } from '../definition/paged-types.js';
import { editOf } from '../owner/changes.js';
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
  /** Gives the pages so far, if there are any, with one more. */
  readonly addPage: (before: Answer | undefined, page: Page) => Answer;
  /** Whether a reload that has come this far may end. */
  readonly isReloadComplete: (reloaded: Answer, entry: Entry | undefined) => boolean;
}

/** Makes a query's rules from its options. */
export function pageRules(place: string, { next, merge, reloadUntil }: LoosePagedOptions): PageRules {
  function isEnough({ data, pages }: Answer, entry: Entry): boolean {
    if (!reloadUntil) return pages!.count >= entry.pages!.count;
    const answer = consult(place, 'reloadUntil', () => reloadUntil(data, confirmedBy(entry)));
    checkSync(answer, `${place} reloadUntil`);
    return answer;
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
