/** The moment of a run at which a stage is dispatched. */
export type StageRole = 'triggered' | 'started' | 'done' | 'failed' | 'settled';

/** How a convention defines one stage: its action type, when it is dispatched, and where its payload goes. */
export interface StageSpelling {
  /**
   * Appended to the routine's type to make the action type: `'/SUCCESS'` gives `USER/SUCCESS`. The `done` and `failed`
   * stages may have the same suffix. The action's `error` field then tells them apart.
   */
  readonly suffix: string;
  /** When a run dispatches this stage. A run never dispatches a stage that has no role: you do that yourself. */
  readonly role?: StageRole;
  /** The field of the action that holds the payload. The default is `payload`. */
  readonly field?: string;
}

/** The stages of a routine, by name. Exactly one stage must have each of the roles `started`, `done` and `failed`. */
export type Convention = Readonly<Record<string, StageSpelling>>;

/**
 * The built-in conventions for `createRoutine`.
 * @example createRoutine('USER', conventions.sagaRoutines)
 */
export const conventions = {
  /** The default. */
  standard: {
    TRIGGER: { role: 'triggered', suffix: '/TRIGGER' },
    REQUEST: { role: 'started', suffix: '/REQUEST' },
    SUCCESS: { role: 'done', suffix: '/SUCCESS' },
    FAILURE: { role: 'failed', suffix: '/FAILURE' },
  },
  /** As in redux-saga-routines and redux-entity-store. */
  sagaRoutines: {
    TRIGGER: { role: 'triggered', suffix: '/TRIGGER' },
    REQUEST: { role: 'started', suffix: '/REQUEST' },
    SUCCESS: { role: 'done', suffix: '/SUCCESS' },
    FAILURE: { role: 'failed', suffix: '/FAILURE' },
    FULFILL: { role: 'settled', suffix: '/FULFILL' },
  },
  /** As in redux-thunk-routine. */
  thunkRoutine: {
    REQUEST: { role: 'started', suffix: '/REQUEST' },
    SUCCESS: { role: 'done', suffix: '/SUCCESS' },
    FAILURE: { role: 'failed', suffix: '/FAILURE' },
  },
  /** As in create-routines. */
  createRoutines: {
    TRIGGER: { role: 'triggered', suffix: '/TRIGGER' },
    REQUEST: { role: 'started', suffix: '/REQUEST' },
    SUCCESS: { role: 'done', suffix: '/SUCCESS' },
    FAIL: { role: 'failed', suffix: '/FAIL' },
  },
  /** As in redux-promise-middleware. */
  promise: {
    PENDING: { role: 'started', suffix: '_PENDING' },
    FULFILLED: { role: 'done', suffix: '_FULFILLED' },
    REJECTED: { role: 'failed', suffix: '_REJECTED' },
  },
  /** As in redux-request-status. */
  requestStatus: {
    REQUEST: { role: 'started', suffix: ' [REQUEST]' },
    SUCCESS: { role: 'done', suffix: ' [SUCCESS]', field: 'data' },
    ERROR: { role: 'failed', suffix: ' [ERROR]', field: 'error' },
  },
  /** As in redux-thunk-lifecycle. */
  lifecycle: {
    REQUEST: { role: 'started', suffix: '_REQUEST' },
    SUCCESS: { role: 'done', suffix: '_SUCCESS' },
    FAILURE: { role: 'failed', suffix: '_FAILURE' },
  },
} as const;
