// Turns values into strings, called spellings, so that data can be compared by value or used as the key of a `Map`.

const objectIds = new WeakMap<object, number>();
// Older engines cannot hold a symbol weakly. Symbols in users' data are constants, so this stays small.
const symbolIds = new Map<symbol, number>();
let lastId = 0;

/** Gives an object, a function or a symbol a string that no other value has. */
export function identity(value: object | symbol): string {
  const ids = (typeof value === 'symbol' ? symbolIds : objectIds) as Map<unknown, number>;
  if (!ids.has(value)) ids.set(value, ++lastId);
  // Strings are spelled as JSON, which escapes tabs, so the spelling of a string can never collide with this.
  return `\t${ids.get(value)}`;
}

/** Spells data so that it stays short, however often a part of it is repeated. */
interface Speller {
  /** Spells a primitive by value, and anything else by identity. */
  readonly leaf: (value: unknown) => string;
  /** Spells an object from its kind and the spellings of its parts. */
  readonly whole: (kind: string, parts: readonly string[]) => string;
  /** Each text that was too long to repeat, with the number that stands for it. */
  readonly texts: ReadonlyMap<string, number>;
}

const SHORT = 64;

/** Makes a speller. Two spellings that it gives are equal exactly when the data is. */
export function speller(): Speller {
  const texts = new Map<string, number>();
  const strings = new Map<string, string>();

  function shorten(text: string): string {
    if (text.length <= SHORT) return text;
    if (!texts.has(text)) texts.set(text, texts.size);
    return `@${texts.get(text)}`;
  }

  function quote(text: string): string {
    if (text.length <= SHORT) return JSON.stringify(text);
    if (!strings.has(text)) strings.set(text, shorten(JSON.stringify(text)));
    return strings.get(text)!;
  }

  return {
    texts,
    whole: (kind, parts) => shorten(`${kind}(${parts.join()})`),
    leaf(value) {
      if (typeof value === 'string') return quote(value);
      if (typeof value === 'symbol' || Object(value) === value) return identity(value as object);
      return Object.is(value, -0) ? '-0' : String(value) + (typeof value === 'bigint' ? 'n' : '');
    },
  };
}
