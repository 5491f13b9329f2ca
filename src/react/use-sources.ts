import { useContext } from 'react';
import { ReactReduxContext } from 'react-redux';
import { check } from '../checks/arguments.js';
import type { ReadableStore } from '../query/cache/caches.js';
import type { Definition } from '../query/definition/definition.js';
import type { ReadOptions } from '../query/readers/read-options.js';
import { snapshotsContext } from './pending-snapshots.js';

/** Finds where a component's data may come from: the store, the state that a server rendered, and each `<Hydrate>` above. */
export function useSources(
  definition: Definition,
): [
  store: ReadableStore,
  getServerState: ReadOptions['getServerState'],
  snapshots: ReadOptions['snapshots'],
] {
  const context = useContext(ReactReduxContext);
  check(context, definition.name, "its hook to be inside react-redux's <Provider>", context);
  return [context.store, context.getServerState, useContext(snapshotsContext())];
}
