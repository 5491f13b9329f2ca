import { jsonCopier, scalar } from '../values/json-copy.js';

/** An error as JSON-safe data. */
export interface SerializedError {
  /** The error's `name`, or `'Error'` if it had none. */
  name: string;
  /** The error's `message`. If what was thrown was no object, it is that value as a string. */
  message: string;
  code?: string | number;
  status?: string | number;
  /** The error's `cause`, also serialized. A chain of causes is cut off after five. */
  cause?: SerializedError;
  [field: string]: unknown;
}

const MAX_CAUSES = 5;
/** How many values one field may hold. */
const MAX_VALUES = 1_000;
/** The fields that have rules of their own. `serialize` reads the first five in this order, and drops `stack`. */
const SET_APART = ['name', 'message', 'code', 'status', 'cause', 'stack'];

/**
 * Turns whatever was thrown into JSON-safe data. It keeps `name`, `message`, `code`, `status`, other own
 * fields that are JSON-safe, and up to five causes. It drops the stack, and never throws.
 * @example asyncFactory<State>(create).mapError(serializeError)
 */
export function serializeError(thrown: unknown): SerializedError {
  return serialize(thrown, MAX_CAUSES);
}

/** Like `serializeError`, but also keeps fields that are inherited or not enumerable, such as a class's getters. */
export const serializeReadable = (thrown: unknown): SerializedError =>
  serialize(thrown, MAX_CAUSES, readableFields);

function readableFields(error: object): string[] {
  const fields: string[] = [];
  // The last prototype is `Object`'s, of whichever realm.
  for (let owner = error, next; (next = Reflect.getPrototypeOf(owner)); owner = next) {
    for (const [field, { writable }] of Object.entries(Object.getOwnPropertyDescriptors(owner))) {
      // This leaves out a class's constants, of which `DOMException` has 25.
      if (owner === error || writable !== false) fields.push(field);
    }
  }
  return fields;
}

function serialize(
  thrown: unknown,
  causes: number,
  fieldsOf: (error: object) => string[] = Object.keys,
): SerializedError {
  if (typeof thrown !== 'object' || thrown === null) {
    return { name: 'Error', message: orNothing(() => String(thrown)) ?? '' };
  }
  // These may be getters on a prototype, as on a DOMException or a Response.
  const read = (field: string): unknown => orNothing(() => Reflect.get(thrown, field) as unknown);
  const [name, message, code, status, cause] = SET_APART.map(read);
  const fields: [string, unknown][] = [
    ['name', typeof name === 'string' ? name : 'Error'],
    ['message', typeof message === 'string' ? message : ''],
    ['code', scalar(code)],
    ['status', scalar(status)],
    ['cause', cause !== undefined && causes > 0 ? serialize(cause, causes - 1) : undefined],
  ];
  const copy = jsonCopier(MAX_VALUES);
  for (const field of orNothing(() => fieldsOf(thrown)) ?? []) {
    if (!SET_APART.includes(field)) fields.push([field, orNothing(() => copy(read(field)))]);
  }
  return Object.fromEntries(fields.filter(([, value]) => value !== undefined)) as SerializedError;
}

function orNothing<Value>(get: () => Value): Value | undefined {
  try {
    return get();
  } catch {
    return undefined;
  }
}
