import { check, checkFunction } from '../../checks/arguments.js';
import { consult } from '../../checks/callback.js';
import { demand } from '../../checks/demand.js';
import { demandCount } from '../../checks/limits.js';
import { planOf } from '../../run/plan-of.js';
import { jsonKey } from '../../values/json-key.js';
import type { Selection } from '../state/selection.js';
import type { Definition, QueryPlan } from './definition.js';
import { SELECTION } from './matching.js';
import type { QueryOptions } from './query-types.js';

/** The arguments of `createQuery` or `createPagedQuery`. */
interface QuerySource {
  readonly name: string;
  readonly routine: unknown;
  readonly options: QueryOptions<unknown>;
  /** Strips the params that do not identify an entry. A paged query uses it to remove the cursor. */
  readonly entryParams?: (params: unknown) => unknown;
}

/** Checks the arguments of a query, and fills in the defaults. */
export function defineQuery(place: string, { name, routine, options, entryParams }: QuerySource): Definition {
  check(name && typeof name === 'string', place, 'a name', name);
  const own = planOf(routine, place);
  // The routine's `share` policy is dropped. Loads of one entry already share a request, and joining any other run
  // could give data that was requested before an invalidation, a write or a reset.
  const policies = own.policies.filter(({ kind }) => kind !== 'share');
  const plan: QueryPlan = { ...own, policies, task: 'request', query: () => definition };
  const {
    freshFor = 30_000,
    keepFor = 300_000,
    keepSettled = false,
    key,
    slice = (state: unknown) => (state as Record<string, unknown> | undefined)?.[name],
  } = options;
  demandCount(freshFor, 0, place, 'freshFor');
  demandCount(keepFor, 0, place, 'keepFor');
  check(typeof keepSettled === 'boolean', place, 'keepSettled to be true or false', keepSettled);
  if (key !== undefined) checkFunction(key, `${place} key`);
  checkFunction(slice, `${place} slice`);

  const label = `query ${name}`;
  const matched = (params: unknown): Selection | undefined =>
    (params as { [SELECTION]?: Selection } | undefined)?.[SELECTION];

  function keyOf(given: unknown): string {
    demand(!matched(given), label, 'the params of one entry, not a matching()', given);
    const params = entryParams ? entryParams(given) : given;
    const value = key ? consult(name, 'key', () => key(params)) : params;
    const spelled = key && value === undefined ? value : jsonKey(value);
    demand(spelled, label, 'params that are small, plain data, or a key option that gives that', value);
    return spelled;
  }

  function selectionOf(params: unknown): Selection {
    const selection = matched(params) ?? { key: keyOf(params) };
    demand(
      !key || !selection.part,
      label,
      'matching() with no part, since the query has a key',
      selection.part,
    );
    return selection;
  }

  const sliceOf = slice as Definition['sliceOf'];
  const definition: Definition = {
    name,
    label,
    plan,
    hasKey: !!key,
    freshFor,
    keepFor,
    keepSettled,
    keyOf,
    selectionOf,
    sliceOf,
  };
  return definition;
}
