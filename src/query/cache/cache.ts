import type { StoreRuns } from '../../run/records.js';
import type { Host } from '../../run/run-record.js';
import { findSlice, type Definition } from '../definition/definition.js';
import type { Edit, Write } from '../owner/write.js';
import { Owner } from '../owner/owner.js';
import type { Entry } from '../state/entry.js';
import { selectionsOf, type Invalidated, type Slice } from '../state/reducer.js';
import { repair } from '../state/repair.js';
import { keyTest, type Selection } from '../state/selection.js';
import { compareTables, findEntry } from '../state/table.js';
import { createIdleList, IdleTime, takeExpired } from './expiry.js';
import { RecentChanges } from './recent-changes.js';
import { StoreLink } from './store-link.js';

const MISSING: Slice = { table: [] };

/**
 * One query in one store. It keeps an `Owner` for each entry, and passes on the events that concern several entries.
 * It also compares each state with the one before, and tells the owners of the entries that differ.
 */
export class Cache {
  /** The name of the query's routine, once the cache has been used. It reveals two queries that share a name. */
  routine: string | undefined;
  readonly recentChanges: RecentChanges = new RecentChanges(this);
  private readonly link: StoreLink;
  private readonly owners = new Map<string, Owner>();
  private readonly idle = createIdleList();
  /** The pending writes to a `matching`, each with its test of keys. They also reach the entries that appear later. */
  private readonly wideWrites = new Map<Write, (key: string) => boolean>();
  /** The slice, and the store's count of resets, as they were when the cache last looked. */
  private slice = MISSING;
  private resets: number | undefined;
  private subscribers = 0;
  private unsubscribe: (() => void) | undefined;

  constructor(
    public definition: Definition,
    public host: Host,
    private readonly store: StoreRuns,
    page: { readonly isActive: boolean },
  ) {
    this.link = new StoreLink(this, page);
  }

  // Finding owners

  /** Finds the owner of a key that has an entry, or that is in use. */
  find(key: string): Owner | undefined {
    return this.owners.get(key);
  }

  /** Finds or makes the owner of a key. */
  ownerOf(key: string): Owner {
    return this.owners.get(key) ?? this.createOwner(key, findEntry(this.slice.table, key));
  }

  /** Lists the owners of the selected keys. It makes none. */
  ownersOf(selection: Selection): Owner[] {
    const { key } = selection;
    if (key) return this.owners.has(key) ? [this.find(key)!] : [];
    const isSelected = keyTest(selection);
    const selected: Owner[] = [];
    this.owners.forEach((owner, each) => isSelected(each) && selected.push(owner));
    return selected;
  }

  /** The writes to a key that have not ended. Only a write to a `matching` can reach a key that has no owner yet. */
  pendingWritesOf(key: string): Write[] {
    const owner = this.find(key);
    if (owner) return owner.pendingWrites;
    return [...this.wideWrites].filter(([, isSelected]) => isSelected(key)).map(([write]) => write);
  }

  // Following the state

  /** Shows each owner what has become of its entry. It dispatches nothing and tells nobody, so a render may call it. */
  catchUp(): void {
    // A `slice` option that throws says nothing about the entries, so they stay as they were last seen.
    const found = findSlice(this.definition, this.host.getState(), this.slice);
    const slice = found?.table ? repair(found) : MISSING;
    if (slice !== this.slice || this.resets !== this.store.resets) this.observeSlice(slice);
  }

  /** The store may have a new state. The owners are shown it, and then react to it. */
  stateChanged(): void {
    this.link.sync();
  }

  /** Keeps the cache's one subscription to the store, until the function that it returns is called. */
  subscribe(store: { readonly subscribe: (listener: () => void) => () => void }): () => void {
    if (this.subscribers++ === 0) this.unsubscribe = store.subscribe(() => this.stateChanged());
    return () => --this.subscribers === 0 && this.unsubscribe!();
  }

  // A write, from its call to its end

  /** A write has been called. Its change takes its place in the order of each selected entry, but does not show yet. */
  writeCalled(write: Write): void {
    const { selection } = write;
    for (const owner of selection.key ? [this.ownerOf(selection.key)] : this.ownersOf(selection))
      owner.writeCalled(write);
    if (!selection.key) this.wideWrites.set(write, keyTest(selection));
  }

  /** No policy has skipped the write, so its change shows, in all of its entries at once. */
  writeAccepted(write: Write): void {
    this.link.sync();
    if (write.isShown || write.run.outcome) return;
    this.link.batch('changed', () => {
      for (const owner of this.candidatesFor(write)) owner.writeAccepted(write);
      write.isShown = true;
    });
  }

  /** The write has passed its gates, or is ending without having done so. This dispatches nothing. */
  writeActivated(write: Write): void {
    if (write.isActive) return;
    write.isActive = true;
    for (const owner of this.candidatesFor(write)) owner.writeActivated(write);
  }

  /** A `queue` has let the write go. A later gate may still delay it, as the outbox does for its storage. */
  writeDequeued(write: Write): void {
    for (const owner of this.candidatesFor(write)) owner.writeDequeued(write);
  }

