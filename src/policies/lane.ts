import { consult } from '../checks/callback.js';
import { check, checkFunction, checkOptions } from '../checks/arguments.js';
import { demand } from '../checks/demand.js';
import { onEnd } from '../run/end.js';
import type { LiveRun } from '../run/records.js';
import { perStore } from '../run/store.js';

/** Chooses which runs a policy weighs against each other. By default, all runs of one routine in one store. */
export interface LaneOptions<Params> {
  /** Splits the runs by their params: the policy compares only runs that have the same key. */
  readonly key?: ((params: Params) => string | number) | undefined;
  /** Joins routines: the policy compares the runs of all the routines that name this group. */
  readonly group?: string | undefined;
}

/** The options of `latest` and `leading`. */
export interface LimitOptions<Params> extends LaneOptions<Params> {
  /** How many runs may go at once. The default is 1. */
  readonly limit?: number | undefined;
}

/** The runs that a policy weighs against each other. It exists while one of them is live, or a policy's timer keeps it. */
export interface Lane {
  /** The runs that the policy has let through. A run stays here until its ending action has been dispatched. */
  readonly holders: Set<LiveRun>;
  /** Keeps the lane from being deleted, until the function that it returns is called. */
  readonly keep: () => () => void;
  /** By the kind of policy, what to call each time that a run leaves. */
  onLeave?: Record<string, () => void>;
}

const lanesOf = /* @__PURE__ */ perStore('lanes', () => new Map<unknown, Map<unknown, Lane>>());

/**
 * Refuses wrong lane options.
 * @param others The names of the policy's other options.
 */
export function checkLaneOptions(options: LaneOptions<never>, kind: string, others: string[] = []): void {
  checkOptions(options, kind, [...others, 'key', 'group']);
  const { key, group } = options;
  if (key !== undefined) checkFunction(key, `${kind} key`);
  check(group === undefined || typeof group === 'string', kind, 'group to be a string', group);
}

/**
 * Makes the function with which a policy's gate takes a run into its lane. Policies that name the same group
 * meet in one lane if they name the same `space`.
 */
export function laneFinder(kind: string, options: LaneOptions<never>, space = ''): (run: LiveRun) => Lane {
  const { key, group } = options as LaneOptions<unknown>;
  return (run) => {
    const { name, family, policies } = run.plan;
    const id = key ? consult(name, `${kind} key`, () => key(run.params)) : 0;
    demand(typeof id === 'string' || typeof id === 'number', name, `a string or number as ${kind} key`, id);

    // Two policies of one kind on one routine, such as a queue for each user inside a queue for all,
    // must not meet: the second would wait for the first.
    const nth = policies.filter((policy, index) => index < run.position && policy.kind === kind).length;
    const slot = kind + nth;
    const owner = group === undefined ? (family[slot] ??= {}) : `${space}:${group}`;
    const lane = laneAt(lanesOf(run.store), owner, id);
    const release = lane.keep();
    onEnd(run, () => {
      lane.holders.delete(run);
      for (const policy in lane.onLeave) lane.onLeave[policy]!();
      release();
    });
    return lane;
  };
}

/**
 * The lane's other holders. A run that is dispatching its ending action is left out, so that it does not block a call
 * that is made in reaction to that action.
 */
export const rivalsOf = ({ holders }: Lane, run: LiveRun): LiveRun[] =>
  [...holders].filter((holder) => holder !== run && !holder.outcome);

function laneAt(owners: Map<unknown, Map<unknown, Lane>>, owner: unknown, id: unknown): Lane {
  const lanes = owners.get(owner) ?? new Map<unknown, Lane>();
  let keepers = 0;
  const release = (): unknown =>
    --keepers === 0 && lanes.delete(id) && lanes.size === 0 && owners.delete(owner);
  const lane = lanes.get(id) ?? { holders: new Set(), keep: () => (keepers++, release) };
  owners.set(owner, lanes.set(id, lane));
  return lane;
}
