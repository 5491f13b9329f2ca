import { fold, IDLE, settle, type Slot } from '../../state/fold.js';
import { defined } from '../../values/fields.js';

/** What a hook shows. `hasMore` and `isLoadingMore` are always false unless the query is paged. */
export interface View {
  readonly state: Slot;
  readonly hasMore: boolean;
  readonly isLoadingMore: boolean;
}

/** What a hook shows while it is skipped. */
export const SKIPPED: View = { state: IDLE, hasMore: false, isLoadingMore: false };

const FIRST_LOAD = /* @__PURE__ */ fold(IDLE, { kind: 'started' });

/** Gives a state as it will be once its request has started. */
export function asPending(state: Slot): Slot {
  if (state === IDLE) return FIRST_LOAD;
  return state.status === 'pending' ? state : fold(state, { kind: 'started' });
}

/**
 * Gives a state as `keepSettled` shows it: with the status and error that it had before its request started, and with
 * its current data. An entry that has never settled stays `'pending'`.
 * @param lastFailure The state that the entry last settled in, if that was a failure.
 */
export function asSettled(state: Slot, lastFailure?: Slot): Slot {
  if (state.status !== 'pending') return state;
  if (lastFailure) return defined({ ...lastFailure, data: state.data }) as Slot;
  const settled = settle(state);
  return settled.status === 'idle' ? state : settled;
}
