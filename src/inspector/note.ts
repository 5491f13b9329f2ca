import type { Outcome } from '../run/run.js';
import type { Identity } from './identify.js';
import { isOutboxGate } from './outbox-gates.js';
import { listed } from './words.js';

/** The facts about a run from which its note is written. */
interface Facts {
  readonly outcome: (Outcome<unknown, unknown> & { failure?: string }) | undefined;
  readonly role: Identity['role'];
  readonly waitsFor: Identity['waitsFor'];
  /** The kind of policy that is holding the run back, or at which the run ended before it could start. */
  readonly gate: string | undefined;
  /** The kind of the last policy that made the run wait, and then let it continue. */
  readonly lastWait: string | undefined;
  /** What it waits for between two attempts. */
  readonly pausedFor: string | undefined;
  /** It has stood for a durable call of another tab, and that tab has ended the call. */
  readonly endedElsewhere: boolean;
  readonly attempts: number;
  /** Its newest attempt has failed. */
  readonly hasFailed: boolean;
  /** True if the run really waited at `gate`, rather than passing or ending there synchronously. */
  readonly hasWaited: boolean;
}

/**
 * Says in a few words why a run has its status. The most important fact is first, since a narrow row may cut off the
 * rest.
 */
export function noteOf(facts: Facts): string {
  const { outcome, role, waitsFor, lastWait, attempts } = facts;
  if (!outcome) {
    if (facts.gate) return `for ${waitsFor ?? facts.gate}`;
    return listed(
      facts.pausedFor && `for ${facts.pausedFor}`,
      facts.hasFailed ? `attempt ${attempts} failed` : attempts > 1 && `attempt ${attempts}`,
      role,
    );
  }

  if (facts.endedElsewhere) return listed(outcome.failure, 'in another tab');

  // A query's `load` waits at an internal gate. The app did not add that gate, so its name would only confuse.
  const gate = waitsFor ? undefined : facts.gate;
  const tries = attempts > 1 && `${attempts} attempts`;
  if (outcome.status === 'aborted') {
    const { reason } = outcome;
    return listed(gate ? abortedAt(gate, reason) : reason, tries, role);
  }
  if (outcome.status === 'done' && waitsFor && !facts.hasWaited) return 'from the cache';
  return listed(outcome.failure, tries, role, gate ? `through ${gate}` : lastWait && after(lastWait));
}

function abortedAt(gate: string, reason: string): string {
  if (isOutboxGate(gate)) return `${reason} while waiting for ${gate}`;
  return `${reason} ${reason === 'skipped' ? 'by' : 'at'} ${gate}`;
}

const after = (gate: string): string => (isOutboxGate(gate) ? `after waiting for ${gate}` : `after ${gate}`);
