import { report } from '../../run/report.js';
import { copyData } from '../../values/copy-data.js';
import { isEqual, keepEqual } from '../../values/keep-equal.js';
import { shownBy, type Entry } from '../state/entry.js';
import { ChangeList, editsOf, type Change } from './change-list.js';
import { Draft } from './draft.js';
import { isEnding, isUnsafe, tryEdits, type Edit, type Write } from './write.js';

/** An entry's data, with more and more of its changes applied. */
interface Replayed {
  /** With the writes that have succeeded and have no pending write before them. */
  readonly data: unknown;
  /** With every write that has succeeded, if that is different. */
  readonly confirmed?: unknown;
  /** With every change, if any is pending. */
  readonly draft?: unknown;
  /** An edit has thrown, so the data may be wrong. */
  readonly isBroken: boolean;
}

/** The changes that are not yet part of one entry's confirmed data, in the order in which their writes were called. */
export class Changes {
  private readonly list = new ChangeList();
  private readonly draft = new Draft();
  /** What the changes that have succeeded made of some confirmed data. It is forgotten when those changes differ. */
  private withSucceeded: { readonly beneath: unknown; readonly data: unknown } | undefined;
  private needsReloadAfterLast = false;

  get size(): number {
    return this.list.size;
  }

  get pendingWrites(): Write[] {
    return this.list.all.filter(({ isDone }) => !isDone).map(({ write }) => write);
  }

  get isAnyShown(): boolean {
    return this.list.isAnyShown;
  }

  // These four ask about the writes that have not ended. A write that is dispatching its ending action still counts.

  get hasUnsentWrite(): boolean {
    return this.list.hasUnsentWrite;
  }

  get hasUnsafeWrite(): boolean {
    return this.list.someActive(isUnsafe);
  }

  get hasEndingWrite(): boolean {
    return this.list.someActive(isEnding);
  }

  get hasWriteInGroup(): boolean {
    return this.list.hasWriteInGroup;
  }

  /** The changes of the writes that have succeeded, and that wait in the list behind a pending write. */
  get succeeded(): Change[] {
    return this.list.succeeded;
  }

  /** Whether one of those writes is not idempotent. */
  get hasUnsafeSuccess(): boolean {
    return this.list.hasUnsafeSuccess;
  }

  /** The changes of the writes that have been sent, and have not ended. */
  get inFlight(): Change[] {
    return this.list.active.filter(({ write }) => write.run.started);
  }

  /** Whether the entry is going to be stale when its last write ends, whatever the outcomes of its writes. */
  get isReloadedAfterLast(): boolean {
    return this.needsReloadAfterLast;
  }

  /** Asks for that or, with `false`, no longer. It is kept here and not on a write, since that may be superseded. */
  reloadAfterLast(isNeeded = true): void {
    this.needsReloadAfterLast = isNeeded;
  }

  add(write: Write): void {
    this.list.add(write);
  }

  /** Records that a write has become active, if it is one of this entry's. */
  activate(write: Write): void {
    const change = this.list.find(write);
    if (change) this.list.markActive(change);
  }

  has(write: Write): boolean {
    return !!this.list.find(write);
  }

  /** Records that a write has ended, and returns whether that makes the entry stale. */
  end(write: Write): boolean {
    const { run, confirm, reloads } = write;
    const change = this.list.find(write)!;
    let isStale: boolean;
    if (run.outcome?.status === 'done') {
      const isHidden = !change.edits[0];
      this.list.markDone(change);
      this.withSucceeded = undefined;
      if (confirm && !isHidden) {
        change.edits.unshift(confirm);
        // The oldest change is about to be confirmed, and the draft then sees for itself whether `confirm` differs.
        if (change.previous) this.draft.forget();
      }
      isStale = reloads || isHidden || !!change.needsReload;
    } else {
      this.remove(change);
      // The server may have saved a write whose response was lost. A write that was never sent leaves no trace.
      isStale = !!run.started;
    }
    if (!this.needsReloadAfterLast || this.list.pendingCount > 0) return isStale;
    this.needsReloadAfterLast = false;
    return true;
  }

  /**
   * Drops the changes that a response must include, since it was requested after their writes had succeeded. An
   * idempotent change that leaves the response as it is stays, so that it goes on covering the pending writes before it.
   */
  dropIncluded(included: ReadonlySet<Write>, response: unknown): void {
    const isKept = (change: Change): boolean =>
      !included.has(change.write) ||
      (change.write.isIdempotent && isEqual(response, tryChanges([change], response)));
    const { size } = this;
    for (const change of this.succeeded) if (!isKept(change)) this.remove(change);
    // The pending writes are now applied after those that were dropped, which is the wrong order.
    if (this.size < size) this.reloadAfterLast();
  }

