import { demand } from '../../checks/demand.js';
import { isContainer } from '../../values/fields.js';
import { jsonCopier } from '../../values/json-copy.js';

const MAX_CURSOR_VALUES = 100_000;
const EXPECTED = 'next to give a cursor that is plain data';

/** The params of an entry, which are also those of its first page. */
export function withoutCursor(params: unknown): object {
  const { cursor, ...rest } = (params ?? {}) as { cursor?: unknown };
  return rest;
}

/**
 * Validates and copies the cursor that `next` returned. It is stored in the state, so it must survive a JSON round
 * trip.
 */
export function toCursor(given: unknown, place: string): unknown {
  if (given === undefined || given === null) return undefined;
  const cursor = jsonCopier(MAX_CURSOR_VALUES)(given);
  const fault = cursor === undefined && findFault(given);
  if (fault) throw new TypeError(`${place}: expected ${EXPECTED}, got ${fault}`);
  demand(cursor !== undefined, place, EXPECTED, given);
  return cursor;
}

/** For an error message: names the first value in a cursor that JSON cannot hold, and says what to use instead. */
function findFault(cursor: unknown): string | undefined {
  const values = new Set([cursor]);
  for (const value of values) {
    if (value instanceof Date)
      return `the Date ${value.toJSON()}; give its toISOString() or getTime() instead`;
    if (typeof value === 'bigint') return `the bigint ${value}; give its toString() instead`;
    if (isContainer(value)) for (const part of Object.values(value)) values.add(part);
    else if (value && typeof value === 'object')
      return `an instance of ${value.constructor?.name}; give a string or a number that stands for it instead`;
    if (values.size > MAX_CURSOR_VALUES) break;
  }
  return undefined;
}
