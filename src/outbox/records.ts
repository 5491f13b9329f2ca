import { runReaction } from '../run/report.js';
import { isThenable } from '../values/thenable.js';
import type { Awaitable, OutboxProblem, OutboxStorage } from './options.js';

/** The storage operations of one store that have not finished. It outlives an opening, so that the next waits for them. */
export interface Backlog {
  pending?: Promise<void> | undefined;
}

/** Calls `next` with a value: at once, unless it is a promise. With `localStorage`, everything so happens at once. */
const then = <Value, Next>(
  value: Awaitable<Value>,
  next: (value: Value) => Awaitable<Next>,
): Awaitable<Next> =>
  isThenable(value) ? Promise.resolve(value as PromiseLike<Value>).then(next) : next(value as Value);

const all = <Value>(values: Awaitable<Value>[]): Awaitable<Value[]> =>
  values.some(isThenable) ? Promise.all(values) : (values as Value[]);

/** What a storage operation gives if it has thrown or rejected. */
export const FAILED: unique symbol = /* @__PURE__ */ Symbol();

/** One user's records in storage. It keeps operations in order, and reports their failures without throwing. */
export class Records {
  /** The ids whose save has failed. There is nothing to remove for them. */
  private readonly unsaved = new Set<string>();

  constructor(
    private readonly getStorage: () => OutboxStorage,
    private readonly prefix: string,
    private readonly backlog: Backlog,
    private readonly onProblem: (problem: OutboxProblem) => void,
  ) {}

  /** Begins to save a record now, whatever else is pending. */
  save(id: string, text: string): void {
    const saving = this.attempt((storage) => storage.setItem(this.prefix + id, text), id);
    this.track(then(saving, (result) => result === FAILED && this.unsaved.add(id)));
  }

  /** Removes a record after all earlier operations, so that a superseded call outlasts the save of its successor. */
  remove(id: string): void {
    this.afterPending(
      () => this.unsaved.delete(id) || this.attempt((storage) => storage.removeItem(this.prefix + id), id),
    );
  }

  /**
   * Reads records after all earlier operations.
   * @param choose Is given the stored ids, oldest first, and returns those to read. It is given `FAILED` if there is no list.
   * @param onRead Is given each of those ids with its record. One that has gone, or could not be read, is left out.
   */
  read(
    choose: (ids: string[] | typeof FAILED) => string[],
    onRead: (records: [id: string, text: unknown][]) => void,
  ): void {
    const readOne = (id: string): Awaitable<[string, unknown]> =>
      then(
        this.attempt((storage) => storage.getItem(this.prefix + id), id),
        (text) => [id, text],
      );
    const isThere = ([, text]: [string, unknown]): boolean =>
      text !== null && text !== undefined && text !== FAILED;
    this.afterPending(() =>
      then(
        this.attempt((storage) => then(keysOf(storage), (keys) => this.idsAmong(keys))),
        (ids) => then(all(choose(ids).map(readOne)), (records) => onRead(records.filter(isThere))),
      ),
    );
  }

  /** Calls `task` once every operation so far has finished. If it returns a promise, later tasks wait for that too. */
  afterPending(task: () => unknown): void {
    this.track(then(this.backlog.pending, task));
  }

  private idsAmong(keys: readonly unknown[]): string[] {
    return keys
      .filter((key): key is string => typeof key === 'string' && key.startsWith(this.prefix))
      .map((key) => key.slice(this.prefix.length))
      .sort();
  }

  private track(work: unknown): void {
    if (!isThenable(work)) return;
    const { backlog } = this;
    // A task that throws is logged, and must not block the tasks after it.
    runReaction('the outbox', () => work);
    const pending: Promise<void> = Promise.allSettled([backlog.pending, work]).then(() => {
      if (backlog.pending === pending) backlog.pending = undefined;
    });
    backlog.pending = pending;
  }

  private attempt<Value>(
    act: (storage: OutboxStorage) => Awaitable<Value>,
    id?: string,
  ): Awaitable<Value | typeof FAILED> {
    const onError = (error: unknown): typeof FAILED => {
      this.onProblem({ kind: 'storage', ...(id !== undefined && { storageKey: this.prefix + id }), error });
      return FAILED;
    };
    try {
      const result = act(this.getStorage());
      return isThenable(result) ? Promise.resolve(result as PromiseLike<Value>).catch(onError) : result;
    } catch (error) {
      return onError(error);
    }
  }
}

const keysOf = (storage: OutboxStorage): Awaitable<readonly unknown[]> =>
  'getAllKeys' in storage
    ? storage.getAllKeys()
    : then<number, unknown[]>(storage.length, (length) =>
        all(Array.from({ length }, (_, index) => storage.key(index))),
      );
