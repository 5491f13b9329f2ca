import type { Middleware } from 'redux';
import { check, checkFunction } from '../checks/arguments.js';
import type { Starter } from '../run/start.js';
import { dataOf, PERFORMER, type ClassyDispatch } from './classy.js';
import { senderFinder } from './sender.js';

/** A dispatched action, which may be an instance of a `Classy()` class. */
interface MaybeInstance {
  readonly [PERFORMER]?: (instance: unknown) => Starter;
  readonly type?: string;
  readonly perform?: unknown;
}

/**
 * Lets a store accept instances of `Classy()` classes. An instance with a `perform` starts a run. An instance without
 * one is passed on as a plain action with the same data fields.
 * @example applyMiddleware(classyMiddleware, thunk)
 */
export const classyMiddleware: Middleware<ClassyDispatch> = (api) => {
  check(
    typeof api?.getState === 'function',
    'classyMiddleware',
    'not to be called: write applyMiddleware(classyMiddleware)',
    api,
  );
  const senderOf = senderFinder(api);

  return (next) => (action) => {
    const { [PERFORMER]: routine, type, perform }: MaybeInstance = action ?? {};
    if (!routine) return next(action);
    if (perform === undefined) return next(dataOf(action));
    checkFunction(perform, `Classy ${type} perform`);
    return routine(action)(senderOf(action), api.getState);
  };
};
