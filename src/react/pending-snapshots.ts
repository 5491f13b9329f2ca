import { createContext, type Context } from 'react';
import { ReactReduxContext } from 'react-redux';
import type { PendingSnapshot } from '../query/hydration/pending-snapshot.js';
import { sharedOn } from '../values/shared.js';

/**
 * The snapshots of each `<Hydrate>` above a component, outermost first. It hangs on react-redux's context, so a hook
 * that finds the `<Provider>` finds the `<Hydrate>` too, whichever build each of them comes from.
 */
export const PendingSnapshots: Context<readonly PendingSnapshot[]> = /* @__PURE__ */ sharedOn(
  ReactReduxContext,
  'snapshots',
  () => createContext<readonly PendingSnapshot[]>([]),
);
