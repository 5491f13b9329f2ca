// How to get from a store, or from a run, to its outbox. Both links are kept under registered symbols, so that they hold
// in an app that loads two builds of this package.
import type { LiveRun, StoreRuns } from '../run/records.js';
import { perStore } from '../run/store.js';
import { perHolder } from '../values/shared.js';
import type { Outbox } from './outbox.js';
import type { Backlog } from './records.js';

/** A store's outbox, while one is open. */
interface Slot extends Backlog {
  outbox?: Outbox | undefined;
}

/** The outbox that has accepted a run, and the id of its call once that is known. */
interface Tie {
  outbox?: Outbox;
  id?: string;
}

export const slotOf: (store: StoreRuns) => Slot = /* @__PURE__ */ perStore<Slot>('outbox', () => ({}));

export const tieOf: (run: LiveRun) => Tie = /* @__PURE__ */ perHolder<Tie>('outbox call', () => ({}));
