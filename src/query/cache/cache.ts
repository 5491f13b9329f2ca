import type { StoreRuns } from '../../run/records.js';
import { runReaction } from '../../run/report.js';
import type { Host } from '../../run/run-record.js';
import { defined } from '../../values/fields.js';
import type { Definition } from '../definition/definition.js';
import type { Write } from '../owner/changes.js';
import type { OwnerContext } from '../owner/context.js';
import { endChange } from '../owner/edits.js';
import { createIdleList, IdleTime, takeExpired } from '../owner/expiry.js';
import { Owner } from '../owner/owner.js';
import { PREFIX, type KeyedPatch, type Patch } from '../state/actions.js';
import type { Entry } from '../state/entry.js';
import { selectionsOf, type Invalidated, type Slice } from '../state/reducer.js';
import { keyTest, type Selection } from '../state/selection.js';
import { compareTables, findEntry } from '../state/table.js';
import { RecentChanges } from './recent-changes.js';

const MISSING: Slice = { table: [] };

/** One query in one store. It compares each state with the last, and tells the owners of the entries that differ. */
export class Cache implements OwnerContext {
  /** The name of its routine, once it has been used. */
  routine: string | undefined;
  readonly recentChanges: RecentChanges = new RecentChanges(this);
  private readonly owners = new Map<string, Owner>();
  private readonly idle = createIdleList();
  /** The pending writes to more than one key. They also reach the entries that appear meanwhile. */
  readonly wideWrites = new Map<Write, (key: string) => boolean>();
  /** The slice, and the store's count of resets, when it last looked. */
  private slice = MISSING;
  private resets: number | undefined;
  private tasks: (() => void)[] = [];
  private batched: KeyedPatch[] | undefined;
  private subscribers = 0;
  private unsubscribe: (() => void) | undefined;

  constructor(
    public definition: Definition,
    public host: Host,
    private readonly store: StoreRuns,
    readonly page: OwnerContext['page'],
  ) {}

  /** Shows each owner what has become of its entry. It dispatches nothing and tells nobody, so a render may call it. */
  catchUp(): void {
    const found = this.definition.sliceOf(this.host.getState());
    const slice = found?.table ? found : MISSING;
    if (slice !== this.slice || this.resets !== this.store.resets) this.observeSlice(slice);
  }

  private observeSlice(slice: Slice): void {
    let before = this.slice;
    // A reset during time travel leaves the slice as it is, and its last invalidation is then no news.
    const seen = before.invalidated;
    this.slice = slice;

    // Nothing that a query does leaves its slice as new, so a root reducer has cleared it.
    const isCleared =
      slice.table !== before.table && !('branches' in slice.table) && !slice.table[0] && !slice.invalidated;
    if (isCleared || this.resets !== this.store.resets) {
      this.resets = this.store.resets;
      this.wideWrites.clear();
      this.recentChanges.clear();
      this.owners.forEach((owner) => owner.reset());
      before = MISSING;
    }
    if (slice.invalidated && slice.invalidated !== seen) this.observeInvalidation(before, slice.invalidated);
    compareTables(before.table, slice.table, (key, entry) => this.observe(key, entry));
  }

  sync(): void {
    this.catchUp();
    const { tasks } = this;
    if (tasks.length === 0) return;
    // A task that dispatches syncs again, and must find only what it has caused.
    this.tasks = [];
    for (const task of tasks) runReaction(this.definition.label, task);
  }

  defer(task: () => void): void {
    this.tasks.push(task);
  }

  send(event: string, key: string, patch: Patch): void {
    if (this.batched) this.batched.push(defined(patch, { key }));
    else this.dispatch(event, defined(patch, { query: this.definition.name, key }));
  }

  /** Sends all that `work` does, to each entry at most once, as one action. */
  batch(event: string, work: () => void): void {
    const entries: KeyedPatch[] = (this.batched = []);
    try {
      work();
    } finally {
      this.batched = undefined;
    }
    const query = this.definition.name;
    if (entries[0]) this.dispatch(event, entries[1] ? { query, entries } : { query, ...entries[0] });
  }

