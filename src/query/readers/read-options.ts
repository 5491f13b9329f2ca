import type { PendingSnapshot } from '../hydration/pending-snapshot.js';

/** What a reader asks for in one render, and where else than in the store its data may be. */
export interface ReadOptions {
  readonly params?: unknown;
  readonly pollEvery?: number | undefined;
  readonly keepPrevious?: boolean | undefined;
  /** It cannot render without an answer. */
  readonly suspends?: boolean | undefined;
  /** Those of each `<Hydrate>` above it, outermost first. */
  readonly snapshots: readonly PendingSnapshot[];
  /** Gives the `serverState` of react-redux's `<Provider>`. */
  readonly getServerState: (() => unknown) | undefined;
}
