// How each action of a run changes a routine's state. All the ready-made reducers and the hooks use these functions.
import { serializeError, serializeReadable } from '../actions/serialize-error.js';
import type { Step } from '../actions/step.js';
import type { AsyncState } from './async-state.js';

/** The state of one routine, or of one key of a routine, whatever the types of its data and error. */
export type Slot = AsyncState<unknown, unknown>;

/** Combines the data so far with a success. */
export type Merge = (data: unknown, done: { params: unknown; result: unknown }) => unknown;

/** The state before any run. It is one object, so that selectors give a stable reference. */
export const IDLE: Slot = /* @__PURE__ */ Object.freeze({ status: 'idle' });

/**
 * Prepares an error for the store: an `Error` is serialized, and anything else is kept as it is. For a named failure,
 * the values of getters are kept too. Its pattern may have matched a getter, and the stored error's type promises every
 * field that the pattern matched.
 */
export function storable(error: unknown, failure?: string): unknown {
  // The tag recognises an error from another realm, where `instanceof` does not.
  const isError = error instanceof Error || Object.prototype.toString.call(error) === '[object Error]';
  return isError ? (failure ? serializeReadable : serializeError)(error) : error;
}

/** Gives the state after one step of a run. */
export function fold(slot: Slot, { kind, params, value, failure }: Step, merge?: Merge): Slot {
  const { data } = slot;
  if (kind === 'started') {
    if (slot.status === 'pending') return build(slot.running + 1, slot.settled, data, slot);
    return build(1, slot.status === 'done' || data !== undefined ? 'done' : 'idle', data);
  }
  if (slot.status === 'idle' && slot.running) return cleared(slot.running - 1);

  const running = slot.status === 'pending' ? slot.running - 1 : 0;
  if (kind === 'done') return build(running, 'done', merge ? merge(data, { params, result: value }) : value);
  if (kind === 'failed') return build(running, 'failed', data, { error: storable(value, failure), failure });
  return slot.status === 'pending' ? build(running, slot.settled, data, slot) : slot;
}

/**
 * Gives the state after a reset. The state remembers how many runs are in flight, so that `fold` can ignore their
 * ending actions instead of storing results from before the reset.
 */
export function clear(slot: Slot): Slot {
  if (slot.status === 'idle') return slot;
  return cleared(slot.status === 'pending' ? slot.running : 0);
}

/** Gives the state as it would be if every run in flight had been aborted. */
export function settle(slot: Slot): Slot {
  if (slot.status === 'pending') return build(0, slot.settled, slot.data, slot);
  return slot.status === 'idle' && slot.running ? IDLE : slot;
}

const cleared = (running: number): Slot => (running > 0 ? { status: 'idle', running } : IDLE);

/** What a failure leaves in the state. */
type Trouble = { readonly error?: unknown; readonly failure?: string | undefined };

/**
 * Builds a state. Fields that are `undefined` are left out, so that the state is the same after a trip through JSON.
 */
function build(running: number, settled: string, data: unknown, { error, failure }: Trouble = {}): Slot {
  if (running === 0 && settled === 'idle') return IDLE;
  return {
    // `status` comes first for speed. On Node 20, an object that begins with a spread and then gains fields gets a
    // hidden class of its own, which is slow.
    status: running > 0 ? 'pending' : settled,
    ...(running > 0 && { running, settled }),
    ...(data !== undefined && { data }),
    ...(error !== undefined && { error }),
    ...(failure && { failure }),
  } as Slot;
}
