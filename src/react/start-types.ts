import type { RoutineCall } from '../thunks/routine-types.js';

/** The fields of an object, each of which may also be `undefined`. */
export type OrUndefined<Fields> = { [Name in keyof Fields]: Fields[Name] | undefined };

/**
 * Optional fields that are read as if they were always there. A modifier cannot say that, but the compiler infers it:
 * undoing `OrUndefined` takes `undefined` out of each field's type, and leaves the field optional.
 */
export type ReadAsPresent<Optional> = Optional extends OrUndefined<infer Fields> ? Fields : never;

/** What `start` has beside being a function. It is optional so that a plain function, such as a mock, is a `start` too. */
export interface StartMembers {
  /** Makes the hook `'idle'`. Its live runs go on, and no longer show. It never changes, and may be an `onClick`. */
  readonly reset?: () => void;
}

/** The `start` of `useRoutine`. */
export interface Start<Params, Return> extends RoutineCall<Params, Return>, ReadAsPresent<StartMembers> {}
