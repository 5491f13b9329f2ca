import { announceOrCrash } from '../run/advance.js';
import type { LiveRun, Plan, LoosePolicy } from '../run/records.js';
import { hubOf, type Hub } from './hub.js';

const KIND = 'trigger';

const hubOfRun = (run: LiveRun): Hub => hubOf(run.store);

/**
 * Makes the gate that dispatches a routine's trigger action on each call, before any of the user's policies
 * can delay or skip the call.
 */
export function triggerGate(create: {
  (params: unknown, meta: LiveRun['meta']): unknown;
  readonly type: string;
}): LoosePolicy {
  return {
    kind: KIND,
    gate(run) {
      const hub = hubOfRun(run);
      // A middleware may start this run while another run's trigger is still on its way to the listeners.
      const outer = hub.triggering;
      hub.triggering = create.type;
      announceOrCrash(run, () => run.dispatch(create(run.shown, run.meta)));
      hub.triggering = outer;
      return true;
    },
    // Record that a failure action has reported this failure. Direct calls record it too, because under
    // `share` a run that `runOnTrigger` started may have joined their work.
    after(run, outcome) {
      if (outcome.status === 'failed') hubOfRun(run).told.add(outcome);
    },
  };
}

/**
 * A plan's policies, with the trigger gate turned off. They are for a run whose trigger action has been
 * dispatched already.
 */
export const withoutTrigger = ({ policies }: Plan): LoosePolicy[] =>
  policies.map((policy) => (policy.kind === KIND ? { ...policy, gate: () => true } : policy));
