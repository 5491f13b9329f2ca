// The gates that `durable` adds. Each is named for what a call waits for there, and not for a policy that the app wrote.

/** Calls often pause at these for a moment, while a record is written or a lock is granted. */
const FORMALITIES = ['the outbox', 'storage', 'another tab'];

/** A pause at one of those that is shorter than this, in ms, explains nothing, and would hide the wait that does. */
const NOTICEABLE = 100;

export const isOutboxGate = (kind: string): boolean => kind === 'the network' || FORMALITIES.includes(kind);

/** Whether a wait of this many ms at a gate is left out of a run's history. */
export const isNegligible = (kind: string, ms: number): boolean =>
  ms < NOTICEABLE && FORMALITIES.includes(kind);
