import { MATCHER } from './creator-pattern.js';

/** An object or a tuple, as a pattern or as a value. */
export type Fields = Readonly<Record<PropertyKey, unknown>>;

/** Whether ts-pattern looks inside this. It compares anything else with `Object.is`. */
export const isObject = (value: unknown): value is Fields => typeof value === 'object' && value !== null;

/** Whether a pattern is an object or a tuple of patterns, and not a literal or one of `P`'s. */
export const hasParts = (pattern: unknown): pattern is Fields => isObject(pattern) && !pattern[MATCHER];

/** Whether a pattern is `P.optional`, the only one that matches a field that is absent. */
export const isOptional = (pattern: unknown): boolean =>
  isObject(pattern) &&
  (pattern[MATCHER] as (() => { matcherType?: string }) | undefined)?.().matcherType === 'optional';

/** Whether a pattern is a spread `P.array`, which stands for any number of a tuple's items. */
export const isSpread = (pattern: unknown): boolean =>
  isObject(pattern) && Boolean(pattern[Symbol.for('@ts-pattern/isVariadic')]);
