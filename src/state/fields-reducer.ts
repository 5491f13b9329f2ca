import { checkType, namedRoles } from '../actions/create-routine.js';
import type { FailureSet, NamesFailures } from '../actions/failure-types.js';
import { hasFailures } from '../actions/roles.js';
import type { Lifecycle } from '../actions/stages.js';
import type { Step } from '../actions/step.js';
import { check } from '../checks/arguments.js';
import { demandSync } from '../checks/demand.js';
import type { LooseAction } from '../match/action-pattern.js';
import type { StateReducer } from '../match/matcher-types.js';
import { hasField, ownField } from '../values/own-field.js';
import type {
  FieldNames,
  FieldsOptions,
  FieldsState,
  MixedFieldsOptions,
  OpenFields,
  OwnFieldsOptions,
  WithFailureField,
} from './fields-options.js';
import { storable } from './fold.js';
import { RESET_ALL, type LifecycleOrType } from './reset.js';
import { track } from './tracking.js';

type Fields = Readonly<Record<string, unknown>>;
type Target = string | ((state: Fields, action: LooseAction) => Fields);

interface LooseOptions extends FieldsOptions<unknown, unknown, unknown, unknown> {
  readonly initial?: Fields;
  readonly loading?: Target;
  readonly success?: Target;
  readonly error?: Target;
}

const PLACE = 'fieldsReducer';

/**
 * Makes a reducer of `{ loading, error, data }`, under those names or your own. Given a type prefix, it
 * follows `_PENDING`, `_FULFILLED` and `_REJECTED`.
 * @example fieldsReducer(fetchUser, { loading: 'busy', success: 'user' })
 */
export function fieldsReducer<
  Params = unknown,
  Result = unknown,
  Err = unknown,
  Data = Result,
  Stored = Err,
  Loading extends string = 'loading',
  Success extends string = 'data',
  Failure extends string = 'error',
  Names extends FailureSet<unknown> = FailureSet,
>(
  routine: (Lifecycle<Params, Result, Err> & NamesFailures<Names>) | string,
  options?: FieldsOptions<Result, Err, Data, Stored> & FieldNames<Loading, Success, Failure>,
): StateReducer<
  WithFailureField<
    FieldsState<NoInfer<Data>, NoInfer<Stored>, NoInfer<Loading>, NoInfer<Success>, NoInfer<Failure>>,
    keyof Names['~shapes']
  >
>;
/**
 * Makes a reducer that tracks a routine in a state of your own. Each of `loading`, `success` and `error` is either the
 * name of a field to write or a reducer to call.
 * @example fieldsReducer(fetchUser, { initial, success: (state, action) => ({ ...state, user: action.payload }) })
 */
export function fieldsReducer<State extends object, Routine extends LifecycleOrType = LifecycleOrType>(
  routine: Routine,
  options: OwnFieldsOptions<State, Routine>,
): StateReducer<State>;
/**
 * Makes a reducer from both field names and reducers. To give the state's other fields their types, annotate a
 * reducer's `state`, or add `initial`.
 * @example fieldsReducer('USER', { loading: 'busy', error: (state, action) => ({ ...state, problem: action.payload }) })
 */
export function fieldsReducer<
  Routine extends LifecycleOrType,
  Loading extends string = never,
  State extends object = OpenFields<Loading>,
>(routine: Routine, options: MixedFieldsOptions<State, Routine, Loading>): StateReducer<State>;
export function fieldsReducer(routine: unknown, given: object = {}): unknown {
  check(given && typeof given === 'object', PLACE, 'an options object', given);
  const options: LooseOptions = given;
  const { read } = track(typeof routine === 'string' ? byPrefix(routine, options) : routine, options, PLACE);
  const { loading = 'loading', success = 'data', error = 'error', transform, transformError } = options;
  for (const [name, target] of Object.entries({ loading, success, error })) {
    check(
      ['string', 'function'].includes(typeof target),
      PLACE,
      `${name} to be a field name or a reducer`,
      target,
    );
  }
  for (const [name, map] of Object.entries({ transform, transformError })) {
    check(map === undefined || typeof map === 'function', PLACE, `${name} to be a function`, map);
  }

  const { initial = write(write({}, loading, false), error, null) } = options;
  check(initial && typeof initial === 'object', PLACE, 'initial to be an object', initial);
  // Clearing the error restores its initial value, since a field that starts as '' or undefined may not be typed to
  // hold null.
  const noError = typeof error === 'string' && hasField(initial, error) ? initial[error] : null;

  const targets = [loading, success, error];
  const areFields = targets.every((target) => typeof target === 'string');
  // The failure's name is stored only in the default state. A user's own state has no field for the name, and may
  // already use `failure` for something else.
  const keepsFailure = areFields && !options.initial && !targets.includes('failure') && hasFailures(routine);
  const withFailure = (state: Fields, name?: string): Fields =>
    keepsFailure ? write(state, 'failure', name) : state;

  function apply(state: Fields, step: Step, action: LooseAction): Fields {
    const stopped = write(state, loading, false);
    switch (step.kind) {
      case 'started':
        return typeof loading === 'string'
          ? write(write(state, loading, true), error, noError)
          : loading(state, action);
      case 'done':
        if (typeof success !== 'string') return success(write(stopped, error, noError), action);
        return write(write(stopped, error, noError), success, mapped(step, transform));
      case 'failed':
        if (typeof error !== 'string') return error(stopped, action);
        return write(stopped, error, storable(mapped(step, transformError)));
      default:
        // The run was aborted. If `loading` is the user's reducer, there is no field here to set to false, so the
        // user's `error` reducer is called to do that.
        return typeof loading !== 'string' && typeof error !== 'string' ? error(state, action) : stopped;
    }
  }

  function clear(state: Fields): Fields {
    const restore = (next: Fields, target: Target): Fields =>
      write(next, target, ownField(initial, target as string));
    return areFields ? targets.reduce(restore, withFailure(state)) : initial;
  }

  return (state: Fields = initial, action: LooseAction): Fields =>
    options.initial && action.type === RESET_ALL
      ? initial
      : read(action).reduce((next, event) => {
          if (event.kind !== 'reset')
            return apply(event.kind === 'aborted' ? next : withFailure(next, event.failure), event, action);
          return event.key === undefined ? clear(next) : next;
        }, state);
}

const mapped = ({ value }: Step, map: ((value: unknown) => unknown) | undefined): unknown =>
  map ? demandSync(map(value), `${PLACE} transform`) : value;

/** Sets a field, or removes it for `undefined`. A target that is a reducer has no field to set. */
function write(state: Fields, target: Target, value: unknown): Fields {
  if (typeof target !== 'string' || Object.is(ownField(state, target), value)) return state;
  const copy = { ...state, [target]: value };
  if (value === undefined) delete copy[target];
  return copy;
}

function byPrefix(prefix: string, { suffixes }: LooseOptions): unknown {
  const { loading = '_PENDING', success = '_FULFILLED', error = '_REJECTED' } = suffixes ?? {};
  checkType(prefix, PLACE);
  for (const [name, suffix] of Object.entries({ loading, success, error })) {
    check(typeof suffix === 'string', PLACE, `suffixes.${name} to be a string`, suffix);
  }
  check(
    loading !== success && loading !== error,
    PLACE,
    'suffixes.loading to differ from the others',
    loading,
  );
  return namedRoles(prefix, {
    PENDING: { role: 'started', suffix: loading },
    FULFILLED: { role: 'done', suffix: success },
    REJECTED: { role: 'failed', suffix: error },
  });
}
