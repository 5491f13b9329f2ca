import type { LiveRun } from '../../run/records.js';
import { report } from '../../run/report.js';
import { RunRecord } from '../../run/run-record.js';
import type { Answer, Definition, PagedRequest } from '../definition/definition.js';
import { currentParams, type KeyedParams } from '../definition/keyed-params.js';
import type { Entry } from '../state/entry.js';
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

/** What a request needs of the entry that it is for. */
export interface RequestOptions {
  readonly kind: RequestKind;
  readonly keyedParams: KeyedParams;
  readonly meta: LiveRun['meta'];
  readonly currentEntry: () => Entry | undefined;
  readonly onRest: () => void;
}

/** One request, and the edits that it has met. It does nothing until its run is advanced. */
export class Request implements PagedRequest {
  /** Like shared work, it has no parent and no signal, so that no one caller's abort reaches it. */
  readonly run: LiveRun;
  readonly startedAt: number = Date.now();
  /** It has met an edit that cannot be laid over its answer. */
  isSpoiled = false;
  private amendments: Amendment[] = [];
  /** Reads the following page, while a reload rests between two. */
  private readOn: (() => void) | undefined;
  private readonly definition: Definition;

  constructor(
    { definition, host }: OwnerContext,
    readonly options: RequestOptions,
  ) {
    this.definition = definition;
    let { plan } = definition;
    let { params } = options.keyedParams;
    if (definition.paging) plan = definition.paging.planRequest(this);
    else if (Object(params) === params) {
      // A policy may call the worker long after this.
      const { work } = plan;
      plan = { ...plan, work: (_params, ...rest) => work(this.readParams(), ...rest) };
      try {
        params = this.readParams();
      } catch {
        // The same error fails the run when its worker is due.
      }
    }
    this.run = new RunRecord(plan, params, options.meta, host);
    void this.run.promise.outcome();
  }

  get status(): 'reading' | 'resting' {
    return this.readOn ? 'resting' : 'reading';
  }

  readParams(): unknown {
    return currentParams(this.definition, this.options.keyedParams);
  }

  rest(readOn: () => void): void {
    this.readOn = readOn;
    this.options.onRest();
  }

  resume(): void {
    const readOn = this.readOn!;
    this.readOn = undefined;
    readOn();
  }

  /** Takes note of a confirmed edit. One that comes with no amendment spoils the request. */
  meetEdit(amendment: Amendment | undefined): void {
    if (amendment) this.amendments.push(amendment);
    else this.isSpoiled = true;
  }

  forgetEdits(): void {
    this.amendments = [];
    this.isSpoiled = false;
  }

  /** Gives the result of its run with the edits since laid over it, or nothing if that result cannot be used. */
  answerOf(result: unknown): Answer | undefined {
    let answer = this.definition.paging ? (result as Answer | undefined) : { data: result };
    for (const amend of this.amendments) {
      if (answer?.data === undefined) break;
      const data = amend(answer.data);
      answer = data === undefined ? data : { ...answer, data };
    }
    return answer;
  }
}
