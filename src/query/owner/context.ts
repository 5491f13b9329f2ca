import type { Host } from '../../run/run-record.js';
import type { Definition } from '../definition/definition.js';
import type { Patch } from '../state/actions.js';

/** What the owner of an entry needs of its cache. */
export interface OwnerContext {
  readonly definition: Definition;
  readonly host: Host;
  /** While the page is not active, polls wait. */
  readonly page: { readonly isActive: boolean };
  /** Shows each owner what has become of its entry. */
  catchUp(): void;
  /** Does that, and then runs what has been deferred. */
  sync(): void;
  /** Runs a task once every owner has seen the next state. */
  defer(task: () => void): void;
  /** Dispatches a patch, and syncs. */
  send(event: string, key: string, patch: Patch): void;
  /** Forgets the entries that had been unused for `keepFor` when some data was asked for, and returns their keys. */
  expire(askedAt: number): string[] | undefined;
}
