import type { Step } from '../../actions/step.js';
import { storable } from '../../state/fold.js';
import { defined } from '../../values/fields.js';
import type { Patch } from '../state/actions.js';
import { isFresh, type Entry } from '../state/entry.js';
import { Changes, isUnsafe } from './changes.js';
import type { OwnerContext } from './context.js';
import { amendmentOf } from './request.js';
import type { Requests } from './requests.js';

/** What is to become of an entry, before its pending changes are laid over it. Its age stays unless it is given. */
export type Revision = Omit<Patch, 'draft' | 'confirmed'>;

/** What one entry holds: the entry as the state has it, and the changes that are pending on it. */
export class Content {
  entry: Entry | undefined;
  readonly changes = new Changes();
  /** The entry shows changes that are not this store's: another tab's, or those of state that was saved in mid-write. */
  hasForeignWrites = false;
  /** The entry's `loadedAt` by this clock. A time that lies just ahead counts from when it was first seen. */
  private loadedAt: number | undefined;

  constructor(
    private readonly cache: OwnerContext,
    private readonly requests: Requests,
  ) {}

  get data(): unknown {
    return this.entry?.state.data;
  }

  /** Whether changes are pending on its data. With no data they hold nothing up, since the first load goes on. */
  get hasWritesOverData(): boolean {
    return this.changes.size > 0 && this.data !== undefined;
  }

  /** Whether the data beneath this store's pending changes is fresh. */
  get isFresh(): boolean {
    const entry = this.hasWritesOverData ? { ...this.entry!, shown: undefined } : this.entry;
    return this.loadedAt !== undefined && isFresh(entry, this.cache.definition.freshFor, this.loadedAt);
  }

  /** Takes the entry from the state. Returns whether someone else has written it, and left out the changes. */
  observe(entry: Entry | undefined): boolean {
    const { entry: before, changes } = this;
    this.entry = entry;
    this.hasForeignWrites = !!entry?.shown && changes.size === 0;
    if (entry?.loadedAt !== before?.loadedAt) {
      const [loadedAt = Infinity, now] = [entry?.loadedAt, Date.now()];
      this.loadedAt = loadedAt - now < this.cache.definition.freshFor ? Math.min(loadedAt, now) : undefined;
    }
    if (!entry) changes.hide(() => true);
    if (!this.hasWritesOverData || entry!.shown || !changes.isOnShow) return false;
    if (before?.state.data === undefined) changes.hide(isUnsafe);
    return true;
  }

  /** Makes the patch for a revision: with the writes that have succeeded, and on top of those the pending changes. */
  revise(revision: Revision): Patch {
    const { step, data: edited = this.data, pages, dropped } = revision;
    const isAnswer = step?.kind === 'done';
    const { data, draft, confirmed, isBroken } = this.changes.replay(
      this.entry,
      isAnswer ? step.value : edited,
      ({ run, isIdempotent }, edit) =>
        this.requests.meetEdit(isIdempotent ? amendmentOf(run.plan.name, edit) : undefined),
    );
    const stale = isBroken || revision.stale;
    // The patch takes foreign changes off the entry, and their writes may have landed.
    const { loadedAt } = 'loadedAt' in revision || this.hasForeignWrites ? revision : (this.entry ?? {});
    return {
      step: step && withValue(step, isAnswer ? data : storable(step.value, step.failure)),
      data: isAnswer || Object.is(data, this.data) ? undefined : data,
      draft,
      confirmed,
      loadedAt: stale ? undefined : loadedAt,
      stale,
      pages,
      dropped,
    };
  }
}

const withValue = (step: Step, value: unknown): Step =>
  defined({ kind: step.kind, value, failure: step.failure });
