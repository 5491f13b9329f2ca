import type { WhileGeneric } from '../../checks/generic.js';
import type { NeedsState, ParamsArgs } from '../../thunks/routine-types.js';
import type { LoadCall, Query, QueryOptions, RoutineFault } from './query-types.js';

/** The params of a paged query's entry: those of its routine, less the cursor. With no others, there are none. */
export type EntryParams<PageParams> = [Exclude<keyof NonNullable<PageParams>, 'cursor'>] extends [never]
  ? void
  : PageParams extends object
    ? { [Field in keyof PageParams as Exclude<Field, 'cursor'>]: PageParams[Field] }
    : PageParams;

/** The cursor among a routine's params. */
export type CursorOf<PageParams> = WhileGeneric<
  PageParams extends { readonly cursor?: infer Cursor } ? Cursor : never,
  unknown
>;

/** What an error shows for a routine that cannot be asked for its first page, or for a later one. */
export interface NeedsAnOptionalCursor {
  readonly 'an optional cursor among the params': never;
}

/** The fault of an argument with these members and params, if it cannot load pages. */
export type PagedRoutineFault<Members, PageParams> = [RoutineFault<Members>] extends [never]
  ? CursorFault<Exclude<PageParams, undefined>>
  : RoutineFault<Members>;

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
  /** Gives the data so far with one more page in it. The `merge` functions fit it. */
  readonly merge: NoInfer<(data: Page, done: { params: NonNullable<PageParams>; result: Page }) => Page>;
  /**
   * Ends a reload once it is true. It is asked after each page, with the pages reloaded so far and the confirmed data on
   * show. Without it, a reload reads as many pages as are shown.
   * @example reloadUntil: () => true // Reload the first page alone.
   */
  readonly reloadUntil?: NoInfer<(reloaded: Page, shown: Page) => boolean> | undefined;
}

/** A query whose entries grow page by page. Its data has the type of one page. */
// An intersection, so that the compiler takes it for a `Query` by its type arguments.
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
  /** A thunk whose run gives an entry's data with one more page. Past the last, it makes no request. */
  readonly more: LoadCall<Params, Data, Err, State, Extra, Failures>;
  /** Reads from the root state whether an entry has a next page. */
  readonly hasMore: (state: object, ...params: ParamsArgs<Params>) => boolean;
}
