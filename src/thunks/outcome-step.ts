import type { Step } from '../actions/step.js';
import type { Outcome } from '../run/run.js';

/**
 * Converts a run's outcome to a `Step`: the form of an ending action that is the same for every kind of
 * routine.
 */
export function endingOf(outcome: Outcome<unknown, unknown> & Pick<Step, 'failure'>): Step {
  if (outcome.status === 'aborted') return { kind: 'aborted' };
  if (outcome.status === 'done') return { kind: 'done', value: outcome.result };
  return { kind: 'failed', value: outcome.error, failure: outcome.failure };
}
