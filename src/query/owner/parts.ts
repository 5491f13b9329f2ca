import type { KeyedParams } from '../definition/keyed-params.js';
import type { Callers } from './callers.js';
import type { Content } from './content.js';
import type { OwnerContext } from './context.js';
import type { IdleTime } from './expiry.js';
import type { RecentMounts } from './recent-mounts.js';
import type { Requests } from './requests.js';
import type { Watchers } from './watchers.js';

/** The parts of an entry's owner, for the functions that work on several. Each part changes its own fields. */
export interface OwnerParts {
  readonly key: string;
  readonly cache: OwnerContext;
  readonly content: Content;
  readonly requests: Requests;
  readonly callers: Callers;
  readonly watchers: Watchers;
  readonly mounts: RecentMounts;
  readonly idleTime: IdleTime;
  /** The params of the newest caller or watcher, for as long as the entry is in use. */
  readonly keyedParams: KeyedParams | undefined;
  /** Does whatever is due now: it starts or drops requests, sets the timers and tells the watchers. */
  reconcile(): void;
  /** The same, once the cache has seen any action that it has missed. */
  syncAndReconcile(): void;
  /** Lets the poll and the entry's idle time run, or stops them. */
  updateTimers(): void;
}
