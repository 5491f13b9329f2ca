import { isUnsafe, type Edit, type Write } from './write.js';

/** What one write does to one entry. */
export interface Change {
  readonly write: Write;
  /** The first of these that does not throw is applied. The list is emptied if the data may include the write already. */
  edits: Edit[];
  /** The write has succeeded. The change stays in the list until all earlier writes have ended, to keep their order. */
  isDone?: true;
  /** The entry is to be stale when this write ends, even if it has `reload: false`. */
  needsReload?: true;
  /** A later change of the same entry has a higher number. */
  readonly order: number;
  previous: Change | undefined;
  next: Change | undefined;
}

/** The edit that each change would apply now. A hidden change has none. */
export const editsOf = (changes: readonly Change[]): Edit[] =>
  changes.flatMap(({ edits }) => edits.slice(0, 1));

const inOrder = (changes: Iterable<Change>): Change[] =>
  [...changes].sort((one, other) => one.order - other.order);

/**
 * One entry's changes, in the order in which their writes were called. Thousands of writes may wait in a queue, so
 * only `all` takes longer for that.
 */
export class ChangeList {
  private first: Change | undefined;
  private last: Change | undefined;
  // Most entries have no changes, so these collections exist only while they are needed.
  private byWrite: Map<Write, Change> | undefined;
  private activeChanges: Set<Change> | undefined;
  private doneChanges: Set<Change> | undefined;
  private pendingInGroup = 0;
  private unsafeSuccesses = 0;

  get size(): number {
    return this.byWrite?.size ?? 0;
  }

  get oldest(): Change | undefined {
    return this.first;
  }

  get all(): Change[] {
    return [...(this.byWrite?.values() ?? [])];
  }

  /** The pending changes whose writes are active. See `Write.isActive`. */
  get active(): Change[] {
    return inOrder(this.activeChanges ?? []);
  }

  /** The changes of the writes that have succeeded, and that wait in the list behind a pending write. */
  get succeeded(): Change[] {
    return inOrder(this.doneChanges ?? []);
  }

  get pendingCount(): number {
    return this.size - (this.doneChanges?.size ?? 0);
  }

  /** Whether a pending write has yet to be sent. */
  get hasUnsentWrite(): boolean {
    return this.pendingCount > (this.activeChanges?.size ?? 0) || this.someActive(({ run }) => !run.started);
  }

  /** Whether a pending write shares a policy `group` with the query's routine. */
  get hasWriteInGroup(): boolean {
    return this.pendingInGroup > 0;
  }

  /** Whether a write that is not idempotent is among those that have succeeded. */
  get hasUnsafeSuccess(): boolean {
    return this.unsafeSuccesses > 0;
  }

  get isAnyShown(): boolean {
    for (let change = this.first; change; change = change.next) if (change.write.isShown) return true;
    return false;
  }

  /** Whether a pending write that is active passes a test. One that is dispatching its ending action still counts. */
  someActive(test: (write: Write) => boolean): boolean {
    if (this.activeChanges) for (const { write } of this.activeChanges) if (test(write)) return true;
    return false;
  }

  find(write: Write): Change | undefined {
    return this.byWrite?.get(write);
  }

  add(write: Write): void {
    const { last } = this;
    const order = last ? last.order + 1 : 0;
    const change: Change = { write, edits: [write.apply], order, previous: last, next: undefined };
    if (last) last.next = change;
    else this.first = change;
    this.last = change;
    (this.byWrite ??= new Map()).set(write, change);
    if (write.sharesGroup) this.pendingInGroup++;
    if (write.isActive) this.markActive(change);
  }

  markActive(change: Change): void {
    (this.activeChanges ??= new Set()).add(change);
  }

  markDone(change: Change): void {
    this.endPending(change);
    change.isDone = true;
    (this.doneChanges ??= new Set()).add(change);
    if (isUnsafe(change.write)) this.unsafeSuccesses++;
  }

  remove(change: Change): void {
    const { write, previous, next } = change;
    if (!this.byWrite?.delete(write)) return;
    if (previous) previous.next = next;
    else this.first = next;
    if (next) next.previous = previous;
    else this.last = previous;
    if (!this.doneChanges?.delete(change)) this.endPending(change);
    else if (isUnsafe(write)) this.unsafeSuccesses--;
    if (!this.first) this.byWrite = this.activeChanges = this.doneChanges = undefined;
  }

  private endPending(change: Change): void {
    this.activeChanges?.delete(change);
    if (change.write.sharesGroup) this.pendingInGroup--;
  }
}
