import { recognise } from '../actions/recognise.js';
import type { LooseAction } from '../match/action-pattern.js';
import type { UnknownFields } from '../match/picker.js';
import { isAbortAction } from '../match/stage-entries.js';

/**
 * Picks the failure action of every routine, of every convention, but no abort.
 * @example store.dispatch(listen(anyFailure, (_payload, { action }) => log(action.type)));
 */
export const anyFailure: (action: UnknownFields) => boolean = /* @__PURE__ */ Object.assign(
  // A convention may keep the error itself under `error`, where others have `true`.
  (action: LooseAction) =>
    'error' in action &&
    (action.error === true || recognise(action)?.role === 'failed') &&
    !isAbortAction(action),
  { payloadOf: (action: LooseAction): unknown => Reflect.get(action, recognise(action)?.field ?? 'payload') },
);
