import { createContext, type Context } from 'react';
import { ReactReduxContext } from 'react-redux';
import type { PendingSnapshot } from '../query/hydration/pending-snapshot.js';
import { sharedOn } from '../values/shared.js';

/**
 * The snapshots of each `<Hydrate>` above a component, outermost first. This context is stored on react-redux's own
 * context object, so that a hook from the ESM build finds a `<Hydrate>` from the CJS build, and the reverse.
 */
export const PendingSnapshots: Context<readonly PendingSnapshot[]> = /* @__PURE__ */ sharedOn(
  ReactReduxContext,
  'snapshots',
  () => createContext<readonly PendingSnapshot[]>([]),
);
