import type { LiveRun } from '../../run/records.js';
import { RunRecord, type Host } from '../../run/run-record.js';
import type { Answer, Definition } from '../definition/definition.js';
import { currentParams, type KeyedParams } from '../definition/keyed-params.js';
import type { Entry } from '../state/entry.js';

/** Brings an answer up to date with what has happened since it was asked for. `undefined` says that it cannot be. */
export type Amendment = (data: unknown) => unknown;

/** The one request that an entry has in flight. */
export interface Request {
  /** Like shared work, it has no parent and no signal, so that no one caller's abort reaches it. */
  readonly run: LiveRun;
  readonly isForNextPage: boolean;
  readonly startedAt: number;
  /** How many requests in a row it follows that were replaced in flight. */
  readonly restarts: number;
  readonly amendments: Amendment[];
  /** The entry has moved on without it, so it is replaced, even if nobody watches. */
  isOutdated?: true;
}

/** What an entry asks of a request. */
export interface Order {
  readonly target: KeyedParams;
  readonly entry: Entry | undefined;
  readonly isForNextPage: boolean;
  readonly meta?: LiveRun['meta'];
}

/** Makes a request. It does nothing until its run is advanced. */
export function createRequest(definition: Definition, host: Host, order: Order, replaces?: Request): Request {
  const { target, entry, isForNextPage, meta } = order;
  const readParams = (): unknown => currentParams(definition, target);
  let { plan } = definition;
  let { params } = target;
  if (definition.paging) plan = definition.paging.planRequest(entry, isForNextPage, readParams);
  else if (Object(params) === params) {
    // A policy may call the worker long after this.
    const { work } = plan;
    plan = { ...plan, work: (_params, ...rest) => work(readParams(), ...rest) };
    try {
      params = readParams();
    } catch {
      // The same error fails the run when its worker is due.
    }
  }
  const run = new RunRecord(plan, params, meta, host);
  void run.promise.outcome();
  const restarts = replaces ? replaces.restarts + 1 : 0;
  return { run, isForNextPage, startedAt: Date.now(), restarts, amendments: [] };
}

/** Reads the result of a request that has succeeded, unless an amendment has turned it down. */
export function answerOf(
  { paging }: Definition,
  { amendments }: Request,
  result: unknown,
): Answer | undefined {
  let answer = paging ? (result as Answer) : { data: result };
  for (const amend of answer.data === undefined ? [] : amendments) {
    answer = { ...answer, data: amend(answer.data) };
    if (answer.data === undefined) return undefined;
  }
  return answer;
}
