import type { PendingSnapshot } from '../hydration/pending-snapshot.js';

/** A hook's params and options in one render, and the places other than the store where its data may be. */
export interface ReadOptions {
  readonly params?: unknown;
  readonly pollEvery?: number | undefined;
  readonly keepPrevious?: boolean | undefined;
  /** True for `useSuspenseQuery`, which cannot render until the entry has loaded. */
  readonly suspends?: boolean | undefined;
  /** The snapshots of each `<Hydrate>` above the component, outermost first. */
  readonly snapshots: readonly PendingSnapshot[];
  /** Gives the `serverState` of react-redux's `<Provider>`. */
  readonly getServerState: (() => unknown) | undefined;
}
