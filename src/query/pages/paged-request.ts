import { advance } from '../../run/advance.js';
import { close, fail, onEnd } from '../../run/end.js';
import { setParent } from '../../run/parent.js';
import type { LiveRun } from '../../run/records.js';
import { RunRecord } from '../../run/run-record.js';
import type { Answer, QueryPlan } from '../definition/definition.js';
import { currentParams } from '../definition/keyed-params.js';
import type { OwnerParts } from '../owner/parts.js';
import { Request } from '../owner/request.js';
import type { Entry } from '../state/entry.js';
import { withoutCursor } from './cursor.js';
import type { Page, PageRules } from './page-rules.js';

/**
 * A request of a paged query. Like a `load`, its run never starts: it waits at its one gate while its pages are read.
 * Each page is a run of the routine, and a child of that run.
 */
export abstract class PagedRequest extends Request {
  private readonly pagePlan: QueryPlan;
  private entryParams: object | undefined;

  constructor(
    protected readonly owner: OwnerParts,
    protected readonly rules: PageRules,
    meta: LiveRun['meta'],
  ) {
    const { definition, host } = owner.cache;
    const keyed = owner.keyedParams!;
    const gate = (): boolean => {
      this.entryParams = withoutCursor(currentParams(definition, keyed));
      this.begin();
      return false;
    };
    const policies = [{ kind: `${definition.name} pages`, gate }];
    const plan: QueryPlan = { ...definition.plan, family: {}, policies, task: 'pages' };
    super(plan, keyed.params, meta, host);
    this.pagePlan = { ...definition.plan, task: 'page' };
  }

  protected abstract begin(): void;

  /** The entry as the state has it now, even if nobody watches and the cache has missed an action. */
  protected currentEntry(): Entry | undefined {
    this.owner.cache.catchUp();
    return this.owner.content.entry;
  }

  /** Reads the page that follows some others, or the first. If it fails, or `onPage` throws, the request fails. */
  protected readPage(after: Answer | undefined, onPage: (page: Page) => void): void {
    const { run: request } = this;
    const params = { ...this.entryParams, ...(after && { cursor: after.pages!.next }) };
    const page = new RunRecord(this.pagePlan, params, request.meta, request);
    void page.promise.outcome();
    setParent(page, request);
    onEnd(page, () => {
      const outcome = page.outcome!;
      // With no watcher, an invalidation is heard only now, and it may end the request.
      this.owner.cache.sync();
      if (request.outcome) return;
      if (outcome.status !== 'done') return close(request, outcome, page.thrown);
      try {
        onPage({ params, result: outcome.result });
      } catch (error) {
        fail(request, error);
      }
    });
    advance(page);
  }

  protected succeed(result: Answer | undefined): void {
    close(this.run, { status: 'done', result });
  }
}
