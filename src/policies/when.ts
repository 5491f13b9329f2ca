import { callbackError } from '../checks/callback.js';
import { checkFunction } from '../checks/arguments.js';
import { advance } from '../run/advance.js';
import { abort, fail } from '../run/end.js';
import { isThenable } from '../values/thenable.js';
import { policy, type Policy } from './policy.js';

/**
 * Starts a call only if `condition` gives true, or a promise of true. Otherwise the call is aborted as
 * `'skipped'`.
 * @example fetchUser.with(when((id, state) => !(id in state.users)))
 */
export function when<Params, State>(
  condition: (params: Params, state: State) => boolean | PromiseLike<boolean>,
): Policy<Params, State> {
  checkFunction(condition, 'when');
  return policy({
    kind: 'when',
    gate(run) {
      const decide = (holds: unknown): void => (holds ? advance(run) : abort(run, 'skipped'));
      const blame = (cause: unknown): Error => callbackError(run.plan.name, 'when', cause);
      let returned: boolean | PromiseLike<boolean>;
      try {
        returned = condition(run.params as Params, run.getState() as State);
      } catch (cause) {
        throw blame(cause);
      }
      if (!isThenable(returned)) decide(returned);
      else Promise.resolve(returned).then(decide, (cause: unknown) => fail(run, blame(cause)));
      return false;
    },
  });
}
