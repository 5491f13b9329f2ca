import { demand } from '../checks/demand.js';
import { definedKeys, isContainer } from './fields.js';
import { identity, speller } from './spelling.js';
import { REFUSED, walker, WITHIN_LIMITS } from './walk.js';

/**
 * Makes a function that tests whether a value equals any of the `wanted` values. Lists and plain objects are compared
 * by value, ignoring key order and `undefined` fields. Other objects are compared by identity, and so is a circular
 * reference.
 */
export function equalsOneOf(wanted: readonly unknown[], place: string): (value: unknown) => boolean {
  const { leaf, whole } = speller();
  const walk = walker<string>({
    leaf,
    cycle: identity,
    open(object) {
      if (!isContainer(object)) return undefined;
      const parts = definedKeys(object).flatMap((key) => [key, object[key]]);
      return { parts, join: (spellings) => whole(Array.isArray(object) ? 'Array' : '', spellings) };
    },
  });
  function spell(value: unknown): string {
    const spelled = walk(value);
    demand(spelled !== REFUSED, place, `items of ${WITHIN_LIMITS}`, value);
    return spelled;
  }
  const spellings = new Set(wanted.map(spell));
  return (value) => spellings.has(spell(value));
}
