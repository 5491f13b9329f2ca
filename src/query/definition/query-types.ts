import type { Inferring } from '../../checks/generic.js';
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
  /** For how many ms an answer is given again with no request. The default is 30 seconds. */
  readonly freshFor?: number | undefined;
  /** After how many ms a later load drops an entry that nobody has used. The default is 5 minutes. */
  readonly keepFor?: number | undefined;
  /** Gives plain data that stands for params which are not plain data, or must stay out of the state. */
  readonly key?: ((params: Params) => string | number | object) | undefined;
  /**
   * Finds the query's slice of the state, if its reducer is not mounted under its name.
   * @example slice: (state: RootState) => state.cache.users
   */
  readonly slice?: Slice | undefined;
}

/** What a watcher needs of a store. */
export interface WatchedStore {
  readonly dispatch: (action: never) => unknown;
  readonly subscribe: (listener: () => void) => () => void;
}

/** The options of `watch`. */
export interface WatchOptions {
  /** Loads the entry again this many ms after each request has ended. With 0 it does not. */
  readonly pollEvery?: number | undefined;
}

/** A query's slice of the state. Read it with the query's `select`. */
export interface QueryState {
  readonly table: object;
}

/** The options of `update`. */
export interface UpdateOptions {
  /** Says that the edit leaves data that holds the push as it is. A request in flight then goes on, and is edited too. */
  readonly idempotent?: boolean | undefined;
}

/** `true` for options that are sure to have a `key`. */
export type HasKey<Key> = [Key] extends [Function] ? true : boolean;

/** Lets the compiler infer the `key` of some options. */
export type WithKey<Options, Key> = Options | Inferring<Key, { readonly key: Key }>;

/** What an error shows for a plain function, or anything else, in place of a routine. */
export interface NeedsARoutine {
  (...args: never): unknown;
  readonly 'a routine, from createAsync or bindThunkAction': never;
}

/** The fault of an argument with these members, if it is no routine. */
export type RoutineFault<Members> = 'action' | 'abort' | 'with' extends Members ? never : NeedsARoutine;

/** Lets the compiler infer the members of an argument. */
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
  /** Its name, under which `combineSlices` mounts it. */
  readonly reducerPath: Name;
  readonly reducer: StateReducer<QueryState>;
  /** A thunk whose run gives an entry's data. It makes a request unless the entry is fresh or has one. */
  readonly load: LoadCall<Params, Data, Err, State, Extra, Failures>;
  /** An action that puts an entry out of date, or the `matching` ones or, given no argument, every entry. */
  readonly invalidate: (...args: [] | [params: Params | MatchingOf<Params, Keyed>]) => InvalidateAction;
  /** An action that drops an entry, or the `matching` ones, with its request and its pending changes. */
  readonly remove: (
    ...args: IfOptional<
      Params,
      [params?: EntriesOf<Params, Keyed>],
      [params: Params | MatchingOf<Params, Keyed>]
    >
  ) => RemoveAction;
  /**
   * A thunk that edits the confirmed data of an entry, or of the `matching` ones, for a push of part of it.
   * @example chat.update(room, (rows) => merge.upsertById(rows, pushed), { idempotent: true })
   */
  readonly update: (
    ...args: IfNoParams<
      Params,
      [edit: (data: Data) => Data, options?: UpdateOptions],
      [params: Params | MatchingOf<Params, Keyed>, edit: (data: Data) => Data, options?: UpdateOptions]
    >
  ) => StoreThunk<void>;
  /** A thunk that gives an entry data from elsewhere, such as a server's push, in place of any request. */
  readonly set: (...args: IfNoParams<Params, [data: Data], [params: Params, data: Data]>) => StoreThunk<void>;
  /** Reads an entry from the root state. It gives the same object until that entry changes. */
  readonly select: (state: object, ...params: ParamsArgs<Params>) => StateOf<Data, Err, Failures>;
  /** Reads an entry's data without the pending changes, as a queued write does to find its row's id. */
  readonly selectConfirmed: (state: object, ...params: ParamsArgs<Params>) => Data | undefined;
  /**
   * Reads the data on show of every entry that has any, or of the `matching` ones, in no fixed order. With no
   * `matching`, it gives the same list until an entry changes.
   * @example feeds.selectAll(state).flatMap((feed) => feed.rows).find((row) => row.id === id)
   */
  readonly selectAll: (state: object, matching?: MatchingOf<Params, Keyed>) => readonly Data[];
  /** Loads an entry if need be, and again whenever it is invalidated. Returns a function that stops this. */
  readonly watch: (
    store: WatchedStore,
    ...args: QueryArgs<Params, WatchOptions, Record<'pollEvery', unknown>>
  ) => () => void;
  /**
   * Returns a query that these actions invalidate: the entries that `entry` gives, or else every entry.
   * Mount the reducer of the query that the last `staleOn` returns.
   * @example users.staleOn(banUser.async.done, ({ params }) => params.id)
   */
  readonly staleOn: <Picker extends ActionMatcher>(
    matcher: Picker,
    entry?: (payload: PickedPayload<Picker>, action: PickedAction<Picker>) => EntriesOf<Params, Keyed>,
  ) => this;
}
