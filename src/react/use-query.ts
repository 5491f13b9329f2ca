import { splitArguments } from '../query/definition/arguments.js';
import { definitionOf, type Definition } from '../query/definition/definition.js';
import type { QueryArgs } from '../query/definition/params-types.js';
import type { QueryLike, WatchOptions } from '../query/definition/query-types.js';
import type { View } from '../query/readers/view.js';
import { demandInterval } from '../query/readers/watch.js';
import type { StateOf } from '../state/failure-state.js';
import type { Slot } from '../state/fold.js';
import { skipToken } from './skip-token.js';
import { useObserver } from './use-observer.js';

/** The options of `useQuery` and `usePagedQuery`. */
export interface UseQueryOptions extends WatchOptions {
  /** While true, nothing is loaded and the state is `'idle'`. */
  readonly skip?: boolean | undefined;
  /** When the params change, keep showing the previous params' data while the new entry is `'pending'` with no data. */
  readonly keepPrevious?: boolean | undefined;
}

/** What `useQuery` and `usePagedQuery` take after the query: its params or `skipToken`, and then options. */
export type UseQueryArgs<Params> = QueryArgs<
  Params,
  UseQueryOptions,
  { skip: boolean } | Record<'pollEvery', unknown> | Record<'keepPrevious', unknown>,
  typeof skipToken
>;

/**
 * Watches a query's entry while the component is mounted, and returns its state.
 * @example const user = useQuery(users, id);
 */
export function useQuery<Params, Data, Err, State, Extra, Failures>(
  query: QueryLike<Params, Data, Err, State, Extra, Failures>,
  ...args: UseQueryArgs<NoInfer<Params>>
): StateOf<Data, Err, Failures>;
export function useQuery(query: unknown, ...args: unknown[]): Slot {
  return useEntry('useQuery', definitionOf(query, 'useQuery'), args)[0].state;
}

/**
 * This list must never grow. A lone object is taken for options if all its fields have these names, so a new name would
 * turn some program's params into options. A new option belongs on the query, as `keepSettled` does.
 */
const OPTIONS = ['skip', 'pollEvery', 'keepPrevious'];

/** What `useQuery` and `usePagedQuery` share: it watches the entry that their arguments name. A skipped hook has no key. */
export function useEntry(
  place: string,
  definition: Definition,
  args: readonly unknown[],
): [view: View, key: string | undefined, params: unknown] {
  const [params, { skip, pollEvery, keepPrevious }] = splitArguments<UseQueryOptions>(args, place, OPTIONS);
  const key = skip || params === skipToken ? undefined : definition.keyOf(params);
  if (key) demandInterval(pollEvery);
  const [view] = useObserver(definition, key, { params, pollEvery, keepPrevious });
  return [view, key, params];
}
