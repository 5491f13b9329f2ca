import { checkCalled } from '../../checks/arguments.js';
import type { LiveRun } from '../../run/records.js';
import type { RunOptions } from '../../run/run.js';
import { starter, type Starter } from '../../run/start.js';
import { cacheOf } from '../cache/caches.js';
import type { Definition, QueryPlan } from '../definition/definition.js';
import { keyedParams, type KeyedParams } from '../definition/keyed-params.js';

/**
 * Makes a query's `load` or `more`. Each call is a run that never starts: it waits at its one gate for the entry's
 * request. So it has a parent and a signal like any run, and `abortAll` and `whenIdle` see it.
 */
export function loader(
  definition: Definition,
  method: 'load' | 'more',
): (params: unknown, options?: RunOptions) => Starter {
  function gate(caller: LiveRun): boolean {
    const target = caller.params as KeyedParams;
    cacheOf(definition, caller)
      .ownerOf(target.key)
      .load(caller, target, method === 'more');
    return false;
  }

  const { name, announce, work, query } = definition.plan;
  const place = `${definition.name}.${method}`;
  const plan: QueryPlan = {
    name,
    announce,
    work,
    family: {},
    policies: [{ kind: place, gate }],
    task: method,
    query,
  };
  return (params, options) => {
    if (typeof params === 'function') checkCalled(options, place);
    return starter(plan, keyedParams(definition.keyOf(params), params), options);
  };
}
