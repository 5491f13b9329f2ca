import { advance } from '../../run/advance.js';
import { close, fail, onEnd } from '../../run/end.js';
import { setParent } from '../../run/parent.js';
import { RunRecord } from '../../run/run-record.js';
import type { PagedResult, QueryPlan } from '../definition/definition.js';
import { currentParams } from '../definition/keyed-params.js';
import type { Owner } from '../owner/owner.js';
import { Request, type RequestSource } from '../owner/requests.js';
import { withoutCursor } from './cursor.js';
import type { Page, PageRules } from './page-rules.js';

/**
 * A request of a paged query. Its run never calls a worker: it waits at its only gate while the pages load. Each page
 * is a run of the app's routine, and a child of the request's run, so aborting the request aborts the page.
 */
export abstract class PagedRequest extends Request {
  protected readonly owner: Owner;
  private readonly pagePlan: QueryPlan;
  private entryParams: object | undefined;

  constructor(
    source: RequestSource,
    protected readonly rules: PageRules,
  ) {
    const { definition, params: keyed } = source;
    const gate = (): boolean => {
      this.entryParams = withoutCursor(currentParams(definition, keyed));
      this.begin();
      return false;
    };
    const policies = [{ kind: `${definition.name} pages`, gate }];
    const plan: QueryPlan = { ...definition.plan, family: {}, policies, task: 'pages' };
    super(plan, keyed.params, source);
    this.owner = source.owner;
    this.pagePlan = { ...definition.plan, task: 'page' };
  }

  protected abstract begin(): void;

  /**
   * Requests the page that follows `after`, or else the first page. If that fails, or `onPage` throws, the request
   * fails.
   */
  protected readPage(after: PagedResult | undefined, onPage: (page: Page) => void): void {
    const { run: request } = this;
    const params = { ...this.entryParams, ...(after && { cursor: after.pages!.next }) };
    const page = new RunRecord(this.pagePlan, params, request.meta, request);
    void page.promise.outcome();
    setParent(page, request);
    onEnd(page, () => {
      const outcome = page.outcome!;
      this.owner.pageEnded();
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

  protected succeed(result: PagedResult | undefined): void {
    close(this.run, { status: 'done', result });
  }
}
