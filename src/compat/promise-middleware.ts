import type { Middleware, MiddlewareAPI } from 'redux';
import { check, checkOptions } from '../checks/arguments.js';
import { demand } from '../checks/demand.js';
import { attemptOf } from '../run/attempt.js';
import { fail, succeed } from '../run/end.js';
import type { Announcer, Attempt, Send, Work } from '../run/records.js';
import type { Run } from '../run/run.js';
import { starter } from '../run/start.js';
import { isPlainObject } from '../values/plain-object.js';
import { isThenable } from '../values/thenable.js';
import { endingMeta } from './ending-meta.js';
import { quieten } from './quieten.js';
import { senderFinder } from './sender.js';

/** The default suffix of the action that `promiseMiddleware` dispatches first. */
export const PENDING = 'PENDING';
/** The default suffix of the action for a promise that resolved. */
export const FULFILLED = 'FULFILLED';
/** The default suffix of the action for a promise that rejected. */
export const REJECTED = 'REJECTED';

/** The options of `promiseMiddleware`. */
export interface PromiseConfig {
  /** The three suffixes; `undefined` is an empty one. One action can have its own in `meta.promiseTypeSuffixes`. */
  readonly promiseTypeSuffixes?:
    | readonly [pending: string | undefined, fulfilled: string | undefined, rejected: string | undefined]
    | undefined;
  /** What stands between the type and the suffix. The default is `_`. */
  readonly promiseTypeDelimiter?: string | undefined;
  /** If a promise resolves to an action or a thunk, dispatch that after a FULFILLED with no payload. */
  readonly followUp?: boolean | undefined;
}

/** An action whose payload is a promise, an async function or `{ promise, data }`. */
export type PromiseAction<Value> = {
  readonly type: string;
  readonly payload:
    | PromiseLike<Value>
    | (() => PromiseLike<Value>)
    | { readonly promise: PromiseLike<Value> | (() => PromiseLike<Value>); readonly data?: unknown };
  readonly meta?: unknown;
};

/** What dispatching a `PromiseAction` resolves with. */
export interface Fulfilled<Value> {
  readonly value: Value extends void ? null : Value;
  readonly action: { type: string; payload?: Value; meta?: unknown };
}

/** What `promiseMiddleware` adds to a store's `dispatch`. */
export type PromiseDispatch = <Value>(action: PromiseAction<Value>) => Run<Fulfilled<Value>, unknown>;

const PLACE = 'promiseMiddleware';

/**
 * Makes a middleware that turns an action with a promise payload into PENDING, then FULFILLED or REJECTED.
 * @example applyMiddleware(promiseMiddleware(), thunk)
 */
export function promiseMiddleware(config: PromiseConfig = {}): Middleware<PromiseDispatch> {
  checkOptions(config, PLACE);
  check(
    !('getState' in config),
    PLACE,
    'to be called first, as in applyMiddleware(promiseMiddleware())',
    config,
  );
  const { promiseTypeDelimiter = '_', followUp = false } = config;
  const promiseTypeSuffixes = config.promiseTypeSuffixes ?? [PENDING, FULFILLED, REJECTED];
  demandSuffixes(promiseTypeSuffixes);
  check(
    typeof promiseTypeDelimiter === 'string',
    PLACE,
    'promiseTypeDelimiter to be a string',
    promiseTypeDelimiter,
  );
  check(typeof followUp === 'boolean', PLACE, 'followUp to be a boolean', followUp);

  const handle =
    (api: MiddlewareAPI, senderOf: (action: unknown) => Send) => (next: Send) => (action: unknown) => {
      const { type, payload, meta } = (typeof action === 'object' ? (action ?? {}) : {}) as Record<
        string,
        unknown
      >;
      const carried = unpack(payload);
      if (!carried) return next(action);
      const { promise, data } = carried;
      if (!isPromise(promise)) return next({ ...(action as object), payload: promise });
      quieten(promise);

      const suffixes = (meta as PromiseConfig | null | undefined)?.promiseTypeSuffixes ?? promiseTypeSuffixes;
      demandSuffixes(suffixes);
      const name = String(type);
      const spell = (stage: number, value: unknown, stageMeta: unknown = meta): object => ({
        type: `${name}${promiseTypeDelimiter}${suffixes[stage] ?? ''}`,
        ...(value !== undefined && { payload: value }),
        ...(stageMeta !== undefined && { meta: stageMeta }),
      });
      const follows = (value: unknown): boolean => followUp && isDispatchable(value);

      const announce: Announcer = {
        started: () => next(spell(0, data)),
        done(run, result) {
          const { value, action: fulfilled } = result as Fulfilled<unknown>;
          run.dispatch(fulfilled);
          if (follows(value)) run.dispatch(value);
        },
        failed: (run, error, endMeta) =>
          run.dispatch({ ...spell(2, error ?? undefined, endingMeta(meta, endMeta)), error: true }),
      };
      const work = waitFor(promise, (value = null) => ({
        value,
        action: spell(1, follows(value) ? undefined : (value ?? undefined)),
      }));
      const plan = { name, family: {}, policies: [], announce, work };
      return starter(plan, data, { meta: meta as object })(senderOf(action), api.getState);
    };
  return (api) => handle(api, senderFinder(api));
}

/**
 * Makes a worker that ends the run directly in the promise's `then` callback. Returning the result would take one more
 * microtask, and other code that awaits the same promise would resume before the ending action was dispatched.
 */
const waitFor =
  (promise: PromiseLike<unknown>, toResult: (value: unknown) => unknown): Work =>
  (_data, dispatch) => {
    const { run } = attemptOf(dispatch) as Attempt;
    return Promise.resolve(promise).then(
      (value) => succeed(run, toResult(value)),
      (thrown: unknown) => fail(run, thrown),
    );
  };

const isPromise = (value: unknown): value is PromiseLike<unknown> =>
  typeof value === 'object' && isThenable(value);

const isDispatchable = (value: unknown): boolean =>
  typeof value === 'function' || (isPlainObject(value) && typeof value.type === 'string');

/**
 * Finds the promise in a payload. If the payload gives a function, that is called, and its result may not be a promise.
 */
function unpack(payload: unknown): { promise: unknown; data?: unknown } | undefined {
  if (isPromise(payload)) return { promise: payload };
  const wrapper = (payload ?? {}) as { promise?: unknown; data?: unknown };
  if (isPromise(wrapper.promise)) return { promise: wrapper.promise, data: wrapper.data };
  if (typeof wrapper.promise === 'function') return { promise: wrapper.promise(), data: wrapper.data };
  return typeof payload === 'function' ? { promise: payload() } : undefined;
}

function demandSuffixes(suffixes: unknown): void {
  const fits =
    Array.isArray(suffixes) &&
    suffixes.length === 3 &&
    suffixes.every((each) => typeof (each ?? '') === 'string');
  demand(fits, PLACE, 'promiseTypeSuffixes to be three strings', suffixes);
}
