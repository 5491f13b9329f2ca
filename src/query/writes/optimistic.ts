import { checkFunction, checkOptions } from '../../checks/arguments.js';
import { consult } from '../../checks/callback.js';
import { policy, type Policy } from '../../policies/policy.js';
import { advance } from '../../run/advance.js';
import { fail, onEnd } from '../../run/end.js';
import type { Attempt, LiveRun, LoosePolicy, Next, Plan } from '../../run/records.js';
import type { Cache } from '../cache/cache.js';
import { cacheOf } from '../cache/caches.js';
import { definitionOf } from '../definition/definition.js';
import type { EntriesOf, IfOptional } from '../definition/params-types.js';
import type { QueryLike } from '../definition/query-types.js';
import { editOf, type Write } from '../owner/write.js';

/** The options of `optimistic`. `Params` and `Result` are the write's, and `Key` is the query's params. */
export type OptimisticOptions<Params, Result, Key, Data, Keyed = boolean> = {
  /** Gives the data as the write will leave it. It is called again whenever the data beneath it changes. */
  readonly apply: (data: Data, params: Params) => Data;
  /** Takes the place of `apply` once the write has succeeded. Use it to take in the result, such as a new row's id. */
  readonly confirm?: ((data: Data, done: { params: Params; result: Result }) => Data) | undefined;
  /**
   * Set this if `apply` and `confirm` change nothing when the data already contains the write: `liked: true`, but not
   * `likes + 1`. Requests then continue during the write, and the change is applied to their responses.
   */
  readonly idempotent?: boolean | undefined;
  /**
   * By default the entry is reloaded after the write. With `false`, it is reloaded only if the write fails or is aborted
   * after it was sent, or if the cache cannot be sure that the data is right.
   */
  readonly reload?: boolean | undefined;
  /** Gives the params of the entry that the write changes, or a `matching` for several. */
  readonly entry?: ((params: Params) => EntriesOf<Key, Keyed>) | undefined;
} & IfOptional<Key, unknown, { readonly entry: object }>;

type LooseOptions = OptimisticOptions<unknown, unknown, unknown, unknown>;

/** The `kind` of the gate that records a call before any other policy can delay or skip it. */
const EARLY = 'optimistic call';

/**
 * Whether a reload during this write could harm a write: this one, if it shares a `group` with the query's routine, or
 * a later one, which `leading` would skip while the reload holds its group.
 */
const sharesGroup = (write: Plan, query: Plan): boolean =>
  query.policies.some(
    ({ kind, group }) =>
      group !== undefined && (kind === 'leading' || write.policies.some((other) => other.group === group)),
  );

/**
 * An optimistic update: shows a write's change in a query's data as soon as the write is called. If the write fails,
 * its change is taken away, and the changes of other writes stay.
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
  query: QueryLike<Key, Data, Err, State, Extra, Failures, Keyed>,
  options: OptimisticOptions<Params, Result, NoInfer<Key>, NoInfer<Data>, NoInfer<Keyed>>,
): Policy<Params, unknown, Result>;
export function optimistic(query: unknown, options: LooseOptions): Policy {
  const definition = definitionOf(query, 'optimistic');
  checkOptions(options, 'optimistic', ['entry', 'apply', 'confirm', 'idempotent', 'reload']);
  const { entry = () => undefined, apply, confirm, idempotent = false, reload = true } = options;
  checkFunction(entry, 'optimistic entry');
  checkFunction(apply, 'optimistic apply');
  if (confirm !== undefined) checkFunction(confirm, 'optimistic confirm');
  const calls = new WeakMap<LiveRun, { readonly cache: Cache; readonly write: Write }>();

  function noteCall(run: LiveRun): boolean {
    const { params, plan } = run;
    const selection = definition.selectionOf(consult(plan.name, 'entry', () => entry(params)));
    const cache = cacheOf(definition, run, true);
    const write: Write = {
      run,
      selection,
      apply: editOf(plan.name, 'apply', (data) => apply(data, params)),
      isIdempotent: idempotent,
      reloads: reload,
      sharesGroup: sharesGroup(plan, definition.plan),
    };
    cache.writeCalled(write);
    calls.set(run, { cache, write });
    // This goes before the run's other cleanups. They may dispatch, and the cache must know by then that the write is ending.
    (run.cleanups ??= []).unshift(() => cache.writeActivated(write));
    onEnd(run, () => {
      const { outcome } = run;
      if (confirm && outcome?.status === 'done')
        write.confirm = editOf(plan.name, 'confirm', (data) =>
          confirm(data, { params, result: outcome.result }),
        );
      cache.writeEnded(write);
    });
    // This gate takes the run through the later gates itself, so that it can show the change if one of them holds the run.
    advance(run);
    showCall(run);
    return false;
  }

  function showCall(run: LiveRun): boolean {
    const { cache, write } = calls.get(run)!;
    cache.writeAccepted(write);
    if (write.error) fail(run, write.error);
    return true;
  }

  function afterQueue(run: LiveRun): boolean {
    const { cache, write } = calls.get(run)!;
    cache.writeDequeued(write);
    return true;
  }

  function lastGate(run: LiveRun): boolean {
    const { cache, write } = calls.get(run)!;
    cache.writeActivated(write);
    return showCall(run);
  }

  function onSent(attempt: Attempt, next: Next): Promise<unknown> {
    const { cache, write } = calls.get(attempt.run)!;
    cache.writeSent(write);
    // That may abort a request, and the app's reaction to the abort may have aborted the write.
    return attempt.run.outcome ? Promise.resolve() : next(attempt);
  }

  // A call is recorded before the other gates, so that a write which it supersedes gives way to it in one action. It is
  // shown once it has passed every gate, or once a gate holds it, so that a call which is skipped at once never shows.
  return policy({
    kind: 'optimistic',
    stacks: true,
    arrange(policies) {
      // Calls that share one write make one change, so the call is recorded after `share` has joined them.
      // A durable call is saved before anything else happens.
      const place =
        policies.map(({ kind }) => ['share', 'the outbox', EARLY].includes(kind!)).lastIndexOf(true) + 1;
      const early: LoosePolicy = { kind: EARLY, gate: noteCall, wrap: onSent, recordsCall: true };
      const later = policies
        .slice(place)
        .flatMap((each) =>
          each.kind === 'queue' ? [each, { kind: 'optimistic turn', gate: afterQueue }] : each,
        );
      return [...policies.slice(0, place), early, ...later, { gate: lastGate }];
    },
  });
}
