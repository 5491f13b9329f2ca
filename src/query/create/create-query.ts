import { checkOptions } from '../../checks/arguments.js';
import type { IfFaulty, UnlessFaulty } from '../../match/case-faults.js';
import type { Runnable } from '../../thunks/routine-types.js';
import { defineQuery } from '../definition/define-query.js';
import type {
  HasKey,
  NeedsARoutine,
  Query,
  QueryOptions,
  RoutineFault,
  WithKey,
  WithMembers,
} from '../definition/query-types.js';
import { assembleQuery } from './assemble-query.js';

/** This overload only gives a clear compiler error when `routine` is not a routine. */
export function createQuery<Members extends PropertyKey = string>(
  name: string,
  routine: WithMembers<NeedsARoutine, Members>,
  options?: QueryOptions<any, any>,
  ...none: IfFaulty<RoutineFault<Members>>
): Query<any, any>;
/**
 * Makes a cache of a routine's results, kept as plain state under `name`.
 * @example
 * const users = createQuery('users', fetchUser).staleOn(banUser.async.done, ({ params }) => params.id);
 * combineReducers({ users: users.reducer });
 */
// This overload types `slice` as a bare `Function`, so the compiler does not look at its parameter. That lets `slice`
// take the root state even though the type of the root state depends on this query.
export function createQuery<
  Name extends string,
  Params,
  Data,
  Err,
  State,
  Extra,
  Failures = {},
  Slice extends Function = never,
  Key = unknown,
  Members extends PropertyKey = string,
>(
  name: Name,
  routine: WithMembers<Runnable<Params, Data, Err, State, Extra, Failures>, Members>,
  options?: WithKey<QueryOptions<NoInfer<Params>, Slice>, Key>,
  ...none: UnlessFaulty<RoutineFault<Members>>
): Query<Params, Data, Err, State, Extra, Failures, Name, HasKey<Key>>;
/**
 * Makes a cache of a routine's results, kept as plain state under `name`. In this overload, a `slice` whose parameter
 * has no annotation gets the routine's state type.
 */
export function createQuery<
  Name extends string,
  Params,
  Data,
  Err,
  State,
  Extra,
  Failures = {},
  Key = unknown,
  Members extends PropertyKey = string,
  Options extends PropertyKey = string,
>(
  name: Name,
  routine: WithMembers<Runnable<Params, Data, Err, State, Extra, Failures>, Members>,
  options?: WithMembers<WithKey<QueryOptions<NoInfer<Params>, (state: State) => unknown>, Key>, Options>,
  ...none: UnlessFaulty<RoutineFault<Members> | Exclude<'slice', Options>>
): Query<Params, Data, Err, State, Extra, Failures, Name, HasKey<Key>>;
export function createQuery(name: string, routine: unknown, options: QueryOptions<unknown> = {}): unknown {
  checkOptions(options, 'createQuery', ['freshFor', 'keepFor', 'key', 'slice', 'keepSettled']);
  return assembleQuery(defineQuery('createQuery', { name, routine, options }), routine);
}
