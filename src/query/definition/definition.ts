import { check } from '../../checks/arguments.js';
import { demand } from '../../checks/demand.js';
import type { Plan } from '../../run/records.js';
import { sharedOn } from '../../values/shared.js';
import type { Request, RequestKind, RequestSource } from '../owner/requests.js';
import type { nextPageEnded } from '../owner/scheduler.js';
import type { Entry, Pages } from '../state/entry.js';
import type { Slice } from '../state/reducer.js';
import { repair } from '../state/repair.js';
import type { Selection } from '../state/selection.js';
import { findEntry, NO_ENTRIES, type Table } from '../state/table.js';

/** A query's name, options and key functions: the part of a query that is the same for every store. */
export interface Definition {
  readonly name: string;
  /** How error messages name the query, such as `query users`. */
  readonly label: string;
  readonly plan: QueryPlan;
  /** True if the query has a `key` option. Its keys may then leave out some of the params. */
  readonly hasKey: boolean;
  readonly freshFor: number;
  readonly keepFor: number;
  readonly keepSettled: boolean;
  /** Turns params into the key of their entry. */
  readonly keyOf: (params: unknown) => string;
  /** Turns params, or a `matching()`, into the selection of entries that they stand for. */
  readonly selectionOf: (params: unknown) => Selection;
  readonly sliceOf: (state: unknown) => Slice | undefined;
  readonly paging?: Paging | undefined;
  /**
   * Set once `reducerPath` has been read, as `combineSlices` does. A slice that is injected there is missing from the
   * state until the next action, so selectors then treat a missing slice as empty instead of throwing.
   */
  isCombined?: true;
  /**
   * Set once the query's reducer has been called. Whatever else is found in the slice's place is then taken for saved
   * state, which the reducer replaces at the next action. redux-persist puts such state there after the reducers have run.
   */
  hasReduced?: true;
}

/** The plan of a run that a query starts. Its extra fields let the inspector tell such runs from the app's own. */
export interface QueryPlan extends Plan {
  /**
   * What the run does. `'load'` and `'more'` are calls that wait for the entry's request. That request is `'request'`
   * in a plain query. In a paged query it is `'pages'`, with a child run, `'page'`, for each page.
   */
  readonly task: 'load' | 'more' | 'request' | 'pages' | 'page';
  readonly query: () => Definition;
}

/** The result of a paged query's request. */
export interface PagedResult {
  readonly data: unknown;
  readonly pages?: Pages | undefined;
  /** True if the data may lack an update that was pushed during the request. The entry is then marked stale. */
  readonly stale?: true;
  /** True if a next page that went before a reload repeats a row, which suggests that its cursor was out of date. */
  readonly repeatsRow?: boolean;
}

/** What a paged query adds to its definition. `pages/paging.ts` builds it, with further members for making requests. */
export interface Paging {
  /** Gives the page count and the next cursor for an entry whose data is just this page. */
  readonly firstPage: (page: unknown, params: unknown) => Pages;
  /** Makes a request that reads pages. Its run's result is a `PagedResult`. */
  readonly createRequest: (kind: RequestKind, source: RequestSource) => Request;
  readonly nextPageEnded: typeof nextPageEnded;
}

/** The property under which a query object keeps its `Definition`. */
export const DEFINITION: unique symbol = /* @__PURE__ */ Symbol.for('typescript-fsa-routines/1/query/2');

/** The property that a query of any version has. Versions up to 1.3 keep their `Definition` there. */
export const ANY_VERSION: unique symbol = /* @__PURE__ */ Symbol.for('typescript-fsa-routines/1/query');

function refuseOtherVersion(place: string, query: unknown): void {
  demand(
    false,
    place,
    'a query of the same version of typescript-fsa-routines, not of another version',
    query,
  );
}

/**
 * What a query keeps under `ANY_VERSION`. The hooks and `optimistic` of versions up to 1.3 take it for a definition, and
 * call one of these functions before they touch a cache.
 */
export function decoyOf({ name, label, paging }: Definition): object {
  const refuse = (): void => refuseOtherVersion(label, name);
  return { name, paging, keyOf: refuse, selectionOf: refuse };
}

/**
 * The most recently created query of each name. Code that needs all of a store's queries starts from here, since the
 * state does not say which of its slices are queries.
 */
export const definitions: Map<string, Definition> = /* @__PURE__ */ sharedOn(
  globalThis,
  'queries/2',
  () => new Map<string, Definition>(),
);

/** Finds a query's definition, and refuses anything else. */
export function definitionOf(query: unknown, place: string): Definition {
  const { [DEFINITION]: definition, [ANY_VERSION]: isQuery } = Object(query) as {
    [DEFINITION]?: Definition;
    [ANY_VERSION]?: object;
  };
  if (isQuery && !definition) refuseOtherVersion(place, query);
  check(definition, place, 'the result of createQuery', query);
  return definition;
}

/** Finds a query's slice in the root state. Throws if the query's reducer is not mounted. */
export function demandSlice({ name, label, sliceOf }: Definition, state: unknown): Slice {
  const slice = sliceOf(state);
  // The message is built only if it is needed, since every load and every `select` comes here.
  if (!slice?.table)
    demand(false, label, `its reducer to be mounted as state.${name}, or a slice option`, slice);
  return repair(slice);
}

/**
 * Finds a query's slice, if it is there.
 * @param ifThrown What to give if the `slice` option throws, as it does while the reducer above the query's is not injected.
 */
export function findSlice({ sliceOf }: Definition, state: unknown, ifThrown?: Slice): Slice | undefined {
  try {
    return sliceOf(state);
  } catch {
    return ifThrown;
  }
}

/** Reads a query's entries from the root state. */
export function selectTable(definition: Definition, state: unknown): Table {
  const found = definition.sliceOf(state);
  const isToCome = found === undefined ? definition.isCombined : definition.hasReduced;
  return isToCome && !found?.table ? NO_ENTRIES : demandSlice(definition, state).table;
}

/** Reads a key's entry from the root state. */
export const selectEntry = (definition: Definition, state: unknown, key: string): Entry | undefined =>
  findEntry(selectTable(definition, state), key);
