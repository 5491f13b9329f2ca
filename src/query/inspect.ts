// What the inspector reads of a store's queries. It dispatches nothing.
import type { LiveRun } from '../run/records.js';
import { runsOf } from '../run/store.js';
import { peekHost, queriesOf, type ReadableStore } from './cache/caches.js';
import { mountedQueries } from './cache/mounted.js';
import type { Definition, QueryPlan } from './definition/definition.js';
import type { KeyedParams } from './definition/keyed-params.js';
import { waitsOf, type Waits } from './owner/next-move.js';
import type { Owner } from './owner/owner.js';
import { INVALIDATED, REMOVED, type InvalidateAction, type RemoveAction } from './state/actions.js';
import type { Table } from './state/table.js';

/** An entry's number of watchers and of pending optimistic updates, and whether its next page has been asked for. */
export interface Activity {
  readonly watchers: number;
  readonly changes: number;
  readonly isLoadingMore: boolean;
}

/** One query of a store. */
export interface InspectedQuery {
  readonly definition: Definition;
  /** It is the same object until an entry changes. */
  readonly table: Table;
  /** How an entry is being used. This can change without any action being dispatched. */
  readonly activityOf: (key: string) => Activity | undefined;
  readonly waitsOf: (key: string) => Waits;
  readonly invalidate: (key: string) => InvalidateAction;
  readonly remove: (key: string) => RemoveAction;
}

/** Lists a store's queries. */
export function inspectQueries(store: ReadableStore): InspectedQuery[] {
  const host = peekHost(store);
  const { caches } = queriesOf(runsOf(host.dispatch, host.getState));
  return mountedQueries(host).map(([definition, { table }]) => {
    const query = definition.name;
    return {
      definition,
      table,
      activityOf(key) {
        const owner = caches.get(query)?.find(key);
        return (
          owner && {
            watchers: owner.watcherCount,
            changes: owner.changeCount,
            isLoadingMore: owner.isLoadingMore,
          }
        );
      },
      waitsOf: (key) => waitsOfOwner(caches.get(query)?.find(key)),
      invalidate: (key) => ({ type: INVALIDATED, payload: { query, key } }),
      remove: (key) => ({ type: REMOVED, payload: { query, key } }),
    };
  });
}

/** What a run does for a query. */
export interface QueryTask {
  readonly kind: QueryPlan['task'];
  readonly name: string;
  readonly definition: Definition;
  /** The entry's key. It is `undefined` if the app has since mutated the params so that no key can be computed. */
  readonly key: string | undefined;
}

/**
 * Describes a run that a query started, or gives `undefined` for the app's own runs. It gives the key rather than the
 * params, which may hold values that the query's `key` option keeps out of sight.
 */
export function taskOf({ plan, params }: LiveRun): QueryTask | undefined {
  if (!('task' in plan)) return undefined;
  const { task: kind, query } = plan as QueryPlan;
  const definition = query();
  const key = kind === 'load' || kind === 'more' ? (params as KeyedParams).key : tryKeyOf(definition, params);
  return { kind, name: definition.name, definition, key };
}

/** Says what a live run of a query waits for now, if that is something other than its own request or page. */
export function waitOf(run: LiveRun, { kind, name, key }: QueryTask): string | undefined {
  const owner = key === undefined ? undefined : queriesOf(run.store).caches.get(name)?.find(key);
  const waits = waitsOfOwner(owner);
  const role = owner?.roleOf(run);
  if (kind === 'pages') return role === 'reload' ? waits.reload : undefined;
  if (role === 'moreForPage') return waits.nextPage;
  return waits.reload ?? (role === 'moreForReload' ? 'the reload' : undefined);
}

const waitsOfOwner = (owner: Owner | undefined): Waits => (owner ? waitsOf(owner.facts) : {});

function tryKeyOf({ keyOf }: Definition, params: unknown): string | undefined {
  try {
    return keyOf(params);
  } catch {
    return undefined;
  }
}
