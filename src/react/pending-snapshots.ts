import { createContext, type Context } from 'react';
import type { PendingSnapshot } from '../query/hydration/pending-snapshot.js';

/** The snapshots of each `<Hydrate>` above a component, outermost first. */
export const PendingSnapshots: Context<readonly PendingSnapshot[]> = /* @__PURE__ */ createContext<
  readonly PendingSnapshot[]
>([]);
