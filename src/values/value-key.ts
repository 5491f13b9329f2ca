import { isPlainObject } from './plain-object.js';
import { identity, speller } from './spelling.js';
import { REFUSED, walker } from './walk.js';

/** An object's kind, and the values that tell it from others of that kind. */
type Reading = readonly [kind: string, parts: readonly unknown[]];

/** Built-in collections that hide nothing but their entries. */
const COLLECTION = /^(Map|Set|FormData|Headers|URLSearchParams)$/;

/**
 * Turns params into a string that is the same for equal params, whatever the order of their keys. Built-in values such
 * as dates and maps are compared by their contents. An object with `toJSON` is compared by its class and what `toJSON`
 * returns. Any other instance equals only itself. Returns `undefined` for params that are circular or over 100 levels
 * deep.
 * @param withFields An instance's own fields count too, so that an instance which has changed gives another string.
 */
export function valueKey(value: unknown, withFields = false): string | undefined {
  const { leaf, whole, texts } = speller();
  const unwrapped = new Set<unknown>();
  const spelled = walker<string>({
    maxDepth: 100,
    leaf,
    open(object) {
      const [kind, parts] = read(object, withFields, unwrapped);
      return { parts, join: (spellings) => whole(kind, spellings) };
    },
  })(value);
  return spelled === REFUSED ? undefined : [...texts.keys(), spelled].join('\n');
}

function read(object: object, withFields: boolean, unwrapped: Set<unknown>): Reading {
  const tag = Object.prototype.toString.call(object).slice(8, -1);
  if (ArrayBuffer.isView(object))
    return [tag, [bytes(new Uint8Array(object.buffer, object.byteOffset, object.byteLength))]];
  if (tag === 'ArrayBuffer') return [identity(object), [bytes(new Uint8Array(object as ArrayBuffer))]];
  if (tag === 'Array') return ['Array', fieldsOf(object, Reflect.ownKeys(object))];

  const [kind, contents] = readContents(object, tag, unwrapped);
  // Only string keys are read here. A platform object keeps its private state under symbols, and that state is often
  // circular.
  if (withFields && kind !== '') return [kind, [...contents, ...fieldsOf(object, Object.keys(object))]];
  return [kind, contents];
}

function readContents(object: object, tag: string, unwrapped: Set<unknown>): Reading {
  if (tag === 'Date') return [tag, [Number(object)]];
  if (tag === 'RegExp' || tag === 'URL') return [tag, [(object as RegExp | URL).toString()]];
  if (COLLECTION.test(tag)) return [tag, [Array.from(object as Iterable<unknown>)]];

  const isPlain = isPlainObject(object);
  const json = unwrapped.has(object) ? object : jsonOf(object);
  if (json !== object) {
    // As in JSON, `toJSON` is not called again on its own result, which may be a copy with the same method.
    unwrapped.add(json);
    return [`toJSON${isPlain ? '' : identity(Object.getPrototypeOf(object) as object)}`, [json]];
  }
  return isPlain ? ['', fieldsOf(object, Reflect.ownKeys(object).sort(byName))] : [identity(object), []];
}

/** An object whose `toJSON` is missing, or throws, stands for itself. */
function jsonOf(object: { toJSON?: () => unknown }): unknown {
  try {
    return object.toJSON ? object.toJSON() : object;
  } catch {
    return object;
  }
}

const fieldsOf = (object: object, keys: readonly PropertyKey[]): unknown[] =>
  keys.flatMap((key) => [key, Reflect.get(object, key) as unknown]);

const nameOf = (key: string | symbol): string => (typeof key === 'string' ? `.${key}` : identity(key));
const byName = (one: string | symbol, other: string | symbol): number =>
  nameOf(one) < nameOf(other) ? -1 : 1;

/** Reads bytes as text, a piece at a time, since a call takes only so many arguments. */
function bytes(view: Uint8Array): string {
  let text = '';
  for (let from = 0; from < view.length; from += 8_192)
    text += String.fromCharCode.apply(undefined, view.subarray(from, from + 8_192) as never);
  return text;
}
