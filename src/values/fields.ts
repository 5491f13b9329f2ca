import { isPlainObject } from './plain-object.js';

/** Whether a value is a list or a plain object: the two kinds of container that JSON has. */
export const isContainer = (value: unknown): value is Record<string, unknown> =>
  Array.isArray(value) || isPlainObject(value);

/** The names of the fields that JSON would write, in an order that is the same for equal data. */
export const definedKeys = (object: Record<string, unknown>): string[] =>
  Object.keys(object)
    .filter((key) => object[key] !== undefined)
    .sort();

/** Gives a container with other values under these keys, or the container itself if they are the same. */
export function withValues(
  container: Record<string, unknown>,
  keys: readonly string[],
  values: readonly unknown[],
): unknown {
  if (keys.every((key, index) => Object.is(container[key], values[index]))) return container;
  // This defines each field, where an assignment to `__proto__` would set the prototype.
  const fields = Object.fromEntries(keys.map((key, index) => [key, values[index]]));
  return Array.isArray(container) ? Object.assign(container.slice(), fields) : fields;
}

/**
 * Copies the fields that are not `undefined`, so that the copy is the same after a trip through JSON. If `base` is
 * given, the fields are written into it instead of a new object.
 */
export function defined<Fields extends object, Base = unknown>(fields: Fields, base?: Base): Fields & Base {
  const copy = (base ?? {}) as Fields;
  for (const name in fields) if (fields[name] !== undefined) copy[name] = fields[name];
  return copy as Fields & Base;
}
