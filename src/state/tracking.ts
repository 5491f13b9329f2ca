import { namerOf, rolesOf } from '../actions/roles.js';
import { stepOf, type Step } from '../actions/step.js';
import { check } from '../checks/arguments.js';
import { demandSync } from '../checks/demand.js';
import type { LooseAction } from '../match/action-pattern.js';
import { picker, type ActionMatcher } from '../match/picker.js';
import type { Merge } from './fold.js';
import { RESET_ALL, resetOf } from './reset.js';

/** The options of `asyncReducer`. */
export interface AsyncReducerOptions<Params, Result, Data> {
  /** Combines the data so far with a success. By default the result replaces the data. */
  readonly merge?: ((data: Data | undefined, done: { params: Params; result: Result }) => Data) | undefined;
  /** Actions that clear the state, as `reset` does. */
  readonly resetOn?: ActionMatcher | undefined;
}

/** What the compiler says of a `merge` whose data it cannot work out. */
export interface UntypedMerge {
  readonly merge?: 'a merge that changes the type needs a type on its first parameter, such as unknown';
}

/** What an action means to a reducer that tracks one routine. */
export type Event = Step | { readonly kind: 'reset'; readonly key?: string | number | undefined };

const NO_EVENTS: readonly Event[] = [];
const RESET: Event = { kind: 'reset' };

/** Checks a reducer's arguments, and returns its `merge` and the function that reads its actions. */
export function track(
  routine: unknown,
  options: Pick<AsyncReducerOptions<never, never, never>, 'resetOn'> & { readonly merge?: unknown },
  place: string,
): { readonly merge: Merge | undefined; readonly read: (action: LooseAction) => readonly Event[] } {
  const roles = rolesOf(routine, place);
  check(options && typeof options === 'object', place, 'an options object', options);
  const { merge, resetOn = [] } = options as typeof options & { merge?: Merge };
  check(merge === undefined || typeof merge === 'function', place, 'merge to be a function', merge);
  const resets = picker(resetOn, `${place} resetOn`);
  const failureOf = namerOf(routine);
  const named = (step: Step | undefined): Step | undefined =>
    step?.kind === 'failed' ? { ...step, failure: failureOf?.(step.value) } : step;

  return {
    merge: merge && ((data, done) => demandSync(merge(data, done), `${place} merge`)),
    read(action) {
      if (action.type === RESET_ALL) return [RESET];
      const reset = resetOf(action);
      if (reset?.routine === roles.type) return [{ kind: 'reset', key: reset.key }];
      const step = named(stepOf(roles, action));
      if (!resets(action)) return step ? [step] : NO_EVENTS;
      if (!step) return [RESET];
      // `resetOn` matched one of the routine's own actions, so both events apply. A start comes after the reset, so
      // that the old data is cleared and the new run is still tracked. An ending action comes before the reset.
      return step.kind === 'started' ? [RESET, step] : [step, RESET];
    },
  };
}
