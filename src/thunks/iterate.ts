import { onSignal } from '../run/signal.js';

/** Takes the values of a source one at a time. */
interface Cursor<Value> {
  readonly next: () => PromiseLike<{ done?: boolean; value?: Value }>;
  /** Closes a source that has not ended, even while a `next` waits. */
  readonly close: (reason: unknown) => unknown;
  readonly release?: () => void;
}

interface Members<Value> {
  readonly getReader?: () => ReadableStreamDefaultReader<Value>;
  readonly [Symbol.asyncIterator]?: () => AsyncIterator<Value>;
  /** Babel's key where the engine has no `Symbol.asyncIterator`, as on Hermes 0.12. */
  readonly '@@asyncIterator'?: () => AsyncIterator<Value>;
  readonly pipe?: unknown;
  readonly destroy?: () => void;
}

const iteratorOf = <Value>(source: Members<Value>): Members<Value>['@@asyncIterator'] =>
  source[Symbol.asyncIterator] ?? source['@@asyncIterator'];

/** Whether `iterate` can read this. */
export const isIterable = (source: Members<unknown>): boolean =>
  typeof (source.getReader ?? iteratorOf(source)) === 'function';

/**
 * Opens a source for reading. The iterator of a web or Node stream does not act on `return()` until the next
 * value arrives, which may be never. So those streams are closed directly, with `cancel` or `destroy`.
 */
function open<Value>(source: Members<Value>): Cursor<Value> {
  if (source.getReader) {
    const reader = source.getReader();
    return {
      next: () => reader.read() as Promise<IteratorResult<Value>>,
      close: (reason) => reader.cancel(reason),
      release: () => reader.releaseLock(),
    };
  }
  const iterator = iteratorOf(source)!.call(source);
  return {
    next: () => iterator.next(),
    close() {
      if (source.pipe) source.destroy?.();
      return iterator.return?.();
    },
  };
}

/** Gives `emit` each value of an async iterable or a `ReadableStream`, until it ends, `emit` throws or the signal fires. */
export async function iterate<Value>(
  source: object,
  emit: (value: Value) => void,
  signal: AbortSignal,
): Promise<void> {
  const cursor = open<Value>(source);
  // The run has ended or is failing already, so an error from closing the source has nowhere to go.
  const close = (reason: unknown): void => void (async () => cursor.close(reason))().catch(() => {});
  // `for await` would close the source only when its next value came, which may be never.
  const stopListening = onSignal(signal, close);
  try {
    while (!signal.aborted) {
      const step = await cursor.next();
      if (step.done || signal.aborted) return;
      emit(step.value as Value);
    }
  } catch (error) {
    if (!signal.aborted) close(error);
    throw error;
  } finally {
    stopListening();
    cursor.release?.();
  }
}
