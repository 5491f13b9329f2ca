import { isMatching, type P } from 'ts-pattern';
import { isActionPattern } from './action-pattern.js';
import { creatorPattern } from './creator-pattern.js';
import { hasParts, type Fields } from './pattern-parts.js';

type Field = readonly [key: PropertyKey, descriptor: PropertyDescriptor];

/** Reads fields without calling a getter, which may refer to a pattern that is not defined yet. */
const fieldsOf = (part: Fields): Field[] =>
  Reflect.ownKeys(part).map((key) => [key, Object.getOwnPropertyDescriptor(part, key)!]);

/** Every object and tuple of a pattern with its fields. Each is listed once, so a cyclic pattern comes to an end. */
function partsOf(pattern: Fields): Map<Fields, Field[]> {
  const parts = new Map([[pattern, fieldsOf(pattern)]]);
  // A Map's iterator also visits what is added on the way.
  for (const fields of parts.values())
    for (const [, { value }] of fields)
      if (hasParts(value) && !parts.has(value)) parts.set(value, fieldsOf(value));
  return parts;
}

/** Copies a pattern, with a ts-pattern pattern in place of each creator. A pattern with none is returned as it is. */
function replaceCreators(pattern: unknown): unknown {
  if (isActionPattern(pattern)) return creatorPattern(pattern);
  if (!hasParts(pattern)) return pattern;
  const parts = [...partsOf(pattern)];
  if (!parts.some(([, fields]) => fields.some(([, { value }]) => isActionPattern(value)))) return pattern;

  const copies = new Map<unknown, object>(parts.map(([part]) => [part, Array.isArray(part) ? [] : {}]));
  const replace = (value: unknown): unknown =>
    isActionPattern(value) ? creatorPattern(value) : (copies.get(value) ?? value);
  for (const [part, fields] of parts)
    for (const [key, field] of fields) {
      const copied = 'value' in field ? { value: replace(field.value) } : { get: () => replace(part[key]) };
      Object.defineProperty(copies.get(part), key, copied);
    }
  return copies.get(pattern);
}

/** ts-pattern's `isMatching`, where a creator inside objects and tuples, at any depth, matches its actions. */
export const patternTest = (pattern: unknown): ((value: unknown) => boolean) =>
  isMatching(replaceCreators(pattern) as P.Pattern);
