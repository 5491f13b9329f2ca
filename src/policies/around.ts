import type { ThunkDispatch } from 'redux-thunk';
import type { AnyAction } from 'typescript-fsa';
import { check } from '../checks/arguments.js';
import type { Inferring } from '../checks/generic.js';
import { fork, onStop, stop, stoppedBy } from '../run/attempt.js';
import { Context } from '../run/context.js';
import { abortError } from '../run/errors.js';
import { HANG_AFTER, roundOf } from '../run/late-dispatch.js';
import type { Attempt, Next } from '../run/records.js';
import { workerDispatch } from '../run/worker-dispatch.js';
import type { GivenBy } from './giving.js';
import { policy, type Policy } from './policy.js';

/** The second argument of the function that you pass to `around`. It holds what the worker is given. */
export interface AroundCall<Params = unknown, State = unknown, Extra = unknown> {
  /** The params of the call. */
  readonly params: Params;
  /**
   * Like the worker's `dispatch`, this drops actions once the run is aborted or an outer `timeout` has
   * expired.
   */
  readonly dispatch: ThunkDispatch<State, Extra, AnyAction>;
  /** The store's `getState`. */
  readonly getState: () => State;
  /** The thunk middleware's extra argument. */
  readonly extra: Extra;
  /** Fires when the run is aborted, or when a `timeout` written before this `around` expires. */
  readonly signal: AbortSignal;
  /** Which attempt of a `retry` written before this `around` this is, counted from 1. With no such `retry` it is 1. */
  readonly attempt: number;
  /** The store's own `dispatch`, for work that must outlive an abort, such as using up a refresh token. */
  readonly detached: ThunkDispatch<State, Extra, AnyAction>;
}

/**
 * Wraps the worker in a function of your own. `next()` calls the worker, through any `retry`, `timeout` or
 * `around` written after this policy. You may call `next()` any number of times. It rejects once the run has
 * been aborted or timed out, or your function has finished.
 * @example around((next, { params }) => tracer.span(params, next))
 */
export function around<Params, State, Result, Extra, Returned = unknown>(
  wrapper: (
    next: () => Promise<Result>,
    call: AroundCall<Params, State, Extra>,
  ) => NoInfer<Result> | PromiseLike<NoInfer<Result>> | Inferring<Returned, Returned>,
): Policy<Params, State, Result, unknown, Extra> & NoInfer<GivenBy<Result, Returned>>;
export function around(wrapper: (next: () => Promise<unknown>, call: AroundCall) => unknown): Policy {
  check(typeof wrapper === 'function', 'around', 'a function: (next, call) => next()', wrapper);
  return policy({
    kind: 'around',
    stacks: true,
    async wrap(outer, inner) {
      const going = new Set<Attempt>();
      let finished = false;
      const over = (): Error => abortError(outer.run.plan.name, 'parent');

      function next(): Promise<unknown> {
        const attempt = fork(outer, outer.number);
        if (finished || outer.run.outcome) stop(attempt, over());
        if (stoppedBy(attempt) && roundOf(outer).number > HANG_AFTER) return new Promise(() => {});
        return race(attempt, inner, going);
      }

      try {
        return await wrapper(next, callOf(outer) as AroundCall);
      } finally {
        finished = true;
        // The wrapper has finished, so stop the `next()` calls that it left running. Their timers must not
        // outlive the run.
        for (const attempt of going) stop(attempt, over());
      }
    },
  });
}

/**
 * Does the work of one `next()` call. The promise rejects as soon as the attempt is stopped, so that the
 * wrapper's `finally` runs even if the worker hangs.
 */
function race(attempt: Attempt, inner: Next, going: Set<Attempt>): Promise<unknown> {
  const result = new Promise((resolve, reject) => {
    onStop(attempt, reject);
    if (stoppedBy(attempt)) return;
    going.add(attempt);
    const work = inner(attempt);
    const leave = (): unknown => going.delete(attempt);
    work.then(leave, leave);
    work.then(resolve, reject);
  });
  // The wrapper may not be awaiting this promise, and an abort must not cause an unhandled rejection.
  onStop(attempt, () => void result.catch(() => {}));
  return result;
}

function callOf(attempt: Attempt): unknown {
  const { params, getState, extra } = attempt.run;
  const context = new Context(attempt);
  return {
    params,
    dispatch: workerDispatch(attempt),
    getState,
    extra,
    get signal() {
      return context.signal;
    },
    attempt: context.attempt,
    detached: context.detached,
  };
}
