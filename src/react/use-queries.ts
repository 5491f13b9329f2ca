import { useEffect, useInsertionEffect, useMemo, useSyncExternalStore } from 'react';
import { checkOptions } from '../checks/arguments.js';
import { demand } from '../checks/demand.js';
import { definitionOf } from '../query/definition/definition.js';
import type { QueryLike } from '../query/definition/query-types.js';
import { ListReader } from '../query/readers/list-reader.js';
import { demandInterval } from '../query/readers/watch.js';
import type { StateOf } from '../state/failure-state.js';
import type { Slot } from '../state/fold.js';
import { skipToken } from './skip-token.js';
import type { UseQueryOptions } from './use-query.js';
import { useSources } from './use-sources.js';

/**
 * Watches an entry for each item of a list, and returns their states in the list's order. It is the same array until a
 * state changes. `skipToken` in place of an item makes that state `'idle'`; in place of the list, it gives no states.
 * @example const authors = useQueries(users, post.authorIds);
 */
export function useQueries<Params, Data, Err, State, Extra, Failures>(
  query: QueryLike<Params, Data, Err, State, Extra, Failures>,
  paramsList: NoInfer<readonly (Params | typeof skipToken)[]> | typeof skipToken,
  options?: Pick<UseQueryOptions, 'skip' | 'pollEvery'>,
): readonly StateOf<Data, Err, Failures>[];
export function useQueries(query: unknown, given: unknown, options: UseQueryOptions = {}): readonly Slot[] {
  const definition = definitionOf(query, 'useQueries');
  checkOptions(options, 'useQueries', ['skip', 'pollEvery']);
  const { skip, pollEvery } = options;
  const isSkipped = skip || given === skipToken;
  demand(isSkipped || Array.isArray(given), 'useQueries', 'an array of params, or skipToken', given);
  if (!isSkipped) demandInterval(pollEvery);
  const paramsList: unknown[] = Array.isArray(given) ? [...(given as unknown[])] : [];
  if (isSkipped) paramsList.fill(skipToken);

  const [store, getServerState, snapshots] = useSources(definition);
  const readOptions = { pollEvery, snapshots, getServerState };
  const reader = useMemo(() => new ListReader(store, definition), [store, definition]);
  const keyOf = (params: unknown): string | undefined =>
    params === skipToken ? undefined : definition.keyOf(params);
  const render = reader.render(paramsList, keyOf, readOptions);
  const { list } = render;

  useSyncExternalStore(
    reader.subscribe,
    () => list.read((observer) => observer.read(readOptions)),
    () => list.read((observer) => observer.readAsServer(readOptions)),
  );
  const { views } = list;
  const states = reader.statesOf(views);
  // An insertion effect runs before layout and passive effects. If one of those invalidates an entry, the reload then
  // uses this render's params.
  useInsertionEffect(() => reader.commit(render, views, states));
  useEffect(() => reader.watch(list), [reader, list]);
  return states;
}
