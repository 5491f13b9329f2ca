import { NAMED, rolesOf } from '../actions/roles.js';
import { check } from '../checks/arguments.js';
import { readPayload, type LooseAction } from '../match/action-pattern.js';
import { planOf } from '../run/plan-of.js';
import { starter } from '../run/start.js';
import { runsOf } from '../run/store.js';
import type { StoreThunk } from '../run/store-thunk.js';
import { hubOf } from './hub.js';
import { subscription } from './subscription.js';
import { withoutTrigger } from './trigger.js';
import { checkOwnArguments } from './uncalled.js';

/**
 * A thunk that makes each plain TRIGGER action of this routine start a run. The run does not dispatch a
 * second TRIGGER. Dispatching the thunk returns a function that turns this off. No caller holds the promise
 * of such a run, so a failure is reported by its failure action, and not as an unhandled rejection.
 * @example store.dispatch(runOnTrigger(bindThunkAction(fetchUser, worker)));
 */
export function runOnTrigger<State, Extra>(routine: {
  (params: never): (dispatch: never, getState: () => State, extra: Extra) => unknown;
  readonly stages: object;
}): StoreThunk<() => void, State, Extra>;
export function runOnTrigger(...args: unknown[]): StoreThunk<() => void> {
  checkOwnArguments(args, 'runOnTrigger');
  const [routine] = args;
  const plan = planOf(routine, 'runOnTrigger');
  const trigger = rolesOf(routine, 'runOnTrigger')[NAMED]?.triggered;
  check(trigger, 'runOnTrigger', 'a routine with a TRIGGER stage, from createRoutine', plan.name);

  const triggered = { ...plan, policies: withoutTrigger(plan) };

  return subscription('runOnTrigger', ({ dispatch, getState, extra }) => (action, fromRun) => {
    if (fromRun || !trigger.match(action)) return undefined;
    const run = starter(triggered, readPayload(trigger, action), { meta: callMeta(action) })(
      dispatch,
      getState,
      extra,
    );
    return run.catch(async (thrown: unknown) => {
      const { told } = hubOf(runsOf(dispatch, getState));
      const outcome = await run.outcome();
      if (told.has(outcome)) return;
      told.add(outcome);
      throw thrown;
    });
  });
}

/**
 * The `meta` for the run that a trigger action starts. It leaves out the `routine` field that marks the
 * action as a trigger, which would mislabel the run's other actions.
 */
function callMeta(action: LooseAction): LooseAction['meta'] {
  const { routine: mark, ...rest } = action.meta ?? {};
  if ((mark as { role?: unknown } | undefined)?.role !== 'triggered') return action.meta;
  return Object.keys(rest).length > 0 ? rest : undefined;
}
