import { consult } from '../../checks/callback.js';
import { demand } from '../../checks/demand.js';
import type { LiveRun } from '../../run/records.js';
import { report } from '../../run/report.js';
import { copyData } from '../../values/copy-data.js';
import { isEqual, keepEqual } from '../../values/keep-equal.js';
import { shownBy, type Entry } from '../state/entry.js';
import type { Selection } from '../state/selection.js';

/** A function from an entry's data to its new data. */
export type Edit = (data: unknown) => unknown;

/** Makes an edit of a user's callback. If the callback throws or returns nothing, the edit's error names it. */
export const editOf =
  (place: string, name: string, callback: Edit): Edit =>
  (data) => {
    const next = consult(place, name, () => callback(data));
    demand(next !== undefined, place, `${name} to return the new data`, next);
    return next;
  };

/** Prepares an idempotent edit to be applied again, to a response. If it throws there, it logs and gives `undefined`. */
export const replayOf =
  (place: string, edit: Edit): Edit =>
  (data) => {
    try {
      return edit(data);
    } catch (error) {
      return report(place, error);
    }
  };

/** One call of a routine, as one of its `optimistic` policies sees it. */
export interface Write {
  readonly run: LiveRun;
  /** The entries that it changes. */
  readonly selection: Selection;
  readonly apply: Edit;
  /** Set when the write has succeeded, if the policy has a `confirm`. */
  confirm?: Edit | undefined;
  readonly isIdempotent: boolean;
  /** Whether its entries are stale even after a success. */
  readonly reloads: boolean;
  /** Its routine shares a policy `group` with the query's, so a reload could abort it or wait behind it. */
  readonly sharesGroup: boolean;
  /** Its change has been shown. From then on an edit that throws is logged, and no longer fails the write. */
  isShown?: true;
  /** What `apply` threw when the change was first to be shown. */
  error?: unknown;
}

/**
 * True once a write that is not idempotent has been sent. A response may already include it, so applying its change to
 * that response could apply it twice. Any other write is safe: its change can be applied to every response.
 */
export const isUnsafe = ({ run, isIdempotent }: Write): boolean => !!run.started && !isIdempotent;

/** True while a write dispatches its ending action. The cache is told that it has ended only after that. */
export const isEnding = ({ run }: Write): boolean => !!run.outcome;

/** What one write does to one entry. */
export interface Change {
  readonly write: Write;
  /** The first of these that does not throw is applied. The list is emptied if the data may include the write already. */
  edits: Edit[];
  /** The write has succeeded. The change stays in the list until all earlier writes have ended, to keep their order. */
  isDone?: true;
  /** The entry is to be stale when this write ends, even if it has `reload: false`. */
  needsReload?: true;
}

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
  private list: readonly Change[] = [];
  private needsReloadAfterLast = false;

  get size(): number {
    return this.list.length;
  }

  get pendingWrites(): Write[] {
    return this.list.filter(({ isDone }) => !isDone).map(({ write }) => write);
  }

  get isAnyShown(): boolean {
    return this.list.some(({ write }) => write.isShown);
  }

  /** Whether a write that has not ended passes a test. A write that is dispatching its ending action still counts. */
  somePending(test: (write: Write) => unknown): boolean {
    return this.list.some(({ write, isDone }) => !isDone && test(write));
  }

  /** The changes of the writes that have succeeded, and that wait in the list behind a pending write. */
  get succeeded(): Change[] {
    return this.list.filter(({ isDone }) => isDone);
  }

  /** The changes of the writes that have been sent, and have not ended. */
  get inFlight(): Change[] {
    return this.list.filter(({ write, isDone }) => !isDone && write.run.started);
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
    this.list = this.list.concat({ write, edits: [write.apply] });
  }

  has(write: Write): boolean {
    return this.list.some((change) => change.write === write);
  }

  /** Records that a write has ended, and returns whether that makes the entry stale. */
  end(write: Write): boolean {
    const { run, confirm, reloads } = write;
    const change = this.list.find((each) => each.write === write)!;
    let isStale: boolean;
    if (run.outcome?.status === 'done') {
      const isHidden = !change.edits[0];
      change.isDone = true;
      if (confirm && !isHidden) change.edits.unshift(confirm);
      isStale = reloads || isHidden || !!change.needsReload;
    } else {
      this.drop((each) => each === write);
      // The server may have saved a write whose response was lost. A write that was never sent leaves no trace.
      isStale = !!run.started;
    }
    if (!this.needsReloadAfterLast || this.somePending(() => true)) return isStale;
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
    this.list = this.list.filter(isKept);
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

  /** Forgets some writes altogether. */
  drop(isChosen: (write: Write) => boolean): void {
    this.list = this.list.filter(({ write }) => !isChosen(write));
  }

  /** Stops showing the changes of some writes. The entry will be stale when those writes end. */
  hide(isChosen: (write: Write) => boolean): void {
    for (const change of this.list) if (isChosen(change.write)) change.edits = [];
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
    if (before === undefined) this.hide(isUnsafe);

    let isBroken = false;
    function applyChange(beneath: unknown, change: Change): unknown {
      const { edits, write } = change;
      try {
        return beneath === undefined || !edits[0] ? beneath : edits[0](beneath);
      } catch (error) {
        if (write.isShown) report(write.run.plan.name, error);
        else write.error = error;
        isBroken ||= !!write.isShown;
        edits.shift();
        return applyChange(beneath, change);
      }
    }

    for (; this.list[0]?.isDone; this.list = this.list.slice(1)) {
      const change = this.list[0];
      data = applyChange(data, change);
      if (change.edits[0]) onConfirm(change.write, change.edits[0]);
    }
    const { list } = this;
    if (data !== before) data = shareWithStored(list[0] ? before : shown, data);
    if (!list[0]) return { data, isBroken };
    const draft = shareWithStored(shown, list.reduce(applyChange, data));
    return { data, draft, confirmed: applyDone(list, data), isBroken };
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

/** The edit that each change would apply now. A hidden change has none. */
export const editsOf = (changes: readonly Change[]): Edit[] =>
  changes.flatMap(({ edits }) => edits.slice(0, 1));

/** Applies edits in turn, to see what they would do. It gives `undefined` if one of them throws. */
export function tryEdits(edits: readonly Edit[], data: unknown): unknown {
  try {
    return edits.reduce((edited, edit) => edit(edited), data);
  } catch {
    return undefined;
  }
}

const tryChanges = (changes: readonly Change[], data: unknown): unknown => tryEdits(editsOf(changes), data);

/** Applies only the changes whose writes have succeeded. It gives `undefined` if they change nothing. */
function applyDone(changes: readonly Change[], data: unknown): unknown {
  let confirmed = data;
  try {
    for (const { isDone, edits } of changes)
      if (isDone && edits[0] && data !== undefined) confirmed = edits[0](confirmed);
  } catch {
    // This change builds on a pending one, such as an edit of a row that is still being added. It is applied in its turn.
  }
  return confirmed === data ? undefined : confirmed;
}
