import { definedKeys, isContainer } from './fields.js';
import { REFUSED, walker, type Opened } from './walk.js';

const MAX_LENGTH = 100_000;

/**
 * Serializes plain data as JSON with sorted keys, so that equal data gives the same text in every process. Returns
 * `undefined` for what JSON would lose, such as a function or a `Map`, for circular data, and for a container whose
 * text is over 100,000 characters.
 * @param keysOf Lists the fields of an object that count.
 */
export function jsonKey(value: unknown, keysOf = definedKeys): string | undefined {
  const spelled =
    Object(value) === value ? walker({ leaf, open: (object) => open(object, keysOf) })(value) : leaf(value);
  return spelled === REFUSED ? undefined : spelled;
}

function leaf(value: unknown): string | undefined {
  if (typeof value === 'string') return JSON.stringify(value);
  // `String` keeps NaN and `undefined` distinct from null, which is how JSON would write them.
  return typeof value === 'symbol' || Object(value) === value ? undefined : String(value);
}

function open(object: object, keysOf: typeof definedKeys): Opened<string | undefined> | undefined {
  const { toJSON } = object as { toJSON?: () => unknown };
  if (typeof toJSON === 'function') return { parts: [toJSON.call(object)], join: ([spelled]) => spelled };
  if (!isContainer(object)) return undefined;
  const keys = Array.isArray(object) ? undefined : keysOf(object);
  return {
    parts: keys ? keys.map((key) => object[key]) : (object as unknown as unknown[]),
    join(parts) {
      // `+=` lets the engine share the parts' text, where `join` would copy all of it again at each level of deep data.
      let text = '';
      for (const [index, part] of parts.entries()) {
        text += `${text && ','}${keys ? `${leaf(keys[index])}:` : ''}${part}`;
        if (!part || text.length > MAX_LENGTH) return undefined;
      }
      return keys ? `{${text}}` : `[${text}]`;
    },
  };
}
