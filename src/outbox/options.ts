/** A value, or a promise of it. */
export type Awaitable<Value> = Value | PromiseLike<Value>;

/**
 * Where an outbox keeps its calls. `localStorage` and React Native's `AsyncStorage` fit as they are. It must be able to
 * list its keys, by `getAllKeys` or by `length` and `key`. Any method may return a promise.
 */
export type OutboxStorage = {
  getItem(key: string): Awaitable<string | null | undefined>;
  setItem(key: string, value: string): unknown;
  removeItem(key: string): unknown;
} & (
  | { getAllKeys(): Awaitable<readonly unknown[]> }
  | { readonly length: number; key(index: number): Awaitable<string | null> }
);

/** Something that has gone wrong in an outbox, and that no caller would otherwise hear of. */
export interface OutboxProblem {
  /**
   * - `'storage'`: storage is full or blocked. The call goes on, unsaved.
   * - `'unreadable'`: a record is damaged, or is of an unknown routine or version. It stays stored, and blocks nothing.
   * - `'failed'`: a restored call, which nobody awaits, has failed or was skipped.
   */
  readonly kind: 'storage' | 'unreadable' | 'failed';
  /** The key of the record, if the problem concerns one. */
  readonly storageKey?: string;
  readonly error: unknown;
}

/** What an outbox needs of a routine. Any routine that has a worker fits. */
export interface OutboxRoutine {
  readonly async: { readonly type: string };
  readonly abort: unknown;
}

/** The options of `openOutbox`. */
export interface OutboxOptions {
  /** Every routine that has `durable()`. */
  readonly routines: readonly OutboxRoutine[];
  /**
   * Gives the id of the user as whom a request would go out now, or `null`. It must read what tabs share, such as a
   * cookie or `localStorage`, and not the Redux state: another tab may have logged in as someone else.
   */
  readonly user: () => string | number | null | undefined;
  /** Where calls are kept. The default is `localStorage`. */
  readonly storage?: OutboxStorage | undefined;
  /**
   * Follows the network: it calls `report` whenever it knows more, and returns a function that stops that. The default
   * follows `navigator.onLine` and its events.
   */
  readonly online?: ((report: (isOnline: boolean) => void) => (() => unknown) | void) | undefined;
  /** Called with the number of calls that have not ended, in all tabs, each time that it changes. */
  readonly onCount?: ((count: number) => unknown) | undefined;
  /** Called once for each problem. The default logs it. */
  readonly onProblem?: ((problem: OutboxProblem) => unknown) | undefined;
}
