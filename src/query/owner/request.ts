import type { LiveRun, Plan } from '../../run/records.js';
import { report } from '../../run/report.js';
import { RunRecord, type Host } from '../../run/run-record.js';
import { currentParams, type KeyedParams } from '../definition/keyed-params.js';
import type { OwnerContext } from './context.js';

/** The two requests that an entry can have: for all of its data, the first load included, and for its next page. */
export type RequestKind = 'reload' | 'nextPage';

/** Lays an idempotent edit over an answer that may be from before it. `undefined` says that this cannot be done. */
export type Amendment = (data: unknown) => unknown;

/** Makes an amendment of an idempotent edit. If the edit throws on an answer, that is logged. */
export const amendmentOf =
  (place: string, edit: Amendment): Amendment =>
  (data) => {
    try {
      return edit(data);
    } catch (error) {
      return report(place, error);
    }
  };

/** One request, and the edits that it has met. It does nothing until its run is advanced. */
export class Request {
  /** Like shared work, it has no parent and no signal, so that no one caller's abort reaches it. */
  readonly run: LiveRun;
  readonly startedAt: number = Date.now();
  /** It has met an edit that cannot be laid over its answer. */
  isSpoiled = false;
  /** Reads the following page. It is there only while a reload of several pages rests between two. */
  resume: (() => void) | undefined;
  protected amendments: Amendment[] = [];

  constructor(plan: Plan, params: unknown, meta: LiveRun['meta'], host: Host) {
    this.run = new RunRecord(plan, params, meta, host);
    void this.run.promise.outcome();
  }

  /** Takes note of a confirmed edit. One that comes with no amendment spoils the request. */
  meetEdit(amendment: Amendment | undefined): void {
    if (amendment) this.amendments.push(amendment);
    else this.isSpoiled = true;
  }

  /** Lays the edits that it has met over the data of its answer. It gives nothing if one of them cannot be. */
  amend(data: unknown): { readonly data: unknown } | undefined {
    for (const amendment of data === undefined ? [] : this.amendments) {
      data = amendment(data);
      if (data === undefined) return undefined;
    }
    return { data };
  }
}

/** Makes the request of a query with no pages, which is one run of its routine. */
export function createRequest(
  { definition, host }: OwnerContext,
  keyed: KeyedParams,
  meta: LiveRun['meta'],
): Request {
  let { plan } = definition;
  let { params } = keyed;
  if (Object(params) === params) {
    // A policy may call the worker long after this.
    const { work } = plan;
    plan = { ...plan, work: (_params, ...rest) => work(currentParams(definition, keyed), ...rest) };
    try {
      params = currentParams(definition, keyed);
    } catch {
      // The same error fails the run when its worker is due.
    }
  }
  return new Request(plan, params, meta, host);
}
