import { checkFunction, checkOptions } from '../../checks/arguments.js';
import { consult } from '../../checks/callback.js';
import { policy, type Policy } from '../../policies/policy.js';
import { advance } from '../../run/advance.js';
import { fail, onEnd } from '../../run/end.js';
import type { Attempt, LiveRun, LoosePolicy, Next } from '../../run/records.js';
import { cacheOf } from '../cache/caches.js';
import { definitionOf } from '../definition/definition.js';
import type { EntriesOf, IfOptional } from '../definition/params-types.js';
import type { Query } from '../definition/query-types.js';
import { editOf, type Write } from '../owner/changes.js';
import { showChange } from '../owner/edits.js';

/** The options of `optimistic`. `Params` and `Result` are the write's, and `Key` is the query's params. */
export type OptimisticOptions<Params, Result, Key, Data, Keyed = boolean> = {
  /** Gives the data as the write will leave it. It is called again whenever the data beneath it changes. */
  readonly apply: (data: Data, params: Params) => Data;
  /** Takes the place of `apply` once the write has succeeded, as for an id from the server. */
  readonly confirm?: ((data: Data, done: { params: Params; result: Result }) => Data) | undefined;
  /** Says that both leave data that holds the write as it is. Requests then go on during the write, and get the change too. */
  readonly idempotent?: boolean | undefined;
  /** With `false`, a success leaves the entry as fresh as it was. */
  readonly reload?: boolean | undefined;
  /** Gives the params of the entry that the write changes, or a `matching` for several. */
  readonly entry?: ((params: Params) => EntriesOf<Key, Keyed>) | undefined;
} & IfOptional<Key, unknown, { readonly entry: object }>;

type LooseOptions = OptimisticOptions<unknown, unknown, unknown, unknown>;

/** The kind of the gate that notes a call before any other policy has weighed it. */
const EARLY = 'optimistic call';

/**
 * Shows a write's change in a query's entries from its call on, and takes that change alone away if it fails.
 * @example rename.with(optimistic(users, { entry: ({ id }) => id, apply: (user, { name }) => ({ ...user, name }) }))
 */
export function optimistic<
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
  query: Query<Key, Data, Err, State, Extra, Failures, string, Keyed>,
  options: OptimisticOptions<Params, Result, NoInfer<Key>, NoInfer<Data>, NoInfer<Keyed>>,
): Policy<Params, unknown, Result>;
export function optimistic(query: unknown, options: LooseOptions): Policy {
  const definition = definitionOf(query, 'optimistic');
  checkOptions(options, 'optimistic', ['entry', 'apply', 'confirm', 'idempotent', 'reload']);
  const { entry = () => undefined, apply, confirm, idempotent = false, reload = true } = options;
  checkFunction(entry, 'optimistic entry');
  checkFunction(apply, 'optimistic apply');
  if (confirm !== undefined) checkFunction(confirm, 'optimistic confirm');
  const calls = new WeakMap<LiveRun, Record<'show' | 'abortRequests', () => void>>();

  function noteCall(run: LiveRun): boolean {
    const { params, plan } = run;
    const selection = definition.selectionOf(consult(plan.name, 'entry', () => entry(params)));
    const cache = cacheOf(definition, run);
    const write: Write = {
      run,
      apply: editOf(plan.name, 'apply', (data) => apply(data, params)),
      isIdempotent: idempotent,
      reloads: reload,
    };
    // An owner knows whether it has the write, and asking it costs less than testing its key against a part again.
    const candidates = () => cache.ownersOf({ key: selection.key });
    function show(): void {
      cache.sync();
      if (write.isShown || run.outcome) return;
      cache.batch('changed', () => {
        for (const owner of candidates()) showChange(owner, write);
        write.isShown = true;
      });
      if (write.error) fail(run, write.error);
    }
    // From its `started` on, a write that is not idempotent is unsafe, and `nextMove` requeues the requests that it meets.
    function abortRequests(): void {
      cache.sync();
      for (const owner of idempotent ? [] : candidates())
        if (owner.requests.isBusy && owner.content.changes.has(write)) owner.reconcile();
    }

    cache.addWrite(write, selection);
    calls.set(run, { show, abortRequests });
    onEnd(run, () => {
      const { outcome } = run;
      if (confirm && outcome?.status === 'done')
        write.confirm = editOf(plan.name, 'confirm', (data) =>
          confirm(data, { params, result: outcome.result }),
        );
      cache.endWrite(write, selection);
    });
    // This gate takes the run through the others itself, so that it can show the change if one of them holds the run.
    advance(run);
    show();
    return false;
  }

  function showCall(run: LiveRun): boolean {
    calls.get(run)!.show();
    return true;
  }

  function onSent(attempt: Attempt, next: Next): Promise<unknown> {
    const { run } = attempt;
    calls.get(run)!.abortRequests();
    // A reaction to an aborted request may have aborted the write.
    return run.outcome ? Promise.resolve() : next(attempt);
  }

  // A call is noted first, so that a write which it supersedes gives way to it in one step. It is shown once
  // it has passed every gate or one holds it, so that a call which is skipped at once never shows.
  return policy({
    kind: 'optimistic',
    stacks: true,
    arrange(policies) {
      // Calls that share one write make one change, so it is noted after they have been joined.
      const place = policies.map(({ kind }) => kind === 'share' || kind === EARLY).lastIndexOf(true) + 1;
      const early: LoosePolicy = { kind: EARLY, gate: noteCall, wrap: onSent };
      return [...policies.slice(0, place), early, ...policies.slice(place), { gate: showCall }];
    },
  });
}
