import { consult } from '../../checks/callback.js';
import { demand } from '../../checks/demand.js';
import type { LiveRun } from '../../run/records.js';
import { report } from '../../run/report.js';
import { keepEqual } from '../../values/keep-equal.js';
import { shownBy, type Entry } from '../state/entry.js';

/** Gives new data, or throws an error that names the user's callback. */
export type Edit = (data: unknown) => unknown;

/** Makes an edit of a user's callback. */
export const editOf =
  (place: string, name: string, callback: Edit): Edit =>
  (data) => {
    const next = consult(place, name, () => callback(data));
    demand(next !== undefined, place, `${name} to return the new data`, next);
    return next;
  };

/** One call of a routine, as one of its `optimistic` policies sees it. */
export interface Write {
  readonly run: LiveRun;
  readonly apply: Edit;
  /** Set when the write has succeeded. */
  confirm?: Edit | undefined;
  readonly isIdempotent: boolean;
  /** Whether its entries are stale even after a success. */
  readonly reloads: boolean;
  /** It has been shown, so it can no longer be failed for an edit that throws. */
  isShown?: true;
  /** Why it could not be shown. */
  error?: unknown;
}

/**
 * Whether an answer may or may not hold a write, and cannot bear it twice. Any other write is safe: its change can be
 * laid over every answer.
 */
export const isUnsafe = ({ run, isIdempotent }: Write): boolean => !!run.started && !isIdempotent;

/** What one write does to one entry. */
export interface Change {
  readonly write: Write;
  /** The first that does not throw is applied. None is left if the data may hold the write already. */
  edits: Edit[];
  /** Its write has succeeded. It stays in the list until all before it have ended, and so keeps its place. */
  isDone?: true;
}

/** An entry's data in its three states. The last two are there only while they are needed. */
export interface Replayed {
  readonly data: unknown;
  readonly draft?: unknown;
  readonly confirmed?: unknown;
  /** An edit has thrown, so the data may be wrong. */
  readonly isBroken: boolean;
}

/** The changes that are pending on one entry, in the order of their calls. */
export class Changes {
  /** Others only read it. */
  list: readonly Change[] = [];
  private isBetweenWrites = false;

  get size(): number {
    return this.list.length;
  }

  get isOnShow(): boolean {
    return this.list.some(({ write }) => write.isShown);
  }

  /** A write that has succeeded counts until its change is confirmed, which is after all that were called before it. */
  get includeUnsafe(): boolean {
    return this.isBetweenWrites || this.list.some(({ write }) => isUnsafe(write));
  }

  /**
   * Goes on counting as unsafe until `queue()` has sent its next write, if it has one. Otherwise a page would be asked for
   * and aborted between each two writes. `queue()` sends in a microtask that it schedules after this call, so this waits two.
   */
  awaitNextInQueue(onTurn: () => void): void {
    this.isBetweenWrites = true;
    void Promise.resolve()
      .then()
      .then(() => {
        this.isBetweenWrites = false;
        onTurn();
      });
  }

  add(write: Write): void {
    this.list = this.list.concat({ write, edits: [write.apply] });
  }

  has(write: Write): boolean {
    return this.list.some((change) => change.write === write);
  }

  /** Notes that a write has ended, and returns whether its entry is now stale. */
  end(write: Write): boolean {
    const { run, confirm, reloads } = write;
    const change = this.list.find((each) => each.write === write)!;
    if (run.outcome?.status === 'done') {
      change.isDone = true;
      if (confirm && change.edits[0]) change.edits.unshift(confirm);
    } else this.drop((each) => each === change.write);
    // A failure may be a lost reply, which hides a commit. A write that was never sent leaves no trace.
    const isHidden = !change.edits[0];
    return change.isDone ? reloads || isHidden : !!run.started;
  }

  /** Forgets some writes altogether. */
  drop(isChosen: (write: Write) => boolean): void {
    this.list = this.list.filter(({ write }) => !isChosen(write));
  }

  /** Stops showing some writes. The entry is stale when they end. */
  hide(isChosen: (write: Write) => boolean): void {
    for (const change of this.list) if (isChosen(change.write)) change.edits = [];
  }

  /**
   * Lays the changes over an entry's new confirmed data, and keeps the identity of what is equal. Nothing is undone.
   * @param onConfirm Called for each change that now becomes part of the confirmed data.
   */
  replay(entry: Entry | undefined, data: unknown, onConfirm: (write: Write, edit: Edit) => void): Replayed {
    const before = entry?.state.data;
    const shown = shownBy(entry).data;
    // An entry's first load goes on during a write, and only a safe change can be laid over its answer.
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
    if (data !== before) data = keepEqual(list[0] ? before : shown, data);
    if (!list[0]) return { data, isBroken };
    const draft = keepEqual(shown, list.reduce(applyChange, data));
    return { data, draft, confirmed: applyDone(list, data), isBroken };
  }
}

/** Applies the changes that are done, out of their turn. One that builds on a pending change may not bear that. */
function applyDone(changes: readonly Change[], data: unknown): unknown {
  let confirmed = data;
  try {
    for (const { isDone, edits } of changes)
      if (isDone && edits[0] && data !== undefined) confirmed = edits[0](confirmed);
  } catch {
    // It is applied in its turn.
  }
  return confirmed === data ? undefined : confirmed;
}
