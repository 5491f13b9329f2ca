import type { Step } from '../../actions/step.js';
import { storable, type Slot } from '../../state/fold.js';
import { defined } from '../../values/fields.js';
import { overwritesThirdValue } from '../../values/third-value.js';
import type { StoreLink } from '../cache/store-link.js';
import type { Patch } from '../state/actions.js';
import { isFresh, type Entry } from '../state/entry.js';
import { editsOf } from './change-list.js';
import { Changes } from './changes.js';
import type { Handover } from './handover.js';
import type { Request, Requests } from './requests.js';
import { tryEdits, type Edit } from './write.js';

/** What one entry holds: the entry as the state has it, and the changes of the writes that are pending on it. */
export class Content {
  readonly changes: Changes = new Changes();
  /** It is made when a write first ends while others wait. */
  handover: Handover | undefined;
  private stored: Entry | undefined;
  private showsForeignWrites = false;
  private failedState: Slot | undefined;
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

  /** The entry's state when it last settled, if that was a failure. The store forgets it as soon as a request starts. */
  get lastFailure(): Slot | undefined {
    return this.failedState;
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
    if (entry?.state.status !== 'pending')
      this.failedState = entry?.state.status === 'failed' ? entry.state : undefined;
    this.showsForeignWrites = !!entry?.shown && changes.size === 0;
    if (entry?.loadedAt !== before?.loadedAt) {
      const [loadedAt = Infinity, now] = [entry?.loadedAt, Date.now()];
      this.loadedAt = loadedAt - now < this.link.definition.freshFor ? Math.min(loadedAt, now) : undefined;
    }
    if (!entry) changes.hideAll();
    if (!this.hasWritesOverData || entry!.shown || !changes.isAnyShown) return false;
    // The entry's first data may or may not include an unsafe write.
    if (before?.state.data === undefined) changes.hideUnsafe();
    return true;
  }

  forgetFailure(): void {
    this.failedState = undefined;
  }

  /**
   * Looks for a write that is about to hide someone else's later value in a reload's response. That is a value which the
   * entry did not have when the reload began, and which none of our writes has given it. Only another reload can tell
   * which value the server has kept. Returns true if such a write has succeeded. If one is in flight, it is marked.
   */
  findOverwritten({ dataBefore, writeEdits }: Request, response: unknown): boolean {
    const hasWrites = writeEdits.length > 0 || this.changes.size > 0;
    if (!hasWrites || dataBefore === undefined || this.requests.isReloadOwed) return false;
    const { succeeded, inFlight } = this.changes;
    const doneEdits = [...writeEdits, ...editsOf(succeeded)];
    const allEdits = [...doneEdits, ...editsOf(inFlight)];
    const expected: unknown[] = [dataBefore];
    for (const edit of allEdits) expected.push(tryEdits([edit], expected[expected.length - 1]));
    const overwrites = (edits: Edit[]): boolean =>
      overwritesThirdValue(response, tryEdits(edits, response) ?? response, expected);

    if (overwrites(doneEdits)) return true;
    if (inFlight[0] && overwrites(allEdits)) for (const change of inFlight) change.needsReload = true;
    return false;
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
      (write, edit) => this.requests.noteWrite(write, edit),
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
