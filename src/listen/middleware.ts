import type { Middleware } from 'redux';
import type { LooseAction } from '../match/action-pattern.js';
import type { Send } from '../run/records.js';
import { runReaction } from '../run/report.js';
import { runsOf, whileClosed } from '../run/store.js';
import { backlog, type Unheard } from './backlog.js';
import { hubOf } from './hub.js';

/**
 * The Redux middleware that `listen`, `take` and `runOnTrigger` need in order to see a store's actions.
 * @example applyMiddleware(thunk, listenerMiddleware)
 */
export const listenerMiddleware: Middleware = ({ dispatch, getState }) => {
  const store = runsOf(dispatch, getState);
  const hub = hubOf(store);
  hub.dispatch = dispatch as Send;

  function tell({ action, fromRun, added }: Unheard): void {
    for (const [listener, position] of hub.listeners) {
      if (position < added)
        runReaction(`a listener for ${String(action.type as unknown)}`, () => listener(action, fromRun));
    }
  }
  // When a listener dispatches `resetAll`, the `failed` actions of the aborted runs reach the listeners only
  // after the reset. A run started in reaction to them could bring back the last user's data, so it is
  // aborted.
  const inTurn = backlog(getState, (unheard) =>
    unheard.resets === store.resets ? tell(unheard) : whileClosed(store, () => tell(unheard)),
  );

  return (next) => (action) => {
    const type = typeof action === 'object' ? (action as LooseAction | null)?.type : undefined;
    if (type === undefined) return next(action);
    // A run's own trigger is recognised by its type, because an earlier middleware may have copied the
    // action. Only the first action of that type can be the run's.
    const fromRun = type === hub.triggering;
    if (fromRun) hub.triggering = undefined;
    return inTurn({ action: action as LooseAction, fromRun, added: hub.added, resets: store.resets }, () =>
      next(action),
    );
  };
};
