import { isContainer } from './fields.js';
import { REFUSED, walker } from './walk.js';

/**
 * A copy, and how many values JSON would write for it. The size is `Infinity` if JSON cannot hold the value unchanged.
 */
type Copy = readonly [value: unknown, size: number];

const UNFIT: Copy = [undefined, Infinity];

/** Keeps a string or a finite number. Adding 0 turns -0, which JSON cannot spell, into 0. */
export const scalar = (value: unknown): string | number | undefined =>
  typeof value === 'string' ? value : Number.isFinite(value) ? (value as number) + 0 : undefined;

/**
 * Makes a function that copies a value which JSON would give back unchanged. For any other value, or one
 * that holds more than `maxValues`, it gives `undefined`.
 */
export function jsonCopier(maxValues: number): (value: unknown) => unknown {
  const walk = walker<Copy>({
    maxValues,
    leaf(value) {
      const kept = value === null || typeof value === 'boolean' ? value : scalar(value);
      return kept === undefined ? UNFIT : [kept, 1];
    },
    open(object) {
      if (!isContainer(object)) return undefined;
      const keys = Array.isArray(object)
        ? undefined
        : Object.keys(object).filter((key) => object[key] !== undefined);
      const parts = keys ? keys.map((key) => object[key]) : (object as unknown as unknown[]);
      // An object that is too large is treated as a leaf. The walker remembers a leaf's result, so the object's keys
      // are not listed again for each field that refers to it.
      if (parts.length > maxValues) return undefined;
      return {
        parts,
        join: (copies) => [
          keys
            ? Object.fromEntries(keys.map((key, index) => [key, copies[index]![0]]))
            : copies.map(([copy]) => copy),
          copies.reduce((sum, [, size]) => sum + size, 1),
        ],
      };
    },
  });
  return (value) => {
    const copy = walk(value);
    return copy !== REFUSED && copy[1] <= maxValues ? copy[0] : undefined;
  };
}
