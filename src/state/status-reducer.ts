import type { CarriedBy } from '../actions/stages.js';
import { stepOfAny } from '../actions/step.js';
import type { StateReducer } from '../match/matcher-types.js';
import type { AsyncState, StoredError } from './async-state.js';
import { clear, fold, IDLE, type Slot } from './fold.js';
import { RESET_ALL, resetOf, typeOf, type LifecycleOrType } from './reset.js';
import { demandSlots, NO_SLOTS, slotAt, updateSlot, updateSlots, type Slots } from './slots.js';

/** The routines that are pending or have failed, by type. Read it with `selectLoading` and `selectError`. */
export type StatusState = { readonly [type: string]: AsyncState<undefined, unknown> | undefined };

const keepNoData = (): undefined => undefined;

/**
 * A reducer of app-wide loading flags and errors. It recognises any routine's actions, so routines need not be
 * registered with it.
 * @example combineReducers({ status: statusReducer })
 */
export const statusReducer = ((slots = NO_SLOTS, action) => {
  if (action.type === RESET_ALL) return updateSlots(slots, clear);
  const reset = resetOf(action);
  if (reset) return reset.key === undefined ? updateSlot(slots, reset.routine, clear) : slots;
  const step = stepOfAny(action);
  if (!step) return slots;
  return updateSlot(slots, step.type, (slot) => {
    const next = fold(slot, step, keepNoData);
    // A success needs no entry, so an unrelated action that only looks like one changes nothing.
    return next.status === 'done' ? IDLE : next;
  });
}) satisfies StateReducer<Slots> as StateReducer<StatusState>;

function slotsOf(slots: unknown, routines: readonly unknown[], place: string): Slot[] {
  demandSlots(slots, place, 'statusReducer');
  return routines.length > 0
    ? routines.map((routine) => slotAt(slots, typeOf(routine, place)))
    : Object.values(slots);
}

/**
 * Whether any of these routines has a run in flight. With no routines, whether any routine at all has one.
 * @example selectLoading(state.status, login, fetchUser)
 */
export function selectLoading(status: StatusState, ...routines: LifecycleOrType[]): boolean {
  return slotsOf(status, routines, 'selectLoading').some((slot) => slot.status === 'pending');
}

/**
 * The error of the first of these routines whose last run failed. With no routines, it looks at all of them.
 * @example selectError(state.status, login)?.message
 */
export function selectError<Routines extends LifecycleOrType[]>(
  status: StatusState,
  ...routines: Routines
): (Routines extends [] ? unknown : StoredError<CarriedBy<Routines[number]>['error']>) | undefined;
export function selectError(status: StatusState, ...routines: unknown[]): unknown {
  return slotsOf(status, routines, 'selectError').find((slot) => slot.error !== undefined)?.error;
}