  expire(askedAt: number): string[] | undefined {
    const hasChanges = (key: string): unknown => this.find(key)!.content.changes.size;
    const keys = takeExpired(this.idle, askedAt - this.definition.keepFor, hasChanges);
    for (const key of keys) this.owners.delete(key);
    return keys[0] ? keys : undefined;
  }

  /** Finds the owner of a key that has an entry, or is in use. */
  find(key: string): Owner | undefined {
    return this.owners.get(key);
  }

  /** Finds or makes the owner of a key. */
  ownerOf(key: string): Owner {
    return this.owners.get(key) ?? this.createOwner(key, findEntry(this.slice.table, key));
  }

  ownersOf(selection: Selection): Owner[] {
    const { key } = selection;
    if (key) return this.owners.has(key) ? [this.find(key)!] : [];
    const isSelected = keyTest(selection);
    const selected: Owner[] = [];
    this.owners.forEach((owner, each) => isSelected(each) && selected.push(owner));
    return selected;
  }

  /** Adds a write's change to the selected entries. */
  addWrite(write: Write, selection: Selection): void {
    for (const owner of selection.key ? [this.ownerOf(selection.key)] : this.ownersOf(selection))
      owner.content.changes.add(write);
    if (!selection.key) this.wideWrites.set(write, keyTest(selection));
  }

  endWrite(write: Write, selection: Selection): void {
    this.sync();
    this.wideWrites.delete(write);
    this.noteUse(selection);
    if (write.run.started) this.recentChanges.add(selection, 'write');
    const owners = this.ownersOf({ key: selection.key });
    this.batch('changed', () => owners.forEach((owner) => endChange(owner, write)));
    this.sync();
  }

  /** Counts an edit of one entry as use of it. An edit of a `matching` says nothing of which entries are wanted. */
  noteUse({ key }: Selection): void {
    if (key) this.find(key)?.idleTime.restart();
  }

  /** Keeps the cache's one subscription to the store, until the function that it returns is called. */
  subscribe(store: { readonly subscribe: (listener: () => void) => () => void }): () => void {
    if (this.subscribers++ === 0) this.unsubscribe = store.subscribe(() => this.sync());
    return () => --this.subscribers === 0 && this.unsubscribe!();
  }

  /** If the app throws on an action, that is logged, and the entry's work goes on. */
  private dispatch(event: string, payload: object): void {
    const type = PREFIX + event;
    runReaction(type, () => this.host.dispatch({ type, payload }));
    this.sync();
  }

  private createOwner(key: string, entry: Entry | undefined): Owner {
    const idleTime = new IdleTime(key, this.idle);
    const owner = new Owner(key, this, idleTime);
    this.owners.set(key, owner);
    // An entry that comes with saved state was last used when it was loaded.
    if (entry) idleTime.start(Math.min(entry.loadedAt ?? Infinity, Date.now()));
    for (const [write, isSelected] of this.wideWrites) if (isSelected(key)) owner.content.changes.add(write);
    if (entry) owner.observe(entry);
    return owner;
  }

  private observe(key: string, entry: Entry | undefined): void {
    const owner = this.find(key);
    const data = owner?.entry?.state.data;
    if (owner && !entry) this.recentChanges.add({ key }, 'removal');
    else if (data !== undefined && !Object.is(data, entry!.state.data)) this.recentChanges.version++;
    if (owner) owner.observe(entry);
    else if (entry) this.createOwner(key, entry);
  }

  private observeInvalidation(before: Slice, invalidated: Invalidated): void {
    // A store may tell its subscribers of several actions at once, and only the last is on record.
    if (invalidated.count > (before.invalidated?.count ?? 0) + 1) {
      this.recentChanges.add({}, 'other');
      this.owners.forEach((owner) => owner.invalidate(false));
    }
    for (const selection of selectionsOf(invalidated)) {
      this.recentChanges.add(selection, 'other');
      for (const owner of this.ownersOf(selection)) owner.invalidate(true);
    }
  }
}
