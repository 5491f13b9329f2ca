import type { AsyncActionCreators } from 'typescript-fsa';
import type { HasDeadFailures } from '../actions/dead-failures.js';
import type { FailureSet, NamesFailures } from '../actions/failure-types.js';
import type { Named } from '../actions/named-routine.js';
import { failuresOf, rolesOf } from '../actions/roles.js';
import { checkFunction } from '../checks/arguments.js';
import type { Work } from '../run/records.js';
import type { DefaultRootState } from '../run/root-state.js';
import type { BoundRoutine, BoundRoutineWithDeadFailure } from './bound-routine.js';
import { partsOf } from './parts-of.js';
import { assemble } from './routine.js';
import type { Routine } from './routine-types.js';
import type { RoutineWorker } from './worker.js';

/**
 * Makes a routine from a worker and the action creators that typescript-fsa's `create.async(...)` returns.
 * @example bindThunkAction(create.async<number, User, Error>('FetchUser'), (id) => api.user(id))
 */
export function bindThunkAction<Params, Result, Err, State = DefaultRootState, Extra = unknown>(
  creators: AsyncActionCreators<Params, Result, Err>,
  worker: RoutineWorker<NoInfer<Params>, NoInfer<Result>, State, Extra>,
): Routine<Params, Result, Err, State, Extra>;
/** Gives a worker to a routine made without `withTypes`, and takes the types from the worker. */
export function bindThunkAction<
  Type extends string,
  Spellings,
  Params = void,
  Result = unknown,
  State = DefaultRootState,
  Extra = unknown,
  Names extends FailureSet<unknown> = FailureSet,
  Dead = unknown,
>(
  routine: Named<Type, unknown, unknown, Error, Spellings> &
    (NamesFailures<Names> | HasDeadFailures<Dead, Names>),
  worker: RoutineWorker<Params, Result, State, Extra>,
): unknown extends Dead
  ? BoundRoutine<Type, Params, Result, Error, Spellings, State, Extra, Params, Names['~shapes']>
  : BoundRoutineWithDeadFailure<
      Dead,
      Type,
      Params,
      Result,
      Error,
      Spellings,
      State,
      Extra,
      Params,
      Names['~shapes']
    >;
/**
 * Gives a worker to a routine with named stages.
 * @example bindThunkAction(createRoutine('USER').withTypes<number, User>(), (id) => api.user(id))
 */
export function bindThunkAction<
  Type extends string,
  Params,
  Result,
  Err,
  Spellings,
  State = DefaultRootState,
  Extra = unknown,
  Names extends FailureSet<unknown> = FailureSet,
  Dead = unknown,
>(
  routine: Named<Type, Params, Result, Err, Spellings> &
    (NamesFailures<Names> | HasDeadFailures<Dead, Names>),
  worker: RoutineWorker<NoInfer<Params>, NoInfer<Result>, State, Extra>,
): unknown extends Dead
  ? BoundRoutine<Type, Params, Result, Err, Spellings, State, Extra, Params, Names['~shapes']>
  : BoundRoutineWithDeadFailure<
      Dead,
      Type,
      Params,
      Result,
      Err,
      Spellings,
      State,
      Extra,
      Params,
      Names['~shapes']
    >;
export function bindThunkAction(creators: unknown, worker: unknown): unknown {
  const roles = rolesOf(creators, 'bindThunkAction');
  checkFunction(worker, `bindThunkAction ${roles.type} worker`);
  return assemble({ ...partsOf(roles, worker as Work), failures: failuresOf(creators) });
}
