import { useInsertionEffect, useMemo, useRef, useState } from 'react';
import { useStore } from 'react-redux';
import { check } from '../checks/arguments.js';
import { definitionOf } from '../query/definition/definition.js';
import type { PagedQuery, PageMembers } from '../query/definition/paged-types.js';
import type { QueryLike } from '../query/definition/query-types.js';
import { loadMoreForReaders, type ShownEntry } from '../query/pages/reader-more.js';
import type { StateOf } from '../state/failure-state.js';
import { useEntry, type UseQueryArgs } from './use-query.js';

/** What `usePagedQuery` gives beside the entry's state. */
export interface PageControls {
  /** True if the entry has a next page. */
  readonly hasMore: boolean;
  /** True while a next page is in flight, or is waiting to be requested. */
  readonly isLoadingMore: boolean;
  /**
   * Loads the next page, if there is one. If the last request failed, it is retried first. The function is stable
   * across renders, and can be passed straight to `onClick`.
   */
  readonly more: () => void;
}

/** The result of `usePagedQuery`. It can be passed to `matchState`. */
export type PagedState<Data, Err, Failures> = StateOf<Data, Err, Failures> & PageControls;

/**
 * Watches a paged query's entry while the component is mounted. Returns its state, with `more` to load the next page.
 * @example const { data, hasMore, more } = usePagedQuery(feeds, { tag });
 */
export function usePagedQuery<Params, Data, Err, State, Extra, Failures>(
  query:
    | PagedQuery<Params, Data, Err, State, Extra, Failures>
    | (QueryLike<Params, Data, Err, State, Extra, Failures> &
        PageMembers<Params, Data, Err, State, Extra, Failures>),
  ...args: UseQueryArgs<NoInfer<Params>>
): PagedState<Data, Err, Failures>;
export function usePagedQuery(query: unknown, ...args: unknown[]): unknown {
  const definition = definitionOf(query, 'usePagedQuery');
  check(definition.paging, 'usePagedQuery', 'the result of createPagedQuery', query);
  const store = useStore();
  const [view, key, params] = useEntry('usePagedQuery', definition, args);

  const committed = useRef<ShownEntry>(undefined);
  useInsertionEffect(() => {
    committed.current = key ? { definition, store, key, params } : undefined;
  });
  const [more] = useState(() => (event?: unknown) => {
    if (committed.current) loadMoreForReaders(committed.current, isClick(event));
  });
  return useMemo(
    () => ({ ...view.state, hasMore: view.hasMore, isLoadingMore: view.isLoadingMore, more }),
    [view, more],
  );
}

/**
 * Whether a click caused this call of `more`: either its argument is a click event, or `window.event` is. Outside a
 * browser there is no `window.event`, so a handler such as `() => more()` is not recognised.
 */
function isClick(argument: unknown): boolean {
  const events = [argument, typeof window === 'object' && window.event] as ({ type?: unknown } | undefined)[];
  return events.some((event) => event?.type === 'click');
}
