import { consult } from '../../checks/callback.js';
import { demand } from '../../checks/demand.js';
import { advance } from '../../run/advance.js';
import { close, fail, onEnd } from '../../run/end.js';
import { setParent } from '../../run/parent.js';
import type { LiveRun } from '../../run/records.js';
import { RunRecord } from '../../run/run-record.js';
import { jsonCopier } from '../../values/json-copy.js';
import type { Answer, Definition, Paging, QueryPlan } from '../definition/definition.js';
import type { PagedQueryOptions } from '../definition/paged-types.js';
import { editOf } from '../owner/changes.js';

/** The options of `createPagedQuery`, as the implementation sees them. */
export type LoosePagedOptions = PagedQueryOptions<{ cursor?: unknown }, unknown>;

const MAX_CURSOR_VALUES = 100_000;

/** The params of an entry, which are also those of its first page. */
export function withoutCursor(params: unknown): object {
  const { cursor, ...rest } = (params ?? {}) as { cursor?: unknown };
  return rest;
}

/** Makes what a paged query does in its own way. */
export function createPaging(
  { name, label: place, plan }: Definition,
  { next, merge }: LoosePagedOptions,
): Paging {
  const pagePlan: QueryPlan = { ...plan, task: 'page' };

  function addPage(before: Answer | undefined, result: unknown, params: object): Answer {
    const given = consult(place, 'next', () => next(result, params)) ?? undefined;
    // The cursor is saved with the entry, and must be the same when that is opened.
    const cursor = jsonCopier(MAX_CURSOR_VALUES)(given);
    demand(
      given === undefined || cursor !== undefined,
      place,
      'next to give a cursor that is plain data',
      given,
    );
    return {
      data: before ? editOf(place, 'merge', (data) => merge(data, { params, result }))(before.data) : result,
      pages: { count: (before?.pages!.count ?? 0) + 1, ...(cursor !== undefined && { next: cursor }) },
    };
  }

  /** Reads the page after `before` as a child of the request, and goes on until there are `count`, or no more. */
  function readPages(request: LiveRun, entryParams: object, count: number, before?: Answer): void {
    const params = before ? { ...entryParams, cursor: before.pages!.next } : { ...entryParams };
    const page = new RunRecord(pagePlan, params, request.meta, request);
    void page.promise.outcome();
    setParent(page, request);
    onEnd(page, () => {
      const outcome = page.outcome!;
      if (request.outcome) return;
      if (outcome.status !== 'done') return close(request, outcome, page.thrown);
      let answer: Answer;
      try {
        answer = addPage(before, outcome.result, params);
      } catch (error) {
        return fail(request, error);
      }
      if (answer.pages!.next === undefined || answer.pages!.count >= count)
        close(request, { status: 'done', result: answer });
      else readPages(request, entryParams, count, answer);
    });
    advance(page);
  }

  return {
    firstPage: (page, params) => addPage(undefined, page, withoutCursor(params)),

    planRequest(entry, isForNextPage, readParams): QueryPlan {
      const { count = 1 } = entry?.pages ?? {};
      // Like a `load`, the request never starts. It waits at its one gate while its pages are read.
      function gate(request: LiveRun): boolean {
        const before = isForNextPage ? { data: entry!.state.data, pages: entry!.pages } : undefined;
        readPages(request, withoutCursor(readParams()), count, before);
        return false;
      }
      return { ...plan, family: {}, policies: [{ kind: `${name} pages`, gate }], task: 'pages' };
    },
  };
}
