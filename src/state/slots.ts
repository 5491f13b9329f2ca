import { demand } from '../checks/demand.js';
import { hasField, ownField } from '../values/own-field.js';
import { isPlainObject } from '../values/plain-object.js';
import { IDLE, type Slot } from './fold.js';

/** States by key. A key whose state is idle has no entry. */
export type Slots = Readonly<Record<string, Slot>>;

/** The table with no entry. */
export const NO_SLOTS: Slots = /* @__PURE__ */ Object.freeze({});

/**
 * Throws unless a selector's first argument is a table of states. The usual mistake is a reducer that was never added
 * to the store, so that its slice is `undefined`.
 */
export function demandSlots(slots: unknown, place: string, reducer: string): asserts slots is Slots {
  demand(isPlainObject(slots), place, `the slice of the state that ${reducer} keeps`, slots);
}

/** Reads a key's state. */
export const slotAt = (slots: Slots, key: string | number): Slot => ownField(slots, key) ?? IDLE;

/**
 * Whether a state must be stored. This reads the fields instead of comparing with `IDLE`, since `revive` leaves idle
 * entries in the table, and a trip through JSON makes them different objects.
 */
const needsEntry = (slot: Slot): boolean => slot.status !== 'idle' || Boolean(slot.running);

/** Gives the table with one key's state changed, or the same table if that state is the same. */
export function updateSlot(slots: Slots, key: string | number, update: (slot: Slot) => Slot): Slots {
  const before = slotAt(slots, key);
  const after = update(before);
  if (needsEntry(after) ? after === before : !hasField(slots, key)) return slots;
  // A computed key defines an own entry, even `__proto__`, where an assignment would set the prototype.
  const copy = { ...slots, [key]: after };
  if (!needsEntry(after)) delete copy[key];
  return copy;
}

/** Gives the table with every state changed, or the same table if they are all the same. */
export function updateSlots(slots: Slots, update: (slot: Slot) => Slot): Slots {
  const entries = Object.entries(slots).map(([key, slot]) => [key, update(slot)] as const);
  if (entries.every(([key, slot]) => slot === slots[key] && needsEntry(slot))) return slots;
  return Object.fromEntries(entries.filter(([, slot]) => needsEntry(slot)));
}
