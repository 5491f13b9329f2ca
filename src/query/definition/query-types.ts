import type { Certainty, Inferring } from '../../checks/generic.js';
import type { GivenCases } from '../../match/case-faults.js';
import type { StateReducer } from '../../match/matcher-types.js';
import type { ActionMatcher, PickedAction, PickedPayload } from '../../match/picker.js';
import type { StoreThunk } from '../../run/store-thunk.js';
import type { StateOf } from '../../state/failure-state.js';
import type { NeedsState, ParamsArgs, RoutineCall, ThunkOf } from '../../thunks/routine-types.js';
import type { InvalidateAction, RemoveAction } from '../state/actions.js';
import type { EntriesOf, IfNoParams, IfOptional, MatchingOf, QueryArgs } from './params-types.js';

/** The options of `createQuery`. */
export interface QueryOptions<Params, Slice = (state: never) => unknown> {
  /** For how many ms loaded data is fresh, so that a load uses it without a request. The default is 30 seconds. */
  readonly freshFor?: number | undefined;
  /**
   * For how many ms an unused entry is kept. After that, a later load of this query drops it. The default is 5 minutes.
   */
  readonly keepFor?: number | undefined;
  /**
   * Makes `useQuery`, `usePagedQuery` and `useQueries` give `'pending'` only until the entry first settles. During a
   * later request they give its last `'done'` or `'failed'` status and error, with its current data. So a reload does
   * not unmount what is shown only when `'done'`. The query's `select` still says `'pending'` during every request.
   */
  readonly keepSettled?: boolean | undefined;
  /**
   * Turns params into the plain data that identifies their entry. Use it if the params are not plain data, or hold
   * something that must stay out of the state, such as a token.
   */
  readonly key?: ((params: Params) => string | number | object) | undefined;
  /**
   * Finds the query's slice of the state, if its reducer is not mounted under its name.
   * @example slice: (state: RootState) => state.cache.users
   */
  readonly slice?: Slice | undefined;
}

/** The part of a Redux store that `watch` needs. */
export interface WatchedStore {
  readonly dispatch: (action: never) => unknown;
  readonly subscribe: (listener: () => void) => () => void;
}

/** The options of `watch`. */
export interface WatchOptions {
  /** Reloads the entry this many ms after each request has ended. 0 turns polling off. */
  readonly pollEvery?: number | undefined;
}

/** A query's slice of the state. Read it with the query's `select`. */
export interface QueryState {
  readonly table: object;
}

/** The options of `update`. */
export interface UpdateOptions {
  /**
   * Set this if the edit changes nothing when the data already contains the update: upserting a row by id, but not
   * appending it. A request in flight then continues, and the edit is also applied to its response.
   */
  readonly idempotent?: boolean | undefined;
}

/** `true` for options that are sure to have a `key`. */
export type HasKey<Key> = [Key] extends [Function] ? true : boolean;

/** Lets the compiler infer the `key` of some options. */
export type WithKey<Options, Key> = Options | Inferring<Key, { readonly key: Key }>;

/** Appears in the compiler error when a plain function, or anything else, is given in place of a routine. */
export interface NeedsARoutine {
  (...args: never): unknown;
  readonly 'a routine, from createAsync or bindThunkAction': never;
}

/** `NeedsARoutine`, or `never` if an argument with these property names is a routine. */
export type RoutineFault<Members> = 'action' | 'abort' | 'with' extends Members ? never : NeedsARoutine;

/** Lets the compiler infer the property names of an argument, as `Members`. */
export type WithMembers<Argument, Members extends PropertyKey> =
  Argument | Inferring<Members, GivenCases<Members>>;

/** Tells a query's `load` or `more` from any other function, and gives `useRoutine` its types. */
export interface NamesLoad<Params, Data, Err, Failures> {
  /** For the compiler only. It is optional so that a mock can stand for a `load`. */
  '~load'?(params: Params, data: Data, error: Err, failures: Failures): void;
}

/** A query's `load` or `more`. */
export interface LoadCall<Params, Data, Err, State, Extra, Failures>
  extends
    RoutineCall<Params, ThunkOf<Data, Err, State, Extra, Failures>>,
    NamesLoad<Params, Data, Err, Failures> {}

/** A cache of a routine's results, with an entry for each value of its params. */
export interface Query<
  Params,
  Data,
  Err = Error,
  State = unknown,
  Extra = unknown,
  Failures = {},
  Name extends string = string,
  Keyed extends boolean = boolean,
