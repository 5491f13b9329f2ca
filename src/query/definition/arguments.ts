import { checkOptions } from '../../checks/arguments.js';
import { isPlainObject } from '../../values/plain-object.js';

/**
 * Tells params from options. A query with no params may be given its options in their place, and only their
 * names show that: a lone `skip` counts if it is a boolean, since `{ skip: 20 }` is a page.
 */
export function splitArguments<Options>(
  args: readonly unknown[],
  place: string,
  names: readonly string[],
): [params: unknown, options: Options] {
  const [first, second = {}] = args;
  const keys = args.length === 1 && isPlainObject(first) ? Object.keys(first) : [];
  const isOptions =
    keys.every((key) => names.includes(key)) &&
    keys.some((key) => key !== 'skip' || typeof (first as { skip: unknown }).skip === 'boolean');
  checkOptions(second, place, names);
  return (isOptions ? [undefined, first] : [first, second]) as [unknown, Options];
}
