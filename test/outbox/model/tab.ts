// The app that runs in each tab: two durable routines in one queue, and a list that shows the calls that have not ended.
import { combineReducers } from 'redux';
import { debounce, listenerMiddleware, queue, retry } from 'typescript-fsa-routines';
import { durable, idempotencyKey } from 'typescript-fsa-routines/outbox';
import { createQuery, optimistic } from 'typescript-fsa-routines/query';
import { createAsync } from '../../query/set-up.js';
import { createApp, never } from '../../support/app.js';

/** The params of a call are its index in the history. `send` is given that, the call's key and its signal. */
export function startApp(send) {
  const list = createQuery('list', createAsync('Fetch', never) as any) as any;
  const worker = (index, dispatch, _getState, _extra, { signal }) =>
    send(index, idempotencyKey(dispatch), signal);
  // `confirm` takes the change away again, so the list has just the calls that are pending.
  const showing = () =>
    optimistic(list, {
      entry: () => 1,
      apply: (shown, index) => [...shown, index],
      confirm: (shown) => shown,
    } as never);
  const inOrder = () => queue({ group: 'writes' });
  const routines = {
    save: createAsync('Save', worker).with(durable(), showing(), inOrder(), retry({ retries: 1 })),
    draft: createAsync('Draft', worker).with(showing(), debounce(100), inOrder(), durable()),
  };
  const reducer = combineReducers({ list: list.reducer }) as never;
  const { dispatch, getState } = createApp({ reducer, middleware: [listenerMiddleware] });
  const loadList = () => dispatch(list.set(1, []));
  loadList();
  return { dispatch, routines, loadList, shown: (): number[] => list.select(getState(), 1).data };
}
