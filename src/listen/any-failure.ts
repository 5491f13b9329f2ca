import { recognise } from '../actions/recognise.js';
import type { LooseAction } from '../match/action-pattern.js';
import type { UnknownFields } from '../match/picker.js';
import { isAbortAction } from '../match/stage-entries.js';

/**
 * A matcher for `listen` and `take`. It matches the failure action of any routine, however its stages are
 * named, but not the action of an aborted run.
 * @example store.dispatch(listen(anyFailure, (_payload, { action }) => log(action.type)));
 */
export const anyFailure: (action: UnknownFields) => boolean = /* @__PURE__ */ Object.assign(
  // Most failure actions have `error: true`, but some kinds of routine put the error itself in that field.
  (action: LooseAction) =>
    'error' in action &&
    (action.error === true || recognise(action)?.role === 'failed') &&
    !isAbortAction(action),
  { payloadOf: (action: LooseAction): unknown => Reflect.get(action, recognise(action)?.field ?? 'payload') },
);