  /** The write's worker is about to be called. */
  writeSent(write: Write): void {
    this.link.sync();
    for (const owner of this.candidatesFor(write)) owner.writeSent(write);
  }

  /** The write has succeeded, failed or been aborted. */
  writeEnded(write: Write): void {
    const { run, selection } = write;
    this.link.sync();
    this.wideWrites.delete(write);
    this.noteUse(selection);
    if (run.started) this.recentChanges.add(selection, 'write');
    const owners = this.candidatesFor(write);
    this.link.batch('changed', () => owners.forEach((owner) => owner.writeEnded(write)));
    this.link.sync();
  }

  // Other events

  /**
   * A push edits the data of the selected entries.
   * @param replay The same edit, to be applied to responses that are still to come. Only an idempotent push has one.
   */
  pushed(selection: Selection, edit: Edit, replay: Edit | undefined): void {
    const owners = this.ownersOf(selection);
    // Every edit is made before anything is dispatched, so an edit that throws on one entry changes none.
    const edited = owners.map(({ entry }) =>
      entry?.state.data === undefined ? undefined : edit(entry.state.data),
    );
    this.recentChanges.add(selection, 'other');
    this.noteUse(selection);
    this.link.batch('updated', () =>
      owners.forEach((owner, index) => owner.pushed({ data: edited[index] }, replay, edit)),
    );
  }

  /** A snapshot has arrived. `handOver` gives its data to the owners, and all of that is dispatched as one action. */
  hydrated(handOver: () => void): void {
    this.link.batch('hydrated', handOver);
  }

  /** `setActive(true)` has been dispatched. `wasInactive` is false if the page was active already. */
  activated(wasInactive: boolean): void {
    this.owners.forEach((owner) => owner.activated(wasInactive));
    this.link.sync();
  }

  /** Forgets the entries that had been unused for `keepFor` at this time, and returns their keys. */
  expire(time: number): string[] | undefined {
    const hasChanges = (key: string): boolean => this.find(key)!.changeCount > 0;
    const keys = takeExpired(this.idle, time - this.definition.keepFor, hasChanges);
    for (const key of keys) this.owners.delete(key);
    return keys[0] ? keys : undefined;
  }

  /** The owners that may have a write. Each knows whether it has, which costs less than testing its key again. */
  private candidatesFor({ selection }: Write): Owner[] {
    return this.ownersOf({ key: selection.key });
  }

  /** An edit of one entry postpones its expiry. An edit of a `matching` does not, since it may reach every entry. */
  private noteUse({ key }: Selection): void {
    if (key) this.find(key)?.used();
  }

  private createOwner(key: string, entry: Entry | undefined): Owner {
    const idleTime = new IdleTime(key, this.idle);
    const owner = new Owner(key, this.link, idleTime);
    this.owners.set(key, owner);
    // An entry that comes with saved state was last used when it was loaded.
    if (entry) idleTime.start(Math.min(entry.loadedAt ?? Infinity, Date.now()));
    for (const [write, isSelected] of this.wideWrites) if (isSelected(key)) owner.writeCalled(write);
    if (entry) owner.entryChanged(entry);
    return owner;
  }

  private observeSlice(slice: Slice): void {
    let before = this.slice;
    // During time travel, a reset leaves the slice as it is. The slice's last invalidation must not count again then.
    const seen = before.invalidated;
    this.slice = slice;

    // No action of a query gives a slice that is as empty as a new one, so a root reducer has cleared it. A slice
    // that has only just been injected is as empty, but nothing was there to clear.
    const isCleared =
      before !== MISSING &&
      slice.table !== before.table &&
      !('branches' in slice.table) &&
      !slice.table[0] &&
      !slice.invalidated;
    if (isCleared || this.resets !== this.store.resets) {
      this.resets = this.store.resets;
      this.wideWrites.clear();
      this.recentChanges.clear();
      this.owners.forEach((owner) => owner.storeReset());
      before = MISSING;
    }
    if (slice.invalidated && slice.invalidated !== seen) this.observeInvalidation(before, slice.invalidated);
    compareTables(before.table, slice.table, (key, entry) => this.observeEntry(key, entry));
  }

  private observeEntry(key: string, entry: Entry | undefined): void {
    const owner = this.find(key);
    const data = owner?.entry?.state.data;
    if (owner && !entry) this.recentChanges.add({ key }, 'removal');
    else if (data !== undefined && !Object.is(data, entry!.state.data)) this.recentChanges.version++;
    if (owner) owner.entryChanged(entry);
    else if (entry) this.createOwner(key, entry);
  }

  private observeInvalidation(before: Slice, invalidated: Invalidated): void {
    // The slice records only the last invalidation. If the count shows that others were missed, any entry may be stale.
    if (invalidated.count > (before.invalidated?.count ?? 0) + 1) {
      this.recentChanges.add({}, 'other');
      this.owners.forEach((owner) => owner.invalidated(false));
    }
    for (const selection of selectionsOf(invalidated)) {
      this.recentChanges.add(selection, 'other');
      for (const owner of this.ownersOf(selection)) owner.invalidated(true);
    }
  }
}
