import { check } from '../../checks/arguments.js';
import { demand } from '../../checks/demand.js';
import type { Plan } from '../../run/records.js';
import { sharedOn } from '../../values/shared.js';
import type { Entry, Pages } from '../state/entry.js';
import type { Slice } from '../state/reducer.js';
import type { Selection } from '../state/selection.js';
import { findEntry, NO_ENTRIES, type Table } from '../state/table.js';

/** What a query is, whatever the store. */
export interface Definition {
  readonly name: string;
  /** What a message calls it. */
  readonly label: string;
  readonly plan: QueryPlan;
  /** It has a `key` option, so its keys may leave out some of the params. */
  readonly hasKey: boolean;
  readonly freshFor: number;
  readonly keepFor: number;
  readonly keyOf: (params: unknown) => string;
  /** The same for params in whose place a `matching` may stand. */
  readonly selectionOf: (params: unknown) => Selection;
  readonly sliceOf: (state: unknown) => Slice | undefined;
  readonly paging?: Paging | undefined;
  /** `combineSlices` has seen it. A slice that is injected there is missing until the next action. */
  isCombined?: true;
}

/** The plan of runs that work for a query. The inspector tells them by it from the app's own. */
export interface QueryPlan extends Plan {
  /** A `load` or `more` waits for the entry's request. That of a paged query is `pages`, with each `page` its child. */
  readonly task: 'load' | 'more' | 'request' | 'pages' | 'page';
  readonly query: () => Definition;
}

/** The result of a paged query's request. */
export interface Answer {
  readonly data: unknown;
  readonly pages?: Pages | undefined;
  /** It may lack a push, so the entry is stale. */
  readonly stale?: true;
}

/** What a paged query does in its own way. The scheduler knows more of it. */
export interface Paging {
  /** Gives the count and the cursor of an entry that has this one page. */
  readonly firstPage: (page: unknown, params: unknown) => Pages;
}

/** Where a query keeps its definition. */
export const DEFINITION: unique symbol = /* @__PURE__ */ Symbol.for('typescript-fsa-routines/1/query');

/** The newest query of each name. A store's state does not say which of its slices are queries. */
export const definitions: Map<string, Definition> = /* @__PURE__ */ sharedOn(
  globalThis,
  'queries',
  () => new Map<string, Definition>(),
);

/** Finds a query's definition, and refuses anything else. */
export function definitionOf(query: unknown, place: string): Definition {
  const definition = (query as { [DEFINITION]?: Definition } | undefined)?.[DEFINITION];
  check(definition, place, 'the result of createQuery', query);
  return definition;
}

/** Finds a query's slice, and says so if its reducer is not mounted. */
export function demandSlice({ name, label, sliceOf }: Definition, state: unknown): Slice {
  const slice = sliceOf(state);
  // The message is built only if it is needed, since every load and every `select` comes here.
  if (!slice?.table)
    demand(false, label, `its reducer to be mounted as state.${name}, or a slice option`, slice);
  return slice;
}

/** Reads a query's entries from the root state. */
export const selectTable = (definition: Definition, state: unknown): Table =>
  definition.isCombined && !definition.sliceOf(state) ? NO_ENTRIES : demandSlice(definition, state).table;

/** Reads a key's entry from the root state. */
export const selectEntry = (definition: Definition, state: unknown, key: string): Entry | undefined =>
  findEntry(selectTable(definition, state), key);
