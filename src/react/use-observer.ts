import { useInsertionEffect, useMemo, useState, useSyncExternalStore } from 'react';
import type { Definition } from '../query/definition/definition.js';
import { createReader, Observer } from '../query/readers/observer.js';
import type { ReadOptions } from '../query/readers/read-options.js';
import type { View } from '../query/readers/view.js';
import { useSources } from './use-sources.js';

/**
 * Subscribes a component to an `Observer` of one key, and returns what to render. The observer decides when to load and
 * what to show; this hook only connects it to React.
 * @param key `undefined` watches nothing.
 */
export function useObserver(
  definition: Definition,
  key: string | undefined,
  options: Omit<ReadOptions, 'snapshots' | 'getServerState'>,
): [View, Observer] {
  const [store, getServerState, snapshots] = useSources(definition);
  // On Node 20, an object that begins with a spread and then grows gets a shape of its own, which is slow.
  const readOptions = { snapshots, getServerState, ...options };
  const [reader] = useState(createReader);
  const observer = useMemo(
    () => new Observer(store, definition, key, reader),
    [store, definition, key, reader],
  );
  const view = useSyncExternalStore(
    observer.subscribe,
    () => observer.read(readOptions),
    () => observer.readAsServer(readOptions),
  );
  // An insertion effect runs before layout and passive effects. If one of those invalidates the entry, the reload then
  // uses this render's params.
  useInsertionEffect(() => observer.commit(view, readOptions));
  return [view, observer];
}
