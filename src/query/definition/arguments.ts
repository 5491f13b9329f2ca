import { checkOptions } from '../../checks/arguments.js';
import { isPlainObject } from '../../values/plain-object.js';

/**
 * Splits a call's arguments into params and options. A query with no params may be given its options first, as in
 * `useQuery(settings, { skip: true })`. So a lone object counts as options if all its fields have the `names` of
 * options. The exception is a lone `skip` that is not a boolean: `{ skip: 20 }` is params, for paging.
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
