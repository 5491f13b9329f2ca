import type { ActionCreatorFactory, AsyncActionCreators, Meta } from 'typescript-fsa';
import type { StillDead } from '../actions/dead-failures.js';
import type { AddSharedFailures, FailurePatterns, NoneOf, ReservedName } from '../actions/failure-types.js';
import { addFailures, checkFailures, type LooseFailures } from '../actions/failures.js';
import type { DeadNames } from '../actions/reachable.js';
import type { LooseStages } from '../actions/stages.js';
import { check, checkFunction } from '../checks/arguments.js';
import type { ComparedByMembers, Refuse } from '../checks/generic.js';
import type { Policy } from '../policies/policy.js';
import { advance } from '../run/advance.js';
import { fail } from '../run/end.js';
import type { LoosePolicy, Work } from '../run/records.js';
import type { DefaultRootState } from '../run/root-state.js';
import type { OutcomeForEffects } from './failure-outcome.js';
import { fsaParts } from './fsa-parts.js';
import { addedAfter, checkPolicies, mergePolicies } from './merge-policies.js';
import { assemble, type RoutineParts } from './routine.js';
import type { Routine, RoutineWithDeadFailure } from './routine-types.js';
import type { RoutineWorker } from './worker.js';

/** Turns a worker into a routine. `asyncFactory` makes it. */
export interface CreateAsync<State, Extra = unknown, DefaultErr = Error, Failures = {}> {
  /** For the compiler only. It lets a factory fit a type with a wider error. */
  readonly '~widens'?: ComparedByMembers<DefaultErr>;
  /**
   * Makes a routine: a thunk creator that dispatches `started`, calls the worker, and dispatches `done` or `failed`.
   * @param type The start of the type of each action: `'Login'` gives `Login_STARTED`, after the factory's prefix.
   * @param worker Does the work. It is given the params, `dispatch`, `getState`, the extra argument and its run.
   * @param commonMeta The `meta` of every action, or the result of `create.async(...)` to dispatch instead.
   * @example const login = createAsync('Login', (name: string) => api.login(name));
   */
  <Params = void, Result = unknown, Err = DefaultErr>(
    type: string,
    worker: RoutineWorker<Params, Result, State, Extra>,
    commonMeta?: Meta | AsyncActionCreators<Params, NoInfer<Result>, Err>,
  ): Routine<Params, Result, Err, State, Extra, Params, Failures>;
  /** Returns a factory with default policies. A routine's own policy replaces a default of the same kind. */
  readonly with: (
    ...policies: Policy<
      unknown,
      State,
      unknown,
      DefaultErr,
      Extra,
      OutcomeForEffects<unknown, DefaultErr, Failures>
    >[]
  ) => CreateAsync<State, Extra, DefaultErr, Failures>;
  /** Returns a factory whose routines map what their workers throw. A routine's own `mapError` replaces it. */
  readonly mapError: <Mapped, Found = DeadNames<Mapped, Failures>, Dead extends Refuse<Found> = unknown>(
    map: (thrown: unknown) => Mapped,
  ) => unknown extends Dead
    ? CreateAsync<State, Extra, Mapped, Failures>
    : FactoryWithDeadFailure<Dead, State, Extra, Mapped, Failures>;
  /**
   * Returns a factory whose routines have these named failures. A routine's own named failures are tried
   * first.
   */
  readonly failures: <
    const Patterns extends FailurePatterns<DefaultErr>,
    Found = DeadNames<DefaultErr, Patterns>,
    Dead extends Refuse<Found> = unknown,
  >(
    patterns: Patterns & NoInfer<NoneOf<ReservedName>>,
  ) => unknown extends Dead
    ? CreateAsync<State, Extra, DefaultErr, AddSharedFailures<Failures, Patterns>>
    : FactoryWithDeadFailure<Dead, State, Extra, DefaultErr, AddSharedFailures<Failures, Patterns>>;
}

/**
 * A factory that has named failures whose patterns can never match its error type. Correct the patterns, or
 * add a `mapError`, to the factory or to its routines, that gives errors which they can match.
 */
