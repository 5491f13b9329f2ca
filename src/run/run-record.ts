import { abort } from './end.js';
import type { LiveRun, Plan, Send } from './records.js';
import { append } from '../values/ring.js';
import { runsOf } from './store.js';

let lastId = 0;

/** What a thunk is called with. */
export interface Host {
  readonly dispatch: Send;
  readonly getState: () => unknown;
  readonly extra: unknown;
}

type Fields = { -readonly [Field in keyof LiveRun]: LiveRun[Field] };

/**
 * Makes a run and adds it to its store's live runs. Nothing else happens until `advance` is called. This is a
 * constructor because JavaScript engines leave spare room in a constructed object for fields that are set
 * later, which they do not do for an object literal.
 */
export const RunRecord = function (
  this: Fields,
  plan: Plan,
  params: unknown,
  meta: LiveRun['meta'],
  { dispatch, getState, extra }: Host,
  id: number = ++lastId,
) {
  this.id = id;
  this.plan = plan;
  this.params = this.shown = params;
  this.meta = meta;
  this.dispatch = dispatch;
  this.getState = getState;
  this.extra = extra;
  this.run = this;
  this.number = 1;
  this.position = 0;
  append((this.store = runsOf(dispatch, getState)), this);

  const promise = new Promise((resolve, reject) => {
    this.resolve = resolve;
    this.reject = reject;
  }) as Promise<unknown> & Record<'id' | 'abort' | 'outcome', unknown>;
  promise.id = id;
  // Bound, because V8 allocates a function literal that is assigned to a property as long-lived, which
  // doubles the cost of a run in garbage collection.
  promise.abort = abortRun.bind(this);
  promise.outcome = outcomeOf.bind(this);
  this.promise = promise as LiveRun['promise'];
} as unknown as new (plan: Plan, params: unknown, meta: LiveRun['meta'], host: Host, id?: number) => LiveRun;

function abortRun(this: LiveRun, cause?: unknown): void {
  abort(this, 'manual', cause);
}

function outcomeOf(this: LiveRun): Promise<unknown> {
  const read = (): unknown => this.outcome;
  return this.promise.then(read, read);
}
