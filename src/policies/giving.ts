// Types that check what an `around` returns against the routine's result. An `around` that is declared on its
// own, outside `with(...)`, does not know the result's type, so the check happens when it is passed to
// `with`. By then the compiler has widened its literals (`'ok'` to `string`), and an exact comparison would
// refuse correct code. So only the sort of value is compared: string, number, object and so on.
import type { WhileGeneric } from '../checks/generic.js';

/**
 * Records the sort of value (string, number, object and so on) that a policy returns, or that a routine has
 * as its result.
 */
export interface Gives<Sort> {
  /**
   * For the compiler only. A method's parameter is compared both ways, so this fits if either sort includes
   * the other.
   */
  '~gives'?(result: Sort): void;
}

/**
 * What `with` requires of a policy: that it returns the same sort of value as `Result`. If `Result` is
 * `void`, any value will do.
 */
export type Giving<Result> = WhileGeneric<void extends Result ? unknown : Gives<SortOf<Result>>, unknown>;

/**
 * Records what an `around` returns, for `with` to check. If `Result` is known, the check has been made
 * already, and this is `unknown`.
 */
export type GivenBy<Result, Returned> = unknown extends Result
  ? unknown extends Awaited<Returned>
    ? unknown
    : Gives<SortOf<Awaited<Returned>>>
  : unknown;

/** Widens a type to its sort: `'ok'` to `string`, `1` to `number`, and an object or an array to `object`. */
export type SortOf<Value> = Value extends void
  ? undefined
  : Value extends string
    ? string
    : Value extends number
      ? number
      : Value extends boolean
        ? boolean
        : Value extends null | bigint | symbol
          ? Value
          : string extends Value
            ? unknown
            : object;
