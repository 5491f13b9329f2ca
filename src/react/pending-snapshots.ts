import { createContext, type Context } from 'react';
import type { PendingSnapshot } from '../query/hydration/pending-snapshot.js';
import { sharedOn } from '../values/shared.js';

/**
 * Gives the context that holds the snapshots of each `<Hydrate>` above a component, outermost first. It is stored on
 * React's own function, so that a hook from the ESM build finds a `<Hydrate>` from the CJS build, and the reverse. It is
 * made on first use, so that importing the hooks needs nothing of a React or a react-redux that a test has mocked.
 */
export const snapshotsContext = (): Context<readonly PendingSnapshot[]> =>
  sharedOn(createContext, 'snapshots/2', () => createContext<readonly PendingSnapshot[]>([]));
