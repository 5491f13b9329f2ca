import { isEqual } from '../../values/keep-equal.js';
import { editsOf, type Change } from './change-list.js';
import { tryEdits } from './write.js';

/** Applies one change, and deals with an edit that throws. */
export type ApplyChange = (beneath: unknown, change: Change) => unknown;

/** What came of applying the changes, from the oldest to `newest`, to `beneath`. */
interface Applied {
  beneath: unknown;
  afterOldest: unknown;
  newest: Change;
  afterNewest: unknown;
}

/**
 * An entry's data with all of its changes applied. It remembers enough to apply a change again only if the data beneath
 * that change may be different. That is three versions of the data, however many changes there are.
 *
 * In a queue of writes that succeed, each change is applied three times: when it is added, when it becomes the oldest,
 * and when it is confirmed. If the last two give equal data, the later changes are left as they are.
 */
export class Draft {
  private applied: Applied | undefined;

  /** Gives the result of applying `oldest`, and every change after it, to the confirmed data. */
  over(data: unknown, oldest: Change, applyChange: ApplyChange): unknown {
    let { applied } = this;
    if (!applied || !isSurelyEqual(applied.beneath, data)) {
      const afterOldest = applyChange(data, oldest);
      if (!applied || !isSurelyEqual(applied.afterOldest, afterOldest))
        applied = this.applied = { beneath: data, afterOldest, newest: oldest, afterNewest: afterOldest };
    }
    applied.beneath = data;
    for (let change = applied.newest.next; change; change = change.next) {
      applied.afterNewest = applyChange(applied.afterNewest, change);
      applied.newest = change;
    }
    return applied.afterNewest;
  }

  /** A change is about to leave the list, whether it has been confirmed or taken away. */
  remove(change: Change): void {
    const { applied } = this;
    if (!applied || change.order > applied.newest.order) return;
    if (change.previous) {
      if (change.edits[0]) this.forget();
      else if (change === applied.newest) applied.newest = change.previous;
    } else if (change === applied.newest) this.forget();
    else {
      // The later changes still lie on what this one gave. `over` finds out whether the confirmed data is equal to that.
      applied.beneath = applied.afterOldest;
      if (applied.beneath === undefined) return;
      applied.afterOldest = tryEdits(editsOf([change.next!]), applied.beneath);
      if (applied.afterOldest === undefined) this.forget();
    }
  }

  /** Has every change applied again, since one of them has another edit now. */
  forget(): void {
    this.applied = undefined;
  }
}

/** Data with a getter that throws cannot be compared, and counts as different. */
function isSurelyEqual(one: unknown, other: unknown): boolean {
  try {
    return isEqual(one, other);
  } catch {
    return false;
  }
}
