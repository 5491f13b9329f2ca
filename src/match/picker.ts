import { check } from '../checks/arguments.js';
import { demandSync } from '../checks/demand.js';
import {
  isActionPattern,
  readPayload,
  type ActionPattern,
  type LooseAction,
  type LoosePattern,
  type MatchedAction,
  type MatchedPayload,
} from './action-pattern.js';

/** An action of which only the type is known. */
export type UnknownFields = { readonly type: string; readonly [field: string]: unknown };

/** Picks actions: an action creator, a `where`, a predicate, or a list of them. */
export type ActionMatcher = OneMatcher | readonly OneMatcher[];

/**
 * One item of an `ActionMatcher`. A creator's call signature is left out, because with two call signatures in the union
 * the compiler could not type a predicate's parameter.
 */
export type OneMatcher = Pick<ActionPattern, 'type' | 'match'> | ((action: UnknownFields) => boolean);

/** The actions that an `ActionMatcher` picks. */
export type PickedAction<Picker> = Picker extends readonly (infer One)[]
  ? PickedAction<One>
  : Picker extends ActionPattern
    ? MatchedAction<Picker>
    : Picker extends (action: any) => action is infer Action
      ? Action
      : UnknownFields;

/** The payloads of the actions that an `ActionMatcher` picks. */
export type PickedPayload<Picker> = Picker extends readonly (infer One)[]
  ? PickedPayload<One>
  : Picker extends ActionPattern
    ? MatchedPayload<Picker>
    : PickedAction<Picker> extends { payload: infer Payload }
      ? Payload
      : unknown;

/** Checks an `ActionMatcher`, and returns a function that gives the payload of each action that it picks. */
export function picker(
  matcher: unknown,
  place: string,
): (action: LooseAction) => { payload: unknown } | undefined {
  const tests = [matcher].flat().map((one): Omit<LoosePattern, 'type'> => {
    if (isActionPattern(one)) return one;
    checkPredicate(one, place);
    return Object.assign({ match: refusingPromises(one as LoosePattern['match'], place) }, one);
  });
  return (action) => {
    const test = tests.find((one) => one.match(action));
    return test && { payload: readPayload(test, action) };
  };
}

function checkPredicate(one: unknown, place: string): void {
  // Called as a predicate, a routine would return a thunk, and so pick every action.
  const isPredicate = typeof one === 'function' && !('stages' in one);
  check(
    isPredicate,
    place,
    'an action creator (such as routine.async.done), a where, a predicate or a list of them',
    one,
  );
  const isAsync = Reflect.get(one, Symbol.toStringTag) === 'AsyncFunction';
  check(!isAsync, place, 'a callback that is not async', one);
}

/**
 * Wraps a predicate so that it throws if it returns a promise, which is truthy and would pick every action.
 * `checkPredicate` cannot recognise an async function that was compiled for older engines, so the result is checked
 * too.
 */
function refusingPromises(predicate: LoosePattern['match'], place: string): LoosePattern['match'] {
  return (action) => demandSync(predicate(action), place);
}
