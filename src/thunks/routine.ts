import {
  actionMembers,
  addFailures,
  checkFailures,
  type Actions,
  type LooseFailures,
} from '../actions/failures.js';
import { consult } from '../checks/callback.js';
import { checkCalled, checkFunction, checkSync } from '../checks/arguments.js';
import { abortWhere } from '../run/abort-all.js';
import { PLAN } from '../run/plan-of.js';
import type { LiveRun, Plan, LoosePolicy } from '../run/records.js';
import type { RunOptions } from '../run/run.js';
import { starter } from '../run/start.js';
import { runsOf } from '../run/store.js';
import { addedAfter, checkPolicies, mergePolicies } from './merge-policies.js';

/** What a routine is made from, and what its methods change to derive another. */
export interface RoutineParts extends Omit<Plan, 'policies' | 'failureOf'> {
  readonly actions: Actions;
  readonly failures?: LooseFailures | undefined;
  /** The factory's named failures. */
  readonly defaultFailures?: LooseFailures;
  /**
   * The gate that comes before the user's policies. It dispatches the trigger action, if the routine has one.
   */
  readonly first?: LoosePolicy | undefined;
  /** The factory's policies. */
  readonly defaults?: readonly LoosePolicy[];
  readonly policies?: readonly LoosePolicy[];
  /** What comes after every policy: the factory's `beforeStart`. */
  readonly last?: LoosePolicy | undefined;
  readonly mapParams?: (params: unknown) => unknown;
}

/**
 * Makes a routine from its parts, for both `createAsync` and `bindThunkAction`. Those functions give it its
 * public type.
 */
export function assemble(parts: RoutineParts): unknown {
  const { family, actions, failures, mapParams, first, defaults, policies = [], last } = parts;
  const merged = mergePolicies(defaults, policies);
  const arranged = merged.reduce((list, { arrange }) => arrange?.(list) ?? list, merged);
  const all = [mapParams && showing(mapParams), first, ...arranged, last];
  // The routine's own failures come first, and replace the factory's of the same name.
  const members = actionMembers(actions, { ...failures, ...parts.defaultFailures, ...failures });
  const plan: Plan = { ...parts, ...members, policies: all.filter((policy) => policy) as LoosePolicy[] };
  const action = (params: unknown, options?: RunOptions): unknown => starter(plan, params, options);
  const mapping = (method: 'mapError' | 'mapParams') => (map: unknown) => {
    checkFunction(map, method);
    return assemble({ ...parts, [method]: map });
  };

  return Object.assign(action, members, {
    [PLAN]: plan,
    action,
    with(...added: LoosePolicy[]) {
      checkPolicies(added);
      return assemble({ ...parts, policies: [...policies, ...addedAfter(parts, added)] });
    },
    failures: (added: LooseFailures) => {
      checkFailures(added, { ...failures, ...actions.stages });
      return assemble({ ...parts, failures: addFailures(failures, added) });
    },
    mapError: mapping('mapError'),
    mapParams: mapping('mapParams'),
    abort(matches: (params: unknown) => boolean = () => true, stray?: unknown) {
      checkCalled(stray, `${parts.name}.abort`);
      checkFunction(matches, 'abort');
      const isChosen = (run: LiveRun): boolean => {
        const returned = run.plan.family === family && matches(run.params);
        checkSync(returned, 'abort');
        return returned;
      };
      return (dispatch: object, getState: object) => abortWhere(runsOf(dispatch, getState), isChosen);
    },
  });
}

const showing = (mapParams: (params: unknown) => unknown): LoosePolicy => ({
  gate(run) {
    run.shown = consult(run.plan.name, 'mapParams', () => mapParams(run.params));
    return true;
  },
});
