import { runReaction } from '../run/report.js';
import { onSignal } from '../run/signal.js';

/** What `stream` passes to an Observable's `subscribe`. */
export interface StreamObserver<Value> {
  next: (value: Value) => void;
  error: (error: unknown) => void;
  complete: () => void;
}

/** An Observable of any library. */
export interface Observable<Value> {
  subscribe(observer: StreamObserver<Value>): { unsubscribe(): void };
}

/** The browser's own Observable, which is unsubscribed by a signal. */
export interface SignalObservable<Value> {
  subscribe(observer: StreamObserver<Value>, options: { signal: AbortSignal }): unknown;
}

const TEARDOWN = "the teardown of a stream's source";

/** Gives `emit` each value of an Observable, until it ends, `emit` throws or the signal fires. */
export function observe<Value>(
  source: SignalObservable<Value>,
  emit: (value: Value) => void,
  signal: AbortSignal,
): Promise<unknown> {
  return new Promise((resolve, reject) => {
    const controller = new AbortController();
    const over = controller.signal;
    const finish = (settle: (reason: unknown) => void) => (reason?: unknown) => {
      settle(reason);
      controller.abort(reason);
    };
    const fail = finish(reject);
    const observer = {
      next(value: Value) {
        try {
          if (!over.aborted) emit(value);
        } catch (error) {
          fail(error);
        }
      },
      error: fail,
      complete: finish(resolve),
    };
    onSignal(over, onSignal(signal, finish(resolve)));

    runReaction(TEARDOWN, () => {
      try {
        const subscription = source.subscribe(observer, { signal: over }) as Subscription;
        onSignal(over, () => runReaction(TEARDOWN, () => subscription?.unsubscribe?.()));
      } catch (error) {
        // If a source ends at once, rxjs runs its teardown inside `subscribe`. The stream has ended by then,
        // so an error from that teardown is thrown on to `runReaction`, which logs it.
        if (over.aborted) throw error;
        fail(error);
      }
    });
  });
}

type Subscription = { unsubscribe?: () => void } | undefined;
