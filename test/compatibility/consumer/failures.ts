import { P } from 'ts-pattern';
import {
  asyncReducer,
  bindThunkAction,
  createRoutine,
  matchOutcome,
  matchState,
} from 'typescript-fsa-routines';
import { createAsync, store } from './app.js';
import { loadBook } from './named-routines.js';
import { buy } from './thunks.js';

export const order = buy.failures({ declined: { status: 402 }, broken: { status: P.number.gte(500) } });
export const findBook = loadBook.failures({ missing: { status: P.union(404, 410) } });
export const wary = createAsync.failures({ offline: P.instanceOf(TypeError) });
export const waryPing = wary('WaryPing', () => true);
export const { stages, switch: matcher, failures } = order;
export const { declined } = stages;
export const { mapError } = order;

// No error matches these until a `mapError` follows, and their types can be named meanwhile.
const odd = { odd: { message: 404 } };
export const oddFactory = createAsync.failures(odd);
export const oddRoutine = oddFactory('Odd', () => true);
export const oddNamed = createRoutine('ODD').failures(odd);
export const oddBound = bindThunkAction(oddNamed, () => true);
export const revived = oddBound.mapError(() => ({ message: 404 }))();

export const thunk = order({ id: 1, card: 'visa' });
export const run = store.dispatch(thunk);
export const outcome = run.outcome();
export const verdict = outcome.then((ending) =>
  matchOutcome(ending, {
    done: ({ result }) => result,
    declined: (failed) => failed,
    broken: ({ error }) => error,
    failed: null,
    aborted: ({ reason }) => reason,
  }),
);

export const reducer = asyncReducer(findBook);
export const state = reducer(undefined, { type: 'any' });
export const ifMissing = matchState(state, {
  idle: null,
  pending: null,
  done: null,
  missing: (failed) => failed,
  failed: null,
});
