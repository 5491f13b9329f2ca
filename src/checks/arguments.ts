// Checks for mistakes in how a program is written. Each throws a `TypeError`, and the production build drops
// calls of them. To check data that arrives at run time, use a `demand…` function, which stays in every
// build.
import { demand, demandSync } from './demand.js';
import { demandCount, demandDelay } from './limits.js';

/** Throws unless `ok` is truthy. The message reads "`place`: expected `expected`, got `value`". */
export function check(ok: unknown, place: string, expected: string, value: unknown): asserts ok {
  demand(ok, place, expected, value);
}

/** Refuses an argument that is not a function. */
export function checkFunction(value: unknown, place: string): void {
  check(typeof value === 'function', place, 'a function', value);
}

/**
 * Refuses a delay that is written in a policy's options, if `setTimeout` cannot wait that long or it is no
 * valid time.
 */
export function checkDelay(ms: unknown, place: string): void {
  demandDelay(ms, place);
}

/**
 * Refuses a count that is written in a policy's options, unless it is a whole number (or Infinity) of at
 * least `least`.
 */
export function checkCount(count: unknown, least: number, place: string, option: string): void {
  demandCount(count, least, place, option);
}

/** Refuses a callback that gave a promise, since nothing would wait for it. */
export function checkSync(returned: unknown, place: string): void {
  demandSync(returned, place);
}

/**
 * Catches `dispatch(abortAll)` written for `dispatch(abortAll())`. redux-thunk then passes `dispatch` and
 * `getState` as arguments, so this throws if an argument that should never be a function is one.
 */
export function checkCalled(argument: unknown, place: string): void {
  check(typeof argument !== 'function', place, `to be called, as in dispatch(${place}())`, argument);
}

/**
 * Refuses options that would otherwise be ignored in silence: a value that is not an object, as in
 * `retry(3)`, and, if `names` is given, an unknown option, as in `retry({ attempts: 3 })`.
 */
export function checkOptions(options: unknown, place: string, names?: readonly string[]): void {
  check(options && typeof options === 'object', place, 'an options object', options);
  if (!names) return;
  for (const name of Object.keys(options))
    check(names.includes(name), place, `one of ${names.join(', ')}`, name);
}
