import { checkCalled, checkFunction } from '../../checks/arguments.js';
import { demandSync } from '../../checks/demand.js';
import type { LoosePattern } from '../../match/action-pattern.js';
import { picker } from '../../match/picker.js';
import { report } from '../../run/report.js';
import { splitArguments } from '../definition/arguments.js';
import {
  ANY_VERSION,
  decoyOf,
  DEFINITION,
  definitions,
  selectEntry,
  selectTable,
  type Definition,
} from '../definition/definition.js';
import { keyedParams } from '../definition/keyed-params.js';
import type { WatchedStore, WatchOptions } from '../definition/query-types.js';
import { loader, loadPlanOf } from '../readers/load.js';
import { addWatcher, demandInterval } from '../readers/watch.js';
import { INVALIDATED, REMOVED } from '../state/actions.js';
import { dataIn } from '../state/all-data.js';
import { confirmedBy, shownBy } from '../state/entry.js';
import { queryReducer, type StaleRule } from '../state/reducer.js';
import { setEntry, updateEntries } from '../writes/push.js';

/**
 * Builds the query object, adding any `extras`, such as a paged query's `more`. The caller gives it its public type.
 */
export function assembleQuery(definition: Definition, routine: unknown, extras?: object): unknown {
  const { name, keyOf, selectionOf } = definition;
  const ownTypes = Object.values((routine as { stages: Record<string, LoosePattern> }).stages).map(
    ({ type }) => type,
  );
  definitions.set(name, definition);

  function staleRule(matcher: unknown, entry?: (payload: unknown, action: unknown) => unknown): StaleRule {
    const pick = picker(matcher, 'staleOn');
    if (entry !== undefined) checkFunction(entry, 'staleOn entry');
    return (action) => {
      try {
        // A broad predicate may match the actions of the query's own routine. Each request would then cause another.
        const picked = !ownTypes.includes(action.type) && pick(action);
        if (!picked) return undefined;
        return entry ? selectionOf(demandSync(entry(picked.payload, action), 'staleOn')) : {};
      } catch (error) {
        // Throwing here would keep the action from every other reducer. We cannot tell which entry was meant, so all of
        // them become stale.
        report(`staleOn of query ${name}`, error);
        return {};
      }
    };
  }

  const withRules = (rules: readonly StaleRule[]): unknown => ({
    ...extras,
    [DEFINITION]: definition,
    [ANY_VERSION]: decoyOf(definition),
    get reducerPath() {
      definition.isCombined = true;
      return name;
    },
    reducer: queryReducer(definition, rules),
    load: loader(loadPlanOf(definition)),
    select: (state: unknown, params: unknown) => shownBy(selectEntry(definition, state, keyOf(params))),
    selectConfirmed: (state: unknown, params: unknown) =>
      confirmedBy(selectEntry(definition, state, keyOf(params))),
    selectAll: (state: unknown, matched?: unknown) =>
      dataIn(selectTable(definition, state), matched === undefined ? matched : selectionOf(matched)),
    set: (...args: unknown[]) => setEntry(definition, args),
    update: (...args: unknown[]) => updateEntries(definition, args),
    staleOn: (...args: Parameters<typeof staleRule>) => withRules([...rules, staleRule(...args)]),

    invalidate(...args: unknown[]) {
      checkCalled(args[1], `${name}.invalidate`);
      return { type: INVALIDATED, payload: { query: name, ...(args.length > 0 && selectionOf(args[0])) } };
    },

    remove(params: unknown, stray?: unknown) {
      checkCalled(stray, `${name}.remove`);
      return { type: REMOVED, payload: { query: name, ...selectionOf(params) } };
    },

    watch(store: WatchedStore, ...args: unknown[]) {
      const [params, { pollEvery }] = splitArguments<WatchOptions>(args, 'watch', ['pollEvery']);
      const key = keyOf(params);
      demandInterval(pollEvery);
      return addWatcher(definition, store, { pollEvery }, { key, keyedParams: keyedParams(key, params) });
    },
  });
  return withRules([]);
}