export interface FactoryWithDeadFailure<Dead, State, Extra, DefaultErr, Failures> extends Pick<
  CreateAsync<State, Extra, DefaultErr, Failures>,
  'mapError'
> {
  /** Makes a routine. It cannot run until a `mapError` gives it an error that its named failures can match. */
  <Params = void, Result = unknown, Err = DefaultErr>(
    type: string,
    worker: RoutineWorker<Params, Result, State, Extra>,
    commonMeta?: Meta | AsyncActionCreators<Params, NoInfer<Result>, Err>,
  ): RoutineWithDeadFailure<Dead, Params, Result, Err, State, Extra, Params, Failures>;
  /** Returns a factory with default policies. A routine's own policy replaces a default of the same kind. */
  readonly with: (...policies: Parameters<CreateAsync<State, Extra, DefaultErr, Failures>['with']>) => this;
  /** Returns a factory whose routines also have these named failures. */
  readonly failures: <const Patterns extends FailurePatterns<DefaultErr>>(
    patterns: Patterns & NoInfer<NoneOf<ReservedName>>,
  ) => FactoryWithDeadFailure<
    StillDead<Dead, DefaultErr, Patterns>,
    State,
    Extra,
    DefaultErr,
    AddSharedFailures<Failures, Patterns>
  >;
}

/**
 * Makes `createAsync` for a store's state and extra argument.
 * @param create The result of typescript-fsa's `actionCreatorFactory(prefix)`.
 * @param beforeStart Its promise is awaited before each `started`.
 * @example
 * const createAsync = asyncFactory<State>(actionCreatorFactory('app'));
 * const fetchUser = createAsync('FetchUser', (id: number) => api.user(id));
 */
export function asyncFactory<State = DefaultRootState, Extra = unknown>(
  create: ActionCreatorFactory,
  beforeStart?: () => PromiseLike<unknown>,
): CreateAsync<State, Extra>;
export function asyncFactory(create: ActionCreatorFactory, beforeStart?: () => unknown): unknown {
  checkFactory(create);
  if (beforeStart !== undefined) checkFunction(beforeStart, 'asyncFactory beforeStart');
  return factory(create, { last: beforeStart && waitFor(beforeStart) });
}

function checkFactory(create: ActionCreatorFactory): void {
  // The default export of typescript-fsa-redux-thunk 2.0 was `bindThunkAction`, which takes creators.
  const expected = (create as Partial<LooseStages> | undefined)?.done
    ? 'a factory (for creators, import { bindThunkAction })'
    : 'the result of actionCreatorFactory()';
  check(typeof create?.async === 'function', 'asyncFactory', expected, create);
}

function factory(
  create: ActionCreatorFactory,
  shared: Pick<RoutineParts, 'defaults' | 'defaultFailures' | 'last' | 'mapError'>,
): unknown {
  function createAsync(type: string, worker: Work, commonMeta?: Meta): unknown {
    check(type && typeof type === 'string', 'createAsync', 'a type string', type);
    checkFunction(worker, `createAsync ${type} worker`);
    const given = commonMeta as Partial<LooseStages> | null | undefined;
    const async = given?.started?.type && given.done?.type ? given : create.async(type, commonMeta);
    return assemble({ ...fsaParts(async as unknown as LooseStages, worker), ...shared });
  }
  return Object.assign(createAsync, {
    with(...policies: LoosePolicy[]) {
      checkPolicies(policies);
      return factory(create, {
        ...shared,
        defaults: mergePolicies(shared.defaults, addedAfter(shared, policies)),
      });
    },
    failures: (added: LooseFailures) => {
      checkFailures(added, shared.defaultFailures);
      return factory(create, { ...shared, defaultFailures: addFailures(shared.defaultFailures, added) });
    },
    mapError(mapError: RoutineParts['mapError']) {
      checkFunction(mapError, 'mapError');
      return factory(create, { ...shared, mapError });
    },
  });
}

const waitFor = (beforeStart: () => unknown): LoosePolicy => ({
  kind: 'beforeStart',
  gate(run) {
    Promise.resolve(beforeStart()).then(
      () => advance(run),
      (thrown: unknown) => fail(run, thrown),
    );
    return false;
  },
});
