import { demand } from '../../checks/demand.js';
import type { Inferring } from '../../checks/generic.js';
import { jsonKey } from '../../values/json-key.js';
import type { FieldsOf, Matching, PartFor, Unchecked } from './params-types.js';

/** The property under which the result of `matching()` keeps its `Selection`. */
export const SELECTION: unique symbol = /* @__PURE__ */ Symbol.for('typescript-fsa-routines/1/selection');

/**
 * Selects several entries of a query, in place of one entry's params: those whose params contain `part`, or every entry
 * if `part` is left out.
 * @example dispatch(feeds.invalidate(matching({ tag: 'news' })));
 */
// `Allowed` and `Keyed` are inferred from the query method that the result is passed to. That way a misspelt field is
// reported on the field itself.
export function matching<Allowed, const Part = never, Keyed = boolean>(
  part?: NoInfer<PartFor<Allowed, Part, Keyed>> | Inferring<Part, Part>,
): Matching<
  Allowed & Unchecked<Allowed, Part>,
  FieldsOf<Unchecked<Allowed, Part>>,
  [Part] extends [never] ? Keyed : Keyed & false
>;
export function matching(part?: unknown): unknown {
  if (part === undefined) return { [SELECTION]: {} };
  const spelled = jsonKey(part, Object.keys);
  demand(spelled, 'matching', 'a part that is small, plain data', part);
  return { [SELECTION]: { part: spelled } };
}
