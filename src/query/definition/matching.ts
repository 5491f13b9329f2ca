import { demand } from '../../checks/demand.js';
import type { Inferring } from '../../checks/generic.js';
import { jsonKey } from '../../values/json-key.js';
import type { FieldsOf, Matching, PartFor, Unchecked } from './params-types.js';

/** Where a `matching` keeps its selection. */
export const SELECTION: unique symbol = /* @__PURE__ */ Symbol.for('typescript-fsa-routines/1/selection');

/**
 * Stands for every entry whose params contain `part` or, given none, for every entry.
 * @example dispatch(feeds.invalidate(matching({ tag: 'news' })));
 */
// `Allowed` and `Keyed` come from the query that it is given to, so that a misspelt field is an error on the spot.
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
