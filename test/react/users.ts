// A store with one query, and the components that read it.
import { createElement } from 'react';
import { combineReducers } from 'redux';
import { actionCreatorFactory, asyncFactory } from 'typescript-fsa-routines';
import { createQuery } from 'typescript-fsa-routines/query';
import { useQuery, useSuspenseQuery } from 'typescript-fsa-routines/react';
import { createApp, manualWorker, never } from '../support/app.js';
import { step } from './dom.js';

/** A request past this many gets no answer, so that a loop is a failure and no frozen test. */
const MOST_ANSWERS = 300;

/**
 * The test settles each request by hand, unless `reply` does.
 * The rest of the options are those of `createQuery`.
 */
export function setUpUsers({ policies = [], failures = {}, reply, state, staleOn, ...options }: any = {}) {
  const worker = manualWorker();
  const { calls } = worker;
  const createAsync = asyncFactory(actionCreatorFactory());
  const routine = createAsync('User', (params: any, dispatch, ...rest): any => {
    const byHand = worker(params, dispatch, ...rest);
    if (!reply) return byHand;
    return calls.length > MOST_ANSWERS ? never() : reply(params, dispatch);
  });
  const query = createQuery('users', routine.with(...policies).failures(failures), options);
  const users = staleOn ? query.staleOn(staleOn) : query;
  const app = createApp({ reducer: combineReducers({ users: users.reducer }) as never, state });
  const newest = (id) => calls.filter(({ params }) => params === id).at(-1);

  function Status({ id, ...hookOptions }) {
    const { status, data = '' } = useQuery(users, id, hookOptions);
    return `[${status} ${data}]`;
  }
  const Name = ({ id }) => `[${useSuspenseQuery(users, id)}]`;

  return {
    app,
    store: app.store,
    users,
    calls,
    /** The params of each request so far. */
    asked: () => calls.map(({ params }) => params),
    answer: (id, data) => step(() => newest(id).resolve(data)),
    refuse: (id, error: unknown = new Error('no user')) => step(() => newest(id).reject(error)),
    send: (action) => step(() => app.dispatch(action)),
    /** An element that shows what `useQuery` gives. */
    status: (id, props = {}) => createElement(Status, { id, ...props }),
    /** An element that shows what `useSuspenseQuery` gives. */
    name: (id) => createElement(Name, { id }),
  };
}

export const all = (...elements) => createElement('div', null, ...elements);

/** Lets any loop of requests and renders go round many times. */
export async function settle() {
  for (let round = 0; round < 60; round++) await step(() => {});
}
