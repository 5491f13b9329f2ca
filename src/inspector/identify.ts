// What a run or an entry is called on screen. No other file of the inspector reads params.
import { consult } from '../checks/callback.js';
import type { Definition } from '../query/definition/definition.js';
import type { QueryTask } from '../query/inspect.js';
import type { LiveRun, Plan } from '../run/records.js';
import { printLine } from './print.js';

/** How a run is shown. */
export interface Identity {
  readonly name: string;
  readonly params: string;
  /** Why the library started the run, such as `request of users`. A run that the app started itself has no role. */
  readonly role?: string | undefined;
  /** What the run waits for, if it has no worker of its own. For example, a `load` waits for its request. */
  readonly waitsFor?: string;
}

const HIDDEN = '[hidden]';

/** Describes a run. Its params are shown after `mapParams` or a query's `key`, so what those hide stays hidden. */
export function identify(run: LiveRun, task: QueryTask | undefined): Identity {
  const { name } = run.plan;
  if (!task)
    return { name, params: orHidden(() => printParams(shownOf(run))), role: run.callers && 'shared work' };

  const { kind, name: query, definition, key } = task;
  const params = key ? printKey(definition, key) : HIDDEN;
  switch (kind) {
    case 'load':
    case 'more':
      return { name: `${query}.${kind}`, params, waitsFor: 'its request' };
    case 'pages':
      return { name: query, params, role: 'request', waitsFor: 'its pages' };
    case 'page':
      return { name, params, role: orHidden(() => pageOf(shownOf(run))) };
    case 'request':
      return { name, params, role: `request of ${query}` };
  }
}

/** Formats an entry's params for display, from its key. */
export function printKey(definition: Definition, key: string): string {
  const { plan } = definition;
  let params: unknown;
  try {
    params = key === 'undefined' ? undefined : JSON.parse(key);
  } catch {
    // A key may hold `NaN` or `undefined`, which JSON cannot.
    return plan.mapParams ? HIDDEN : key;
  }
  if (!plan.mapParams || !definition.hasKey) return orHidden(() => printParams(mapped(plan, params)));
  // The result of a `key` option need not have the shape that `mapParams` expects. A primitive or an array has no named
  // field to hide, so it is shown as it is.
  if (Object(params) !== params || Array.isArray(params)) return printParams(params);
  return orHidden(() => printParams(mapped(plan, params)));
}

/**
 * Gives the params as `mapParams` has redacted them. `run.shown` still holds the real params if the run ended before `mapParams`
 * was called, or if `mapParams` threw, so in those cases they are mapped here.
 */
const shownOf = ({ plan, params, shown }: LiveRun): unknown =>
  shown === params ? mapped(plan, params) : shown;

const mapped = ({ name, mapParams }: Plan, params: unknown): unknown =>
  mapParams ? consult(name, 'mapParams', () => mapParams(params)) : params;

const printParams = (params: unknown): string => (params === undefined ? '' : printLine(params));

function pageOf(params: unknown): string {
  const { cursor } = Object(params) as { cursor?: unknown };
  return cursor === undefined ? 'page' : `page at ${printLine(cursor)}`;
}

function orHidden(print: () => string): string {
  try {
    return print();
  } catch {
    return HIDDEN;
  }
}
