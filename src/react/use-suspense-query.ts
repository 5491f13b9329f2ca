import { useEffect } from 'react';
import { useStore } from 'react-redux';
import { check } from '../checks/arguments.js';
import { definitionOf } from '../query/definition/definition.js';
import type { Query } from '../query/definition/query-types.js';
import { hasAnswer } from '../query/state/entry.js';
import type { ParamsArgs } from '../thunks/routine-types.js';
import { skipToken } from './skip-token.js';
import { suspendedLoadsOf } from './suspended-loads.js';
import { useObserver } from './use-observer.js';

/**
 * Watches a query's entry and returns its data. Until there is any it suspends, and if the load fails it
 * throws to the nearest error boundary. Mounting it again is a second try.
 * @example const user = useSuspenseQuery(users, id);
 */
export function useSuspenseQuery<Params, Data, Err, State, Extra, Failures>(
  query: Query<Params, Data, Err, State, Extra, Failures>,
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

  if (hasAnswer(state)) return state.data;
  if (!observer.watcher) throw loads.waitFor(definition, key, params);
  // The entry has lost its data to a reset or a removal. The component is still subscribed, and renders when that changes.
  throw state.status === 'failed' ? state.error : new Promise(() => {});
}
