import type { WhileGeneric } from '../../checks/generic.js';
import type { NeedsState, ParamsArgs } from '../../thunks/routine-types.js';
import type { LoadCall, Query, QueryOptions, RoutineFault } from './query-types.js';

/** The params of a paged query's entry: its routine's params without `cursor`, or `void` if that leaves nothing. */
export type EntryParams<PageParams> = [Exclude<keyof NonNullable<PageParams>, 'cursor'>] extends [never]
  ? void
  : PageParams extends object
    ? { [Field in keyof PageParams as Exclude<Field, 'cursor'>]: PageParams[Field] }
    : PageParams;

/** The type of the `cursor` field in a routine's params. */
export type CursorOf<PageParams> = WhileGeneric<
  PageParams extends { readonly cursor?: infer Cursor } ? Cursor : never,
  unknown
>;

/**
 * Appears in the compiler error when a routine's params have no `cursor`, or require one. The first page is requested
 * without a cursor and later pages with one, so it must be optional.
 */
export interface NeedsAnOptionalCursor {
  readonly 'an optional cursor among the params': never;
}

/** The error type to report if an argument cannot load pages, or `never` if it can. */
export type PagedRoutineFault<Members, PageParams> = [RoutineFault<Members>] extends [never]
  ? CursorFault<Exclude<PageParams, undefined>>
  : RoutineFault<Members>;

/** `NeedsAnOptionalCursor`, or `never` if the params have an optional `cursor` or are `any`. */
export type CursorFault<PageParams> = PageParams extends object
  ? 'cursor' extends keyof PageParams
    ? undefined extends PageParams['cursor' & keyof PageParams]
      ? never
      : NeedsAnOptionalCursor
    : NeedsAnOptionalCursor
  : 0 extends 1 & PageParams
    ? never
    : NeedsAnOptionalCursor;

/** The options of `createPagedQuery`. */
export interface PagedQueryOptions<PageParams, Page, Slice = (state: never) => unknown> extends QueryOptions<
  NoInfer<EntryParams<PageParams>>,
  Slice
> {
  /** Gives the cursor of the page after this one, as plain data, or `null` or `undefined` after the last. */
  readonly next: NoInfer<
    (page: Page, params: NonNullable<PageParams>) => CursorOf<PageParams> | null | undefined
  >;
  /** Adds a newly loaded page to the data so far, and returns the result. The `merge` helpers have this signature. */
  readonly merge: NoInfer<(data: Page, done: { params: NonNullable<PageParams>; result: Page }) => Page>;
  /**
   * Return true to end a reload early. It is called after each page, with the pages reloaded so far and the data that
   * the entry has now, without optimistic updates. By default, a reload requests as many pages as the entry has.
   * @example reloadUntil: () => true // Reload the first page alone.
   */
  readonly reloadUntil?: NoInfer<(reloaded: Page, shown: Page) => boolean> | undefined;
}

/** A query whose entries grow page by page. Its data has the type of one page. */
// This is an intersection so that the compiler can match it to `Query` by type arguments, not member by member.
export type PagedQuery<
  Params,
  Data,
  Err = Error,
  State = unknown,
  Extra = unknown,
  Failures = {},
  Name extends string = string,
  Keyed extends boolean = boolean,
> = Query<Params, Data, Err, State, Extra, Failures, Name, Keyed> &
  PageMembers<Params, Data, Err, State, Extra, Failures>;

/** What a paged query has beyond a plain one. */
export interface PageMembers<Params, Data, Err, State, Extra, Failures> extends NeedsState<State> {
  /**
   * Makes a thunk that loads an entry's next page, and resolves with the merged data. After the last page, it makes no
   * request.
   */
  readonly more: LoadCall<Params, Data, Err, State, Extra, Failures>;
  /** Reads from the root state whether an entry has a next page. */
  readonly hasMore: (state: object, ...params: ParamsArgs<Params>) => boolean;
}