  /**
   * Notes a push that has turned the confirmed data from `before` into `after`. A write that has succeeded is applied
   * on top of that, though it came first. If the order matters, the push is lost until the entry is reloaded.
   */
  notePush(push: Edit, before: unknown, after: unknown): void {
    const { succeeded } = this;
    if (!succeeded[0]) return;
    const inOrder = tryEdits([...editsOf(succeeded), push], before);
    if (inOrder === undefined || !isEqual(inOrder, tryChanges(succeeded, after))) this.reloadAfterLast();
  }

  /** Forgets one write altogether. */
  dropWrite(write: Write): void {
    const change = this.list.find(write);
    if (change) this.remove(change);
  }

  /** Forgets the writes that have succeeded, and any that is still dispatching its `done`. */
  dropAccepted(): void {
    for (const change of this.activeOrDone)
      if (change.write.run.outcome?.status === 'done') this.remove(change);
  }

  dropAll(): void {
    this.draft.forget();
    for (const change of this.list.all) this.remove(change);
  }

  /** Stops showing the changes of the unsafe writes. The entry will be stale when those writes end. */
  hideUnsafe(): void {
    for (const change of this.activeOrDone) if (isUnsafe(change.write)) this.hide(change);
  }

  /** Does the same for every write. */
  hideAll(): void {
    for (const change of this.list.all) this.hide(change);
  }

  /**
   * Applies the changes to new confirmed data. A failed write is never undone: the others are applied again without it.
   * Whatever is equal to the entry's present data keeps its identity.
   * @param onConfirm Called for each change that now leaves the list, and becomes part of the confirmed data.
   */
  replay(entry: Entry | undefined, data: unknown, onConfirm: (write: Write, edit: Edit) => void): Replayed {
    const before = entry?.state.data;
    const shown = shownBy(entry).data;
    // An entry's first load goes on during any write, and only a safe change can be applied to its response.
    if (before === undefined) this.hideUnsafe();

    let isBroken = false;
    const applyChange = (beneath: unknown, change: Change): unknown => {
      const { edits, write } = change;
      try {
        return beneath === undefined || !edits[0] ? beneath : edits[0](beneath);
      } catch (error) {
        if (write.isShown) report(write.run.plan.name, error);
        else write.error = error;
        isBroken ||= !!write.isShown;
        edits.shift();
        if (change.isDone) this.withSucceeded = undefined;
        return applyChange(beneath, change);
      }
    };

    const { list } = this;
    while (list.oldest?.isDone) {
      const change = list.oldest;
      data = applyChange(data, change);
      this.remove(change);
      if (change.edits[0]) onConfirm(change.write, change.edits[0]);
    }
    const { oldest } = list;
    if (data !== before) data = shareWithStored(oldest ? before : shown, data);
    if (!oldest) return { data, isBroken };
    const draft = shareWithStored(shown, this.draft.over(data, oldest, applyChange));
    if (!this.withSucceeded || this.withSucceeded.beneath !== data)
      this.withSucceeded = { beneath: data, data: applyDone(list.succeeded, data) };
    return { data, draft, confirmed: this.withSucceeded.data, isBroken };
  }

  /** Every change whose write may have been sent. */
  private get activeOrDone(): Change[] {
    return [...this.list.succeeded, ...this.list.active];
  }

  private remove(change: Change): void {
    this.draft.remove(change);
    this.list.remove(change);
    if (change.isDone || this.size === 0) this.withSucceeded = undefined;
  }

  private hide(change: Change): void {
    if (!change.edits[0]) return;
    change.edits = [];
    this.draft.forget();
    this.withSucceeded = undefined;
  }
}

/** `keepEqual`, but a getter of the stored data that throws does not keep new data from taking its place. */
function shareWithStored(stored: unknown, data: unknown): unknown {
  try {
    return keepEqual(stored, data);
  } catch {
    // This reads all of the new data, and so throws again if the fault lies there.
    copyData(data);
    return data;
  }
}

const tryChanges = (changes: readonly Change[], data: unknown): unknown => tryEdits(editsOf(changes), data);

/** Applies the changes of writes that have succeeded, without the pending ones. It gives `undefined` if they change nothing. */
function applyDone(changes: readonly Change[], data: unknown): unknown {
  let confirmed = data;
  try {
    if (data !== undefined) for (const edit of editsOf(changes)) confirmed = edit(confirmed);
  } catch {
    // This change builds on a pending one, such as an edit of a row that is still being added. It is applied in its turn.
  }
  return confirmed === data ? undefined : confirmed;
}
