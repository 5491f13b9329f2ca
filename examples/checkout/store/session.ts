// A slice written with typescript-fsa-reducers.
import { reducerWithInitialState } from 'typescript-fsa-reducers';
import { login, logout } from './actions.js';

export interface SessionState {
  user: string | null;
  problem: string | null;
}

const anonymous: SessionState = { user: null, problem: null };

export const session = reducerWithInitialState(anonymous)
  // `.case` takes one stage at a time, and does not notice if one is left out.
  .case(login.async.started, () => anonymous)
  .case(login.async.done, (state, { result }) => ({ ...state, user: result.name }))
  .case(login.async.failed, (state, { error }) => ({ ...state, problem: error.message }))
  // `switch.cases` adds all the stages of a routine, and does not compile if one is left out.
  .withHandling(
    logout.switch.cases({
      started: (state) => ({ ...state, problem: null }),
      done: anonymous,
      failed: (state, { error }) => ({ ...state, problem: error.message }),
    }),
  )
  .build();
