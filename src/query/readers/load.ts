import { checkCalled } from '../../checks/arguments.js';
import type { LiveRun } from '../../run/records.js';
import type { RunOptions } from '../../run/run.js';
import { starter, type Starter } from '../../run/start.js';
import { cacheOf } from '../cache/caches.js';
import type { Definition, QueryPlan } from '../definition/definition.js';
import { keyedParams, type KeyedParams } from '../definition/keyed-params.js';

/** The plan of a query's `load` or `more`. */
export interface LoadPlan extends QueryPlan {
  /** Turns the params of a call into those of its run. */
  readonly withKey: (params: unknown) => KeyedParams;
}

/**
 * The property under which `load` and `more` keep their plan, for `useRoutine`. A routine uses a different property, so
 * that no other function mistakes a `load` for a routine.
 */
export const LOAD_PLAN: unique symbol = /* @__PURE__ */ Symbol.for('typescript-fsa-routines/1/load');

/**
 * Makes the plan for a query's `load` or `more`. Such a run never calls a worker: it waits at its only gate until the
 * entry's request ends. It is a run so that it can have a parent and a signal, and so that `abortAll` and `whenIdle`
 * see it.
 */
export function loadPlanOf(definition: Definition, method: 'load' | 'more' = 'load'): LoadPlan {
  function gate(caller: LiveRun): boolean {
    const owner = cacheOf(definition, caller).ownerOf((caller.params as KeyedParams).key);
    if (method === 'load') owner.load(caller);
    else owner.loadMore(caller);
    return false;
  }

  const { name, announce, work, query } = definition.plan;
  return {
    name,
    announce,
    work,
    family: {},
    policies: [{ kind: `${definition.name}.${method}`, gate }],
    task: method,
    query,
    withKey: (params) => keyedParams(definition.keyOf(params), params),
  };
}

/** Makes a query's `load` or `more`. */
export function loader(plan: LoadPlan): (params: unknown, options?: RunOptions) => Starter {
  function load(params: unknown, options?: RunOptions): Starter {
    if (typeof params === 'function') checkCalled(options, plan.policies[0]!.kind!);
    return starter(plan, plan.withKey(params), options);
  }
  return Object.assign(load, { [LOAD_PLAN]: plan });
}