> extends NeedsState<State> {
  /** The query's name, under which Redux Toolkit's `combineSlices` mounts its reducer. */
  readonly reducerPath: Name;
  /** Holds the query's entries. Mount it under the query's name, or give the `slice` option. */
  readonly reducer: StateReducer<QueryState>;
  /**
   * Makes a thunk that resolves with an entry's data. It makes a request unless the entry is fresh, or a request is
   * already in flight.
   */
  readonly load: LoadCall<Params, Data, Err, State, Extra, Failures>;
  /**
   * Makes an action that marks an entry as stale, or the `matching` entries, or every entry if there is no argument.
   * Watched entries reload, and the others reload when they are next used.
   */
  readonly invalidate: (...args: [] | [params: Params | MatchingOf<Params, Keyed>]) => InvalidateAction;
  /**
   * Makes an action that deletes an entry, or the `matching` entries. It also aborts their requests and discards their
   * optimistic updates.
   */
  readonly remove: (
    ...args: IfOptional<
      Params,
      [params?: EntriesOf<Params, Keyed>],
      [params: Params | MatchingOf<Params, Keyed>]
    >
  ) => RemoveAction;
  /**
   * Makes a thunk that edits the data of an entry, or of the `matching` entries, as when a server pushes one changed
   * row. The edit gets the confirmed data, and pending optimistic updates are applied again on top. It must be pure,
   * since it may be called more than once.
   * @example chat.update(room, (rows) => merge.upsertById(rows, pushed), { idempotent: true })
   */
  readonly update: (
    ...args: IfNoParams<
      Params,
      [edit: (data: Data) => Data, options?: UpdateOptions],
      [params: Params | MatchingOf<Params, Keyed>, edit: (data: Data) => Data, options?: UpdateOptions]
    >
  ) => StoreThunk<void>;
  /**
   * Makes a thunk that replaces an entry's data with data that you already have, such as a server's push. A request in
   * flight is aborted.
   */
  readonly set: (...args: IfNoParams<Params, [data: Data], [params: Params, data: Data]>) => StoreThunk<void>;
  /** Reads an entry from the root state. It gives the same object until that entry changes. */
  readonly select: (state: object, ...params: ParamsArgs<Params>) => StateOf<Data, Err, Failures>;
  /**
   * Reads an entry's data without the optimistic updates that are still pending. For example, a queued write can use it
   * to find the id that the server gave to a new row.
   */
  readonly selectConfirmed: (state: object, ...params: ParamsArgs<Params>) => Data | undefined;
  /**
   * Reads the data, with optimistic updates, of every entry that has data, or of the `matching` entries, in no fixed
   * order. With no `matching`, it gives the same array until an entry changes.
   * @example feeds.selectAll(state).flatMap((feed) => feed.rows).find((row) => row.id === id)
   */
  readonly selectAll: (state: object, matching?: MatchingOf<Params, Keyed>) => readonly Data[];
  /** Loads an entry if need be, and again whenever it is invalidated. Returns a function that stops this. */
  readonly watch: (
    store: WatchedStore,
    ...args: QueryArgs<Params, WatchOptions, Record<'pollEvery', unknown>>
  ) => () => void;
  /**
   * Returns a copy of the query that is also invalidated by the actions that `matcher` picks. `entry` says which
   * entries an action makes stale; without it, they all become stale. Mount the reducer of the query that the last
   * `staleOn` returns, since the original query does not have the rule.
   * @example users.staleOn(banUser.async.done, ({ params }) => params.id)
   */
  readonly staleOn: <Picker extends ActionMatcher>(
    matcher: Picker,
    entry?: (payload: PickedPayload<Picker>, action: PickedAction<Picker>) => EntriesOf<Params, Keyed>,
  ) => this;
}

/**
 * A query, as the hooks and `optimistic` ask for it: just the members that carry its types. So a wrapper or a fake that
 * was typed by an earlier release fits, though it lacks the members that have been added since. While `Params` is a type
 * parameter it is a whole `Query`, so a wrapper that is typed as `typeof useQuery` can use every member of its argument.
 */
// `Query` itself is listed so that the compiler can match it by type arguments, not member by member.
export type QueryLike<Params, Data, Err, State, Extra, Failures, Keyed extends boolean = boolean> =
  | Query<Params, Data, Err, State, Extra, Failures, string, Keyed>
  | (Pick<Query<Params, Data, Err, State, Extra, Failures, string, Keyed>, '~state' | 'load' | 'invalidate'> &
      { sure: unknown; unsure: Query<Params, Data, Err, State, Extra, Failures, string, Keyed> }[Certainty<
        [Params] extends [unknown] ? true : unknown
      >]);
