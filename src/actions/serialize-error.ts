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
/** How many reasons of `AggregateError`s are kept in all, however they are nested. */
const MAX_REASONS = 100;
/** How many values one field may hold. */
const MAX_VALUES = 1_000;
/** The fields that have rules of their own. `serialize` reads the first five in this order, and drops `stack`. */
const SET_APART = ['name', 'message', 'code', 'status', 'cause', 'stack'];

/**
 * Turns whatever was thrown into JSON-safe data. It keeps `name`, `message`, `code`, `status`, other own
 * fields that are JSON-safe, up to five causes, and up to 100 `errors` of an `AggregateError`. It drops the stack,
 * and never throws.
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
  room = { reasons: MAX_REASONS },
): SerializedError {
  if (typeof thrown !== 'object' || thrown === null) {
    return { name: 'Error', message: orNothing(() => String(thrown)) ?? '' };
  }
  // These may be getters on a prototype, as on a DOMException or a Response.
  const read = (field: string): unknown => orNothing(() => Reflect.get(thrown, field) as unknown);
  const [name, message, code, status, cause] = SET_APART.map(read);
  const serializeInner = (inner: unknown): SerializedError => serialize(inner, causes - 1, Object.keys, room);
  function reasons(): SerializedError[] | undefined {
    const errors = read('errors');
    if (!Array.isArray(errors) || causes === 0) return undefined;
    const kept: unknown[] = errors.slice(0, room.reasons);
    if (name !== 'AggregateError' && !kept.some((each) => each instanceof Error)) return undefined;
    room.reasons -= kept.length;
    return Array.from(kept, serializeInner);
  }
  const fields: [string, unknown][] = [
    ['name', typeof name === 'string' ? name : 'Error'],
    ['message', typeof message === 'string' ? message : ''],
    ['code', scalar(code)],
    ['status', scalar(status)],
    ['cause', cause !== undefined && causes > 0 ? serializeInner(cause) : undefined],
    // An own field `errors` that is JSON-safe comes later, and so takes the place of this.
    ['errors', orNothing(reasons)],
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
