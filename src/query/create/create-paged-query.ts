import { checkFunction, checkOptions } from '../../checks/arguments.js';
import { demand } from '../../checks/demand.js';
import type { Inferring } from '../../checks/generic.js';
import type { IfFaulty, UnlessFaulty } from '../../match/case-faults.js';
import type { RoutineCall, Runnable } from '../../thunks/routine-types.js';
import { isPlainObject } from '../../values/plain-object.js';
import { defineQuery } from '../definition/define-query.js';
import { selectEntry } from '../definition/definition.js';
import type {
  EntryParams,
  PagedQuery,
  PagedQueryOptions,
  PagedRoutineFault,
} from '../definition/paged-types.js';
import type { HasKey, QueryOptions, WithKey, WithMembers } from '../definition/query-types.js';
import { withoutCursor } from '../pages/cursor.js';
import type { LoosePagedOptions } from '../pages/page-rules.js';
import { createPaging } from '../pages/paging.js';
import { loader, loadPlanOf } from '../readers/load.js';
import { hasNextPage } from '../state/entry.js';
import { assembleQuery } from './assemble-query.js';

/** This overload only gives a clear compiler error when `routine` is not a routine, or has no optional `cursor`. */
export function createPagedQuery<Params, Members extends PropertyKey = string>(
  name: string,
  routine: WithMembers<
    PagedRoutineFault<Members, Params> | Inferring<Params, RoutineCall<Params, unknown>>,
    Members
  >,
  options: PagedQueryOptions<any, any, any>,
  ...none: IfFaulty<PagedRoutineFault<Members, Params>>
): PagedQuery<any, any>;
/**
 * Makes a query whose entries grow page by page. The routine's params must have an optional `cursor`. The other params
 * identify the entry.
 * @example
 * const feeds = createPagedQuery('feeds', fetchFeed, {
 *   next: (page) => page.next,
 *   merge: (feed, { result }) => ({ ...result, rows: merge.upsertById(feed.rows, result.rows) }),
 * });
 */
// This overload types `slice` as a bare `Function`, so the compiler does not look at its parameter. That lets `slice`
// take the root state even though the type of the root state depends on this query.
export function createPagedQuery<
  Name extends string,
  Params,
  Page,
  Err,
  State,
  Extra,
  Failures = {},
  Slice extends Function = never,
  Key = unknown,
  Members extends PropertyKey = string,
>(
  name: Name,
  routine: WithMembers<Runnable<Params, Page, Err, State, Extra, Failures>, Members>,
  options: WithKey<PagedQueryOptions<Params, Page, Slice>, Key>,
  ...none: UnlessFaulty<PagedRoutineFault<Members, Params>>
): PagedQuery<EntryParams<Params>, Page, Err, State, Extra, Failures, Name, HasKey<Key>>;
/**
 * Makes a query whose entries grow page by page. In this overload, a `slice` whose parameter has no annotation gets the
 * routine's state type.
 */
export function createPagedQuery<
  Name extends string,
  Params,
  Page,
  Err,
  State,
  Extra,
  Failures = {},
  Key = unknown,
  Members extends PropertyKey = string,
  Options extends PropertyKey = string,
>(
  name: Name,
  routine: WithMembers<Runnable<Params, Page, Err, State, Extra, Failures>, Members>,
  options: WithMembers<WithKey<PagedQueryOptions<Params, Page, (state: State) => unknown>, Key>, Options>,
  ...none: UnlessFaulty<PagedRoutineFault<Members, Params> | Exclude<'slice', Options>>
): PagedQuery<EntryParams<Params>, Page, Err, State, Extra, Failures, Name, HasKey<Key>>;
export function createPagedQuery(name: string, routine: unknown, options: LoosePagedOptions): unknown {
  const place = 'createPagedQuery';
  checkOptions(options, place, [
    'next',
    'merge',
    'reloadUntil',
    'freshFor',
    'keepFor',
    'key',
    'slice',
    'keepSettled',
  ]);
  checkFunction(options.next, `${place} next`);
  checkFunction(options.merge, `${place} merge`);
  if (options.reloadUntil !== undefined) checkFunction(options.reloadUntil, `${place} reloadUntil`);

  function entryParams(params: unknown): unknown {
    demand(
      params === undefined || isPlainObject(params),
      `query ${name}`,
      'params that are a plain object, or none',
      params,
    );
    return withoutCursor(params);
  }
  const plain = defineQuery(place, { name, routine, options: options as QueryOptions<unknown>, entryParams });
  const definition = { ...plain, paging: createPaging(plain.label, options) };
  return assembleQuery(definition, routine, {
    more: loader(loadPlanOf(definition, 'more')),
    hasMore: (state: unknown, params: unknown) =>
      hasNextPage(selectEntry(definition, state, definition.keyOf(params))),
  });
}
