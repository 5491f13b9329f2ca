import type { ReadableStore } from '../query/cache/caches.js';
import { inspectQueries, type InspectedQuery } from '../query/inspect.js';
import { compareTables, type Table } from '../query/state/table.js';
import { printKey } from './identify.js';
import type { Source } from './use-frames.js';

/** A query, with its entries in the order of their keys. */
export interface ListedQuery extends InspectedQuery {
  readonly keys: readonly string[];
  /** Formats an entry's params for display. */
  readonly labelOf: (key: string) => string;
}

/** A store's queries at one moment. */
interface Listing {
  readonly queries: readonly ListedQuery[];
  readonly now: number;
}

/** Ages and watchers change with no action, so they are read this often, in ms. */
const TICK = 1_000;

/** Follows the queries of a store. */
export function querySource(store: ReadableStore): Source<Listing> {
  const indexes = new Map<string, (query: InspectedQuery) => ListedQuery>();

  function list(query: InspectedQuery): ListedQuery {
    const { name } = query.definition;
    if (!indexes.has(name)) indexes.set(name, createIndex());
    return indexes.get(name)!(query);
  }

  return {
    read: () => ({ queries: inspectQueries(store).map(list), now: Date.now() }),
    version: store.getState,
    subscribe: store.subscribe,
    staleAfter: ({ queries }) => (queries.some(({ keys }) => keys.length > 0) ? TICK : undefined),
  };
}

/** Keeps one query's keys sorted. It looks only at what has changed since the table before. */
function createIndex(): (query: InspectedQuery) => ListedQuery {
  const { compare } = new Intl.Collator('en', { numeric: true });
  /** Every key, with its label. A label is computed when it is first shown or filtered. */
  const labels = new Map<string, string | undefined>();
  let table: Table = [];
  let keys: readonly string[] = [];

  return (query) => {
    const added: string[] = [];
    compareTables(table, query.table, (key, entry) => {
      if (!entry) labels.delete(key);
      else if (!labels.has(key)) added.push(key);
    });
    table = query.table;
    if (labels.size < keys.length) keys = keys.filter((key) => labels.has(key));
    for (const key of added) labels.set(key, undefined);
    if (added.length > 0) keys = keys.concat(added).sort(compare);

    function labelOf(key: string): string {
      const label = labels.get(key) ?? printKey(query.definition, key);
      if (labels.has(key)) labels.set(key, label);
      return label;
    }
    return { ...query, keys, labelOf };
  };
}
