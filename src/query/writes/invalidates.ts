import { checkFunction, checkOptions } from '../../checks/arguments.js';
import { consult } from '../../checks/callback.js';
import { demandSync } from '../../checks/demand.js';
import { policy, type Policy } from '../../policies/policy.js';
import type { LiveRun } from '../../run/records.js';
import { report, runReaction } from '../../run/report.js';
import type { Cache } from '../cache/cache.js';
import { cacheOf } from '../cache/caches.js';
import { definitionOf, findSlice } from '../definition/definition.js';
import type { EntriesOf } from '../definition/params-types.js';
import type { QueryLike } from '../definition/query-types.js';
import { INVALIDATED } from '../state/actions.js';
import { confirmedBy, shownBy } from '../state/entry.js';
import type { Selection } from '../state/selection.js';

/**
 * The options of `invalidates`. `Params` and `Result` are the write's, and `Key` is the query's params. Each callback is
 * given the write's `result` if it has succeeded, and otherwise `undefined`.
 */
export interface InvalidatesOptions<Params, Result, Key, Data, Keyed = boolean> {
  /** Chooses entries by their params: it gives the params of one entry, or a `matching` for several. */
  readonly entry?: ((params: Params, result: Result | undefined) => EntriesOf<Key, Keyed>) | undefined;
  /** Chooses entries by their data. It is also asked about the response to a request that is in flight. */
  readonly where?: ((data: Data, params: Params, result: Result | undefined) => boolean) | undefined;
}

type LooseOptions = InvalidatesOptions<unknown, unknown, unknown, unknown>;
type DataTest = (data: unknown) => boolean;

const EVERY_ENTRY: Selection = {};

/**
 * Invalidates a query's entries when a write that was sent succeeds, fails or is aborted. With no options that is every
 * entry. With both `entry` and `where`, an entry must fit both.
 * @example closeTask.with(invalidates(boards, { where: (board, id) => board.tasks.some((task) => task.id === id) }))
 */
export function invalidates<
  Params,
  Result,
  Key,
  Data,
  Err,
  State,
  Extra,
  Failures,
  Keyed extends boolean = boolean,
>(
  query: QueryLike<Key, Data, Err, State, Extra, Failures, Keyed>,
  options?: InvalidatesOptions<Params, Result, NoInfer<Key>, NoInfer<Data>, NoInfer<Keyed>>,
): Policy<Params, unknown, Result>;
export function invalidates(query: unknown, options: LooseOptions = {}): Policy {
  const definition = definitionOf(query, 'invalidates');
  checkOptions(options, 'invalidates', ['entry', 'where']);
  const { entry, where } = options;
  if (entry !== undefined) checkFunction(entry, 'invalidates entry');
  if (where !== undefined) checkFunction(where, 'invalidates where');

  function invalidate(run: LiveRun): void {
    // `resetAll` aborts runs while the store is closed, and nothing may be loaded for the user who is leaving.
    if (!run.started || run.store.closed || !findSlice(definition, run.getState())?.table) return;
    const { params, plan, outcome } = run;
    const result = outcome?.status === 'done' ? outcome.result : undefined;
    const cache = cacheOf(definition, run);
    const ask = <Answer>(name: string, callback: () => Answer): Answer =>
      demandSync(consult(plan.name, name, callback), `${plan.name} invalidates ${name}`);

    let selections: Selection[];
    try {
      const selection = entry
        ? definition.selectionOf(ask('entry', () => entry(params, result)))
        : EVERY_ENTRY;
      const fits = where && ((data: unknown) => ask('where', () => where(data, params, result)));
      selections = fits ? chooseByData(cache, selection, fits, plan.name) : [selection];
    } catch (error) {
      // Any entry may be the one that the callback was meant to choose.
      report(plan.name, error);
      selections = [EVERY_ENTRY];
    }
    for (const selection of selections) {
      run.dispatch({ type: INVALIDATED, payload: { query: definition.name, ...selection } });
      // With no watcher, the cache would miss all but the last of these actions, and take them to be for every entry.
      cache.stateChanged();
    }
  }

  function noteCall(run: LiveRun): boolean {
    // This goes before the clean-up of `optimistic`, which then finds the entry stale, so that one reload serves both.
    (run.cleanups ??= []).unshift(() => runReaction(run.plan.name, () => invalidate(run)));
    return true;
  }

  return policy({
    kind: 'invalidates',
    stacks: true,
    arrange(policies) {
      // Calls that share one write invalidate once, so the call is recorded after `share` has joined them.
      const place = policies.map(({ kind }) => kind).lastIndexOf('share') + 1;
      return [...policies.slice(0, place), { gate: noteCall, recordsCall: true }, ...policies.slice(place)];
    },
  });
}

/** Lists the selected entries whose data fits. For the others, it has any response that is still to come tested too. */
function chooseByData(cache: Cache, selection: Selection, fits: DataTest, place: string): Selection[] {
  function responseFits(data: unknown): boolean {
    try {
      return data !== undefined && fits(data);
    } catch (error) {
      report(place, error);
      return true;
    }
  }

  const chosen = cache.ownersOf(selection).filter((owner) => {
    // The write's own optimistic change may have taken the row out of what is shown, or put it there.
    const confirmed = confirmedBy(owner.entry);
    const shown = shownBy(owner.entry).data;
    if (confirmed !== undefined && (fits(confirmed) || (shown !== confirmed && fits(shown)))) return true;
    const isTested = owner.responseDoubted(responseFits);
    // A request that is pending and not ours is another tab's, whose response cannot be tested here.
    return !isTested && owner.entry?.state.status === 'pending';
  });
  return chosen.map(({ key }) => ({ key }));
}
