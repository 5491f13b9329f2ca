// What the outbox needs to know of a durable routine's policies.
import { demand } from '../checks/demand.js';
import type { LoosePolicy, Plan } from '../run/records.js';

/** The `kind` of the gate that saves a call. `optimistic` knows it, and places its own first gate after that one. */
export const SAVE_GATE = 'the outbox';

/** Whether a policy merges calls that are made close together. */
export const isMerging = ({ kind }: LoosePolicy): boolean => kind === 'debounce' || kind === 'throttle';

/** Refuses a routine that is not durable, or that cannot be. */
export function demandFit({ name, policies, mapParams }: Plan, place: string): void {
  const has = (kind: string): boolean => policies.some((each) => each.kind === kind);
  demand(has(SAVE_GATE), place, 'a routine with durable()', name);
  demand(!has('share'), place, 'a durable routine without share()', name);
  demand(
    !mapParams,
    place,
    'a durable routine without mapParams, since the real params would be stored',
    name,
  );
}

/**
 * The plan for a routine's restored calls. They are all dispatched at once, though they may have been made hours apart,
 * so they must not be merged. Their trigger action, if the routine has one, was dispatched where they were made.
 */
export const restoredPlanOf = (plan: Plan): Plan => ({
  ...plan,
  policies: plan.policies.filter((each) => !isMerging(each) && each.kind !== 'trigger'),
});
