const ALWAYS_TIED: unique symbol = Symbol.for('typescript-fsa-routines/1/thunk');

/**
 * Marks a thunk that must be given the `dispatch` of the worker that dispatches it, even under
 * `detachThunks`. Through that `dispatch` the thunk is "tied" to the worker's attempt: it stops when the
 * attempt stops.
 */
export function alwaysTied<Thunk>(thunk: Thunk): Thunk {
  (thunk as { [ALWAYS_TIED]?: true })[ALWAYS_TIED] = true;
  return thunk;
}

/** Whether `alwaysTied` has marked this thunk. */
export const isAlwaysTied = (thunk: object): boolean => ALWAYS_TIED in thunk;
