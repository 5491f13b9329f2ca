import type { RoutineCall } from '../thunks/routine-types.js';

/** The fields of an object, each of which may also be `undefined`. */
export type OrUndefined<Fields> = { [Name in keyof Fields]: Fields[Name] | undefined };

/**
 * Optional fields that are read as if they were always there. A modifier cannot say that, but the compiler infers it:
 * undoing `OrUndefined` takes `undefined` out of each field's type, and leaves the field optional.
 */
export type ReadAsPresent<Optional> = Optional extends OrUndefined<infer Fields> ? Fields : never;

/**
 * The properties of the `start` function. They are optional so that a plain function, such as a mock, fits the type.
 */
export interface StartMembers {
  /**
   * Resets the hook's state to `'idle'`. Live runs continue, but no longer affect the state. The function is stable
   * across renders, and can be passed straight to `onClick`.
   */
  readonly reset?: () => void;
}

/** The function that `useRoutine` returns for starting a run. */
export interface Start<Params, Return> extends RoutineCall<Params, Return>, ReadAsPresent<StartMembers> {}
