import { checkFunction } from '../checks/arguments.js';
import { demand } from '../checks/demand.js';
import type { DefaultRootState } from '../run/root-state.js';
import { isIterable, iterate } from './iterate.js';
import { observe, type Observable, type SignalObservable } from './observe.js';
import type { RoutineWorker } from './worker.js';

/** An Observable, of rxjs, another library or the browser, or an async iterable. */
export type StreamSource<Value> =
  | Observable<Value>
  | SignalObservable<Value>
  // The compiler infers from the last overload of rxjs's `subscribe`, which takes a function.
  | { subscribe(next: (value: Value) => void): { unsubscribe(): void }; pipe: unknown }
  // A `ReadableStream`, whose type is an async iterable only with the `dom.asynciterable` lib.
  | { getReader: unknown; pipeTo(destination: { getWriter(): { write(chunk?: Value): unknown } }): unknown }
  | AsyncIterable<Value>;

/**
 * Makes a worker from a function that returns an Observable or an async iterable. For each value, the worker
 * dispatches `toAction(value)`, unless that gives `undefined` or `null`. The run's result is the last value,
 * or `undefined` if there was none. An abort or a timeout closes the source.
 * @example createAsync('Upload', stream((file: File) => upload(file), progress))
 */
export function stream<Params = void, Value = unknown, State = DefaultRootState, Extra = unknown>(
  source: RoutineWorker<Params, StreamSource<Value>, State, Extra>,
  toAction?: (value: Value) => { type: string } | ((...args: never) => unknown) | null | undefined,
): RoutineWorker<Params, Value | undefined, State, Extra> {
  checkFunction(source, 'stream source');
  if (toAction !== undefined) checkFunction(toAction, 'stream toAction');

  return async (params, dispatch, getState, extra, context) => {
    const made = source(params, dispatch, getState, extra, context);
    // Await only if `source` gave a promise. A needless `await` would miss the first values of a source that
    // is already emitting.
    const values = isSource(made) ? made : await made;
    demand(isSource(values), 'stream', 'the source to return an Observable or an async iterable', values);

    let last: Value | undefined;
    const emit = (value: Value): void => {
      last = value;
      const action = toAction?.(value);
      if (action !== undefined && action !== null) dispatch(action as { type: string });
    };
    // The run may have been aborted during the `await`. An iterable is already open by now, so `iterate` must
    // still close it. An Observable starts only when subscribed to, so it can be skipped.
    if (!isObservable(values)) await iterate(values, emit, context.signal);
    else if (!context.signal.aborted) await observe(values as SignalObservable<Value>, emit, context.signal);
    return last;
  };
}

const isObservable = (value: object): boolean =>
  'subscribe' in value && typeof value.subscribe === 'function';

function isSource<Value>(value: StreamSource<Value> | PromiseLike<unknown>): value is StreamSource<Value> {
  const candidate = Object(value) as object;
  return isObservable(candidate) || isIterable(candidate);
}
