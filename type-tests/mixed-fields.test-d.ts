// `fieldsReducer` with both field names and reducers, and no `initial`.
import { expectError, expectType } from 'tsd';
import { fieldsReducer } from 'typescript-fsa-routines';
import { fetchUser } from './fixtures.js';

const action = { type: 'any' };

const byPrefix = fieldsReducer('X', {
  loading: 'isLoading',
  error: (state, { payload }) => ({ ...state, problem: payload }),
})(undefined, action);
expectType<boolean>(byPrefix.isLoading);
expectType<unknown>(byPrefix['problem']);

fieldsReducer(fetchUser, {
  loading: (state) => ({ ...state, step: 1 }),
  success: 'user',
  error: (state, { payload }) => ({ ...state, problem: payload.error }),
});
fieldsReducer('X', { success: (state, { payload }) => ({ ...state, rows: payload }), error: 'problem' });

interface Own {
  busy: boolean;
  failures?: number;
}
const annotated = fieldsReducer('X', {
  loading: 'busy',
  error: (state: Own) => ({ ...state, failures: (state.failures ?? 0) + 1 }),
});
expectType<Own>(annotated(undefined, action));

expectError(fieldsReducer('X', { loading: 'busy', error: () => 7 }));
expectError(fieldsReducer<Own>('X', { loading: 'bussy', error: (state: Own) => state }));
