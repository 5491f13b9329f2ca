import type { Step } from '../../actions/step.js';
import { storable } from '../../state/fold.js';
import { defined } from '../../values/fields.js';
import type { StoreLink } from '../cache/store-link.js';
import type { Patch } from '../state/actions.js';
import { isFresh, type Entry } from '../state/entry.js';
import { Changes, isUnsafe, replayOf } from './changes.js';
import type { Requests } from './requests.js';

/** What one entry holds: the entry as the state has it, and the changes of the writes that are pending on it. */
export class Content {
  readonly changes: Changes = new Changes();
  private stored: Entry | undefined;
  private showsForeignWrites = false;
  /** The entry's `loadedAt`, by this machine's clock. A time slightly in the future counts from when it was first seen. */
  private loadedAt: number | undefined;

  constructor(
    private readonly link: StoreLink,
    private readonly requests: Requests,
  ) {}

  get entry(): Entry | undefined {
    return this.stored;
  }

  /** The confirmed data, beneath any pending change. */
  get data(): unknown {
    return this.stored?.state.data;
  }

  /** The entry shows changes that this store did not make: another tab's, or those in state that was saved in mid-write. */
  get hasForeignWrites(): boolean {
    return this.showsForeignWrites;
  }

  /** Whether changes are pending on the entry's data. Writes to an entry with no data do not hold up its first load. */
  get hasWritesOverData(): boolean {
    return this.changes.size > 0 && this.data !== undefined;
  }

  /** Whether the data beneath this store's pending changes is fresh. */
  get isFresh(): boolean {
    const entry = this.hasWritesOverData ? { ...this.stored!, shown: undefined } : this.stored;
    return this.loadedAt !== undefined && isFresh(entry, this.link.definition.freshFor, this.loadedAt);
  }

  /** Takes the entry from the state. Returns true if someone else has written it without the pending changes. */
  observe(entry: Entry | undefined): boolean {
    const { stored: before, changes } = this;
    this.stored = entry;
    this.showsForeignWrites = !!entry?.shown && changes.size === 0;
    if (entry?.loadedAt !== before?.loadedAt) {
      const [loadedAt = Infinity, now] = [entry?.loadedAt, Date.now()];
      this.loadedAt = loadedAt - now < this.link.definition.freshFor ? Math.min(loadedAt, now) : undefined;
    }
    if (!entry) changes.hide(() => true);
    if (!this.hasWritesOverData || entry!.shown || !changes.isAnyShown) return false;
    // The entry's first data may or may not include an unsafe write.
    if (before?.state.data === undefined) changes.hide(isUnsafe);
    return true;
  }

  /**
   * Completes a patch for dispatch. The writes that have succeeded become part of its data, and the pending changes are
   * applied on top, as its `draft`. The entry keeps its `loadedAt` unless the patch has that field.
   */
  withChanges(patch: Patch): Patch {
    const { step, data: edited = this.data, pages, dropped } = patch;
    const isResponse = step?.kind === 'done';
    const { data, draft, confirmed, isBroken } = this.changes.replay(
      this.stored,
      isResponse ? step.value : edited,
      ({ run, isIdempotent }, edit) =>
        this.requests.noteEdit(isIdempotent ? replayOf(run.plan.name, edit) : undefined),
    );
    const stale = isBroken || patch.stale;
    // The patch takes any foreign changes off the entry. Their writes may have succeeded, so it is no longer fresh.
    const { loadedAt } = 'loadedAt' in patch || this.hasForeignWrites ? patch : (this.stored ?? {});
    return {
      step: step && withValue(step, isResponse ? data : storable(step.value, step.failure)),
      data: isResponse || Object.is(data, this.data) ? undefined : data,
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
