import { conventions } from '../actions/conventions.js';
import { checkType, namedRoles } from '../actions/create-routine.js';
import { check } from '../checks/arguments.js';
import { checkOwnArguments } from '../listen/uncalled.js';
import type { Work } from '../run/records.js';
import { partsOf } from '../thunks/parts-of.js';
import { assemble } from '../thunks/routine.js';

/**
 * A method that returns an async thunk. Dispatching the decorated thunk always gives a promise, so a synchronous thunk
 * is refused: its declared return type would be wrong.
 */
export type ThunkMethod = (...args: never) => (...args: never) => PromiseLike<unknown>;

/** A method decorator, under standard decorators and under `experimentalDecorators`. */
export interface LifecycleDecorator {
  <Method extends ThunkMethod>(method: Method, context: { readonly kind: 'method' }): Method;
  <Method extends ThunkMethod>(
    target: object,
    key: string | symbol,
    descriptor: TypedPropertyDescriptor<Method>,
  ): void;
}

type Method = (this: unknown, ...args: unknown[]) => unknown;

const placeOf = (type: string): string => `@lifecycle('${type}')`;

/**
 * Decorates a method that returns a thunk, so that the thunk runs between `X_REQUEST` and `X_SUCCESS` or
 * `X_FAILURE`. The method keeps its `this`, and the dispatch resolves with the thunk's result.
 * @example
 * class Users {
 *   \@lifecycle('USER')
 *   load(id: number) { return async () => this.api.user(id); }
 * }
 */
export function lifecycle(type: string): LifecycleDecorator {
  checkType(type, '@lifecycle');
  const work: Work = (thunk, ...args) => (thunk as Method)(...args);
  // The params of a run are the thunk itself, which has no place in an action.
  const routine = assemble({
    ...partsOf(namedRoles(type, conventions.lifecycle), work),
    mapParams: () => undefined,
  }) as Method;

  function decorate(method: unknown): Method {
    check(
      typeof method === 'function',
      placeOf(type),
      'to decorate a method, not a field or a class',
      method,
    );
    return function (...args) {
      // Catch `dispatch(object.method)`, where the call was forgotten. A method may rightly take functions as
      // arguments, so check them only when there is no `this`, as when redux-thunk is the caller.
      if (this === undefined) checkOwnArguments(args, placeOf(type), 'object.method');
      const thunk = (method as Method).apply(this, args);
      check(
        typeof thunk === 'function',
        placeOf(type),
        'the method to return a thunk: (dispatch, getState) => ...',
        thunk,
      );
      return routine(thunk);
    };
  }

  return ((subject: unknown, context: unknown, descriptor?: PropertyDescriptor) => {
    if (typeof context === 'object')
      return decorate((context as { kind: string }).kind === 'method' ? subject : undefined);
    return { ...descriptor, value: decorate(descriptor?.value) };
  }) as LifecycleDecorator;
}
