import { createRing } from '../values/ring.js';
import { perHolder } from '../values/shared.js';
import { attemptOf } from './attempt.js';
import type { StoreRuns } from './records.js';

const RUNS: unique symbol = Symbol.for('typescript-fsa-routines/1/runs');

type RunsHolder = { [RUNS]?: StoreRuns } | undefined;

/**
 * Finds the record of a store's live runs, and makes it on first use. The record is kept as a property of
 * both `dispatch` and `getState`, which every thunk and middleware is given. So it is garbage collected with
 * the store, and is found even if a thunk wraps one of the two functions. The key comes from `Symbol.for`, so
 * an app that loads both the ESM and the CJS build still has one record for each store.
 */
export function runsOf(dispatch: object, getState: object | undefined): StoreRuns {
  const attempt = attemptOf(dispatch);
  if (attempt) return attempt.run.store;
  const store = (dispatch as RunsHolder)![RUNS] ?? (getState as RunsHolder)?.[RUNS] ?? createRing();
  attachRuns(dispatch, store);
  attachRuns(getState, store);
  return store;
}

/**
 * Keeps the record on a function, if it can: a unit test may call a thunk with a frozen mock, or with no
 * `getState`.
 */
const attachRuns = (holder: RunsHolder, store: StoreRuns): unknown =>
  holder && (holder[RUNS] ?? Reflect.set(holder, RUNS, store));

/** Makes a getter for a value that each store has one of. */
export const perStore: <Value>(name: string, create: () => Value) => (store: StoreRuns) => Value = perHolder;

/** Calls `act`. Any run that would start or pass a gate meanwhile is aborted instead. */
export function whileClosed(store: StoreRuns, act: () => void): void {
  const { closed } = store;
  store.closed = true;
  try {
    act();
  } finally {
    store.closed = closed;
  }
}
