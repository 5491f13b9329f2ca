import { checkOptions } from '../checks/arguments.js';
import { demandDelay } from '../checks/limits.js';
import { picker, type ActionMatcher, type PickedAction } from '../match/picker.js';
import { onStop, attemptOf } from '../run/attempt.js';
import { onEnd } from '../run/end.js';
import { abortError, isAborted, TimeoutError } from '../run/errors.js';
import { alwaysTied } from '../run/always-tied.js';
import type { Attempt } from '../run/records.js';
import { checkSignal, onSignal } from '../run/signal.js';
import { runsOf } from '../run/store.js';
import type { StoreThunk } from '../run/store-thunk.js';
import { addListener, requireHub } from './hub.js';
import { checkOwnArguments } from './uncalled.js';

/** The options of `take`. */
export interface TakeOptions {
  /** Rejects with a `TimeoutError` after this many ms. */
  readonly timeout?: number | undefined;
  /** Rejects with an `AbortError` when it fires. */
  readonly signal?: AbortSignal | undefined;
}

/**
 * A thunk whose promise resolves with the next action that `matcher` matches. If a worker dispatches it, the
 * promise rejects with an `AbortError` when the run ends or the attempt times out.
 * @example const answer = await dispatch(take([confirm, cancel], { timeout: 5_000 }));
 */
export function take<Picker extends ActionMatcher>(
  matcher: Picker,
  options?: TakeOptions,
): StoreThunk<Promise<PickedAction<Picker>>>;
export function take(
  ...args: [matcher: unknown, options?: TakeOptions | undefined]
): StoreThunk<Promise<unknown>> {
  checkOwnArguments(args, 'take');
  const [matcher, options = {}] = args;
  const pick = picker(matcher, 'take');
  checkOptions(options, 'take', ['timeout', 'signal']);
  const { timeout, signal } = options;
  if (timeout !== undefined) demandDelay(timeout, 'take timeout');
  checkSignal(signal, 'take');

  return alwaysTied((dispatch, getState) => {
    const hub = requireHub(runsOf(dispatch, getState), 'take');
    const owner = attemptOf(dispatch);
    const { promise, hold, resolve, reject } = pending();

    hold(
      addListener(hub, (action) => {
        try {
          if (pick(action)) resolve(action);
        } catch (error) {
          reject(error);
        }
      }),
    );
    if (timeout !== undefined) {
      const timer = setTimeout(() => reject(new TimeoutError(`take timed out after ${timeout} ms`)), timeout);
      hold(() => clearTimeout(timer));
    }
    if (signal) hold(onSignal(signal, (cause) => reject(abortError('take', 'manual', cause))));
    if (owner) hold(onOver(owner, () => reject(abortError('take', 'parent'))));
    return promise;
  });
}

interface Pending {
  readonly promise: Promise<unknown>;
  /** Calls `release` when the promise settles, or now if it has. */
  readonly hold: (release: () => void) => void;
  readonly resolve: (value: unknown) => void;
  readonly reject: (error: unknown) => void;
}

function pending(): Pending {
  let held: (() => void)[] | undefined = [];
  let settle: Pick<Pending, 'resolve' | 'reject'>;
  const promise = new Promise((resolve, reject) => (settle = { resolve, reject }));
  const releaseAll = (): void => {
    held?.forEach((release) => release());
    held = undefined;
  };
  return {
    promise,
    hold: (release) => (held ? held.push(release) : release()),
    resolve(value) {
      releaseAll();
      settle.resolve(value);
    },
    reject(error) {
      releaseAll();
      if (isAborted(error)) promise.catch(() => {});
      settle.reject(error);
    },
  };
}

/**
 * For each run, the callbacks of the `take` calls that wait for it to end. They are not passed to `onEnd` one
 * by one, because `onEnd` cannot remove a callback, and a run that calls `take` in an endless loop would leak
 * memory.
 */
const waiting = new WeakMap<object, Set<() => void>>();

/** Calls `fire` when an attempt is stopped or its run ends, and returns a function that withdraws it. */
function onOver(attempt: Attempt, fire: () => void): () => void {
  const { run } = attempt;
  const known = run.outcome ? undefined : waiting.get(run);
  const fires = (known ?? new Set<() => void>()).add(fire);
  if (!known) {
    waiting.set(run, fires);
    onEnd(run, () => fires.forEach((each) => each()));
  }
  const withdraw = onStop(attempt, fire);
  return () => {
    fires.delete(fire);
    withdraw();
  };
}
