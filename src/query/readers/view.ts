import { fold, IDLE, type Slot } from '../../state/fold.js';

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
