import type { Host } from '../../run/run-record.js';
import { runReaction } from '../../run/report.js';
import { defined } from '../../values/fields.js';
import type { Definition } from '../definition/definition.js';
import { PREFIX, type KeyedPatch, type Patch } from '../state/actions.js';
import type { Cache } from './cache.js';

/**
 * How a cache and its owners talk to the store. Only they have it.
 *
 * A change of state is handled in two steps. First every owner is shown its new entry, which dispatches nothing. Only
 * then do the owners react, by starting and aborting requests and by telling their watchers. So no owner acts on an
 * entry that is out of date, even when a reaction dispatches another action.
 */
export class StoreLink {
  private reactions: (() => void)[] = [];
  private batched: KeyedPatch[] | undefined;

  constructor(
    private readonly cache: Cache,
    private readonly page: { readonly isActive: boolean },
  ) {}

  get definition(): Definition {
    return this.cache.definition;
  }

  get host(): Host {
    return this.cache.host;
  }

  /** False after `setActive(false)`. Polls then wait. */
  get isPageActive(): boolean {
    return this.page.isActive;
  }

  /** The first step alone: shows each owner what has become of its entry. */
  catchUp(): void {
    this.cache.catchUp();
  }

  /** Both steps: catches up with the state, and then runs the reactions that have been deferred. */
  sync(): void {
    this.cache.catchUp();
    const { reactions } = this;
    if (reactions.length === 0) return;
    // A reaction that dispatches syncs again. That inner sync must run only the reactions that it has caused.
    this.reactions = [];
    for (const reaction of reactions) runReaction(this.definition.label, reaction);
  }

  /** Puts off a reaction until the next `sync`, when every owner has seen the new state. */
  defer(reaction: () => void): void {
    this.reactions.push(reaction);
  }

  /** Dispatches a patch of one entry, and syncs. Inside `batch`, the patch waits for the end of the batch. */
  send(event: string, key: string, patch: Patch): void {
    if (this.batched) this.batched.push(defined(patch, { key }));
    else this.dispatch(event, defined(patch, { query: this.definition.name, key }));
  }

  /** Dispatches all the patches that `work` sends as one action. It may send at most one to each entry. */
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

  /** Forgets the entries that had expired at this time, and returns their keys for the next patch to drop. */
  expire(time: number): string[] | undefined {
    return this.cache.expire(time);
  }

  /** If a reducer or a subscriber of the app throws on the action, that is logged, and the entry's work goes on. */
  private dispatch(event: string, payload: object): void {
    const type = PREFIX + event;
    runReaction(type, () => this.host.dispatch({ type, payload }));
    this.sync();
  }
}
