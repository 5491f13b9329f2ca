import { checkFunction, checkOptions } from '../checks/arguments.js';
import type { Inferring } from '../checks/generic.js';
import type { LiveRun, LoosePolicy, Plan } from '../run/records.js';
import { runReaction } from '../run/report.js';
import type { Outcome } from '../run/run.js';
import { policy, type Policy } from './policy.js';

/** The callbacks of `effects`. An action or thunk that one returns is dispatched. */
export interface Effects<Params, State, Result, Err, Ending = Outcome<Result, Err>> {
  /** Called after `done`. */
  readonly onDone?: ((result: Result, params: Params, state: State) => unknown) | undefined;
  /** Called after `failed`, but not for an abort. */
  readonly onFailed?: ((error: Err, params: Params, state: State) => unknown) | undefined;
  /** Called after `onDone` or `onFailed`, and also when a run that had started is aborted. */
  readonly onSettled?:
    | ((outcome: Ending | Inferring<Ending, Outcome<Result, Err>>, params: Params, state: State) => unknown)
    | undefined;
}

type LooseEffects = Effects<unknown, unknown, unknown, unknown>;
type LooseOutcome = Outcome<unknown, unknown>;

/**
 * Calls your callbacks after a run's ending action (`done` or `failed`). If a callback throws, the error is
 * logged and the run's outcome does not change.
 * @example save.with(effects({ onDone: (note) => toast(`Saved ${note.title}`) }))
 */
export function effects<Params, State, Result, Err, Ending = Outcome<Result, Err>>(
  callbacks: Effects<Params, State, Result, Err, NoInfer<Ending>>,
): Policy<Params, State, Result, Err, unknown, Ending>;
export function effects(callbacks: LooseEffects): Policy {
  checkOptions(callbacks, 'effects', ['onDone', 'onFailed', 'onSettled']);
  const { onDone, onFailed, onSettled } = callbacks;
  for (const [name, callback] of Object.entries({ onDone, onFailed, onSettled })) {
    if (callback !== undefined) checkFunction(callback, `effects ${name}`);
  }

  const under = (mapError?: Plan['mapError']): LoosePolicy & Policy => ({
    kind: 'effects',
    under,
    after(run, ending) {
      let outcome: LooseOutcome | undefined;
      const heard = (): LooseOutcome => (outcome ??= mappedBy(mapError, run, ending));
      const call = <Value>(
        effect: ((value: Value, ...rest: unknown[]) => unknown) | undefined,
        read: () => Value,
      ): void =>
        runReaction(`an effect of ${run.plan.name}`, () => {
          const returned = effect?.(read(), run.params, run.getState());
          return isDispatchable(returned) ? run.dispatch(returned) : returned;
        });
      if (ending.status === 'done') call(onDone, () => ending.result);
      if (ending.status === 'failed') call(onFailed, () => (heard() as typeof ending).error);
      call(onSettled, heard);
    },
  });
  return policy(under());
}

/**
 * The outcome to give to the callbacks. Their error type comes from the `mapError` that was in force when
 * `effects` was added. If a later `mapError` has replaced it, the error is mapped again with the earlier
 * function, so that the error still has that type.
 */
function mappedBy(
  mapError: Plan['mapError'],
  { plan, thrown }: LiveRun,
  outcome: LooseOutcome,
): LooseOutcome {
  if (outcome.status !== 'failed' || !mapError || mapError === plan.mapError) return outcome;
  const error = mapError(thrown);
  const failure = plan.failureOf?.(error);
  return { status: 'failed', ...(failure && { failure }), error };
}

const isDispatchable = (value: unknown): boolean =>
  typeof value === 'function' || typeof (value as { type?: unknown } | null | undefined)?.type === 'string';
