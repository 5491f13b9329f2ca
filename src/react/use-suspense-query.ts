import { useEffect } from 'react';
import { useStore } from 'react-redux';
import { check } from '../checks/arguments.js';
import { definitionOf } from '../query/definition/definition.js';
import type { QueryLike } from '../query/definition/query-types.js';
import { suspendedLoadsOf } from '../query/readers/suspended-loads.js';
import { hasLoaded } from '../query/state/entry.js';
import type { ParamsArgs } from '../thunks/routine-types.js';
import { skipToken } from './skip-token.js';
import { useObserver } from './use-observer.js';

/**
 * Watches a query's entry and returns its data. It suspends until there is data, and throws to the nearest error
 * boundary if the load fails. Mounting the component again retries the load.
 * @example const user = useSuspenseQuery(users, id);
 */
export function useSuspenseQuery<Params, Data, Err, State, Extra, Failures>(
  query: QueryLike<Params, Data, Err, State, Extra, Failures>,
  ...params: ParamsArgs<NoInfer<Params>>
): Data;
export function useSuspenseQuery(query: unknown, params?: unknown): unknown {
  const definition = definitionOf(query, 'useSuspenseQuery');
  check(params !== skipToken, 'useSuspenseQuery', 'params; to skip, use useQuery', params);
  const key = definition.keyOf(params);
  const loads = suspendedLoadsOf(useStore());
  loads.noteRender(definition, key);
  const [{ state }, observer] = useObserver(definition, key, { params, suspends: true });
  useEffect(() => loads.noteMount(definition, key), [loads, definition, key]);

  if (hasLoaded(state)) return state.data;
  if (!observer.watcher) throw loads.waitFor(definition, key, params);
  // A reset or a removal has taken the entry's data. The component is still subscribed, and renders again when the
  // entry changes, so the promise never needs to resolve.
  throw state.status === 'failed' ? state.error : new Promise(() => {});
}
