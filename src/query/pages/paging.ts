// How the requests of a paged query read their pages. Each page is a run of the routine, and a child of the request.
import { checkSync } from '../../checks/arguments.js';
import { consult } from '../../checks/callback.js';
import { advance } from '../../run/advance.js';
import { close, fail, onEnd } from '../../run/end.js';
import { setParent } from '../../run/parent.js';
import { RunRecord } from '../../run/run-record.js';
import { keepEqual } from '../../values/keep-equal.js';
import type { Answer, Definition, PagedRequest, Paging, QueryPlan } from '../definition/definition.js';
import type { PagedQueryOptions } from '../definition/paged-types.js';
import { editOf } from '../owner/changes.js';
import { confirmedBy, type Entry } from '../state/entry.js';
import { toCursor, withoutCursor } from './cursor.js';

/** The options of `createPagedQuery`, as the implementation sees them. */
export type LoosePagedOptions = PagedQueryOptions<{ cursor?: unknown }, unknown>;

/** Gives the pages so far, if there are any, with one more that has just been read. */
type AddPage = (before: Answer | undefined) => Answer;

/** Reads the page that follows some others, or the first. What `onPage` throws fails the request. */
type ReadPage = (after: Answer | undefined, onPage: (addPage: AddPage) => void) => void;

const pagesOf = (entry: Entry | undefined): Answer => ({ data: entry?.state.data, pages: entry?.pages });

const succeed = ({ run }: PagedRequest, result: Answer | undefined): void =>
  close(run, { status: 'done', result });

/** Makes what a paged query does in its own way. */
export function createPaging(
  { name, label: place, plan }: Definition,
  { next, merge, reloadUntil }: LoosePagedOptions,
): Paging {
  const pagePlan: QueryPlan = { ...plan, task: 'page' };

  function addPage(before: Answer | undefined, result: unknown, params: object): Answer {
    const cursor = toCursor(
      consult(place, 'next', () => next(result, params)),
      place,
    );
    return {
      data: before ? editOf(place, 'merge', (data) => merge(data, { params, result }))(before.data) : result,
      pages: { count: (before?.pages!.count ?? 0) + 1, ...(cursor !== undefined && { next: cursor }) },
    };
  }

  function pageReader({ run: request }: PagedRequest, entryParams: object): ReadPage {
    return (after, onPage) => {
      const params = after ? { ...entryParams, cursor: after.pages!.next } : { ...entryParams };
      const page = new RunRecord(pagePlan, params, request.meta, request);
      void page.promise.outcome();
      setParent(page, request);
      onEnd(page, () => {
        const outcome = page.outcome!;
        if (request.outcome) return;
        if (outcome.status !== 'done') return close(request, outcome, page.thrown);
        try {
          onPage((before) => addPage(before, outcome.result, params));
        } catch (error) {
          fail(request, error);
        }
      });
      advance(page);
    };
  }

  /** Compares with the entry as it is now, since a next page may have been added to it during the reload. */
  function hasReloadedEnough({ data, pages }: Answer, entry: Entry | undefined): boolean {
    if (!entry?.pages) return true;
    if (!reloadUntil) return pages!.count >= entry.pages.count;
    const isEnough = consult(place, 'reloadUntil', () => reloadUntil(data, confirmedBy(entry)));
    checkSync(isEnough, `${place} reloadUntil`);
    return isEnough;
  }

  /** Reads the pages from the first, by the new cursors, and rests after each. */
  function reload(request: PagedRequest, readPage: ReadPage, before?: Answer): void {
    readPage(before, (addPage) => {
      const reloaded = addPage(before);
      if (hasReloadedEnough(reloaded, request.options.currentEntry()) || reloaded.pages!.next === undefined)
        succeed(request, reloaded);
      else request.rest(() => reload(request, readPage, reloaded));
    });
  }

  /**
   * Reads the next page, and merges it into the data as it was when the page was asked for. The edits since are laid
   * over both afterwards; merged into the current data, the earlier pages would get them twice.
   */
  function readNextPage(request: PagedRequest, readPage: ReadPage, before: Answer, isLastTry = false): void {
    readPage(before, (addPage) => {
      const current = pagesOf(request.options.currentEntry());
      // Someone else has changed the entry's pages, so this one no longer follows them.
      if (keepEqual(before.pages, current.pages) !== before.pages) return succeed(request, undefined);
      if (!request.isSpoiled) return succeed(request, addPage(before));
      request.forgetEdits();
      // A stream of pushes must not starve the page. It shows without the last of them, until a reload brings them.
      if (isLastTry) succeed(request, { ...addPage(current), stale: true });
      else readNextPage(request, readPage, current, true);
    });
  }

  return {
    firstPage: (page, params) => addPage(undefined, page, withoutCursor(params)),

    planRequest(request): QueryPlan {
      const { kind, currentEntry } = request.options;
      // The edits are counted from now, so the data is taken now too.
      const before = pagesOf(currentEntry());
      // Like a `load`, the request never starts. It waits at its one gate while its pages are read.
      function gate(): boolean {
        const readPage = pageReader(request, withoutCursor(request.readParams()));
        if (kind === 'reload') reload(request, readPage);
        else readNextPage(request, readPage, before);
        return false;
      }
      return { ...plan, family: {}, policies: [{ kind: `${name} pages`, gate }], task: 'pages' };
    },
  };
}
