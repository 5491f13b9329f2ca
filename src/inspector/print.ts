// Formats any value as text of a bounded length, however large, deep or circular it is.

/** Formats a value on one line, cut off at about 400 characters. */
export const printLine = (value: unknown): string => print(value, 400, '');

/** Gives a value with one field on each line. */
export const printBlock = (value: unknown): string => print(value, 20_000, '  ');

/** Gives only an error's message. Its other fields may hold the request that failed, including a password. */
export function printMessage(error: unknown): string | undefined {
  try {
    const message = (error as Partial<Error> | null | undefined)?.message ?? error;
    return typeof message === 'string' ? cut(message, 400) : undefined;
  } catch {
    return undefined;
  }
}

const cut = (text: string, limit: number): string =>
  text.length > limit ? `${text.slice(0, limit)}…` : text;

function print(root: unknown, limit: number, indent: string): string {
  const ancestors: unknown[] = [];
  let text = '';

  function write(given: unknown): void {
    const toJSON = (given as { toJSON?: unknown } | null | undefined)?.toJSON;
    const value: unknown = typeof toJSON === 'function' ? toJSON.call(given) : given;
    if (ancestors.includes(value)) text += '[circular]';
    else if (typeof value === 'string') text += JSON.stringify(cut(value, limit));
    else if (typeof value === 'function') text += '[function]';
    else if (typeof value !== 'object' || !value) text += String(value);
    else if (Array.isArray(value)) writeParts(value, '[', itemsOf(value), ']');
    else if (value instanceof Map) writeParts(value, 'Map [', itemsOf(value), ']');
    else if (value instanceof Set) writeParts(value, 'Set [', itemsOf(value), ']');
    else if (value instanceof Error) text += `${value.name}: ${cut(value.message, limit)}`;
    // Do not walk into a built-in object such as a DOM node, from which the whole page can be reached.
    else if (Symbol.toStringTag in value) text += `[${String(value[Symbol.toStringTag])}]`;
    else writeParts(value, '{', fieldsOf(value), '}');
  }

  function writeParts(whole: object, open: string, parts: Iterable<Part>, close: string): void {
    const gap = (): string => (indent ? `\n${indent.repeat(ancestors.length)}` : open === '{' ? ' ' : '');
    let count = 0;
    text += open;
    ancestors.push(whole);
    for (const [label, part] of parts) {
      if (text.length > limit) break;
      text += (count++ === 0 ? gap() : `,${gap() || ' '}`) + label;
      write(part);
    }
    ancestors.pop();
    text += count === 0 ? close : gap() + close;
  }

  try {
    write(root);
  } catch {
    // A getter, a `toJSON` or a revoked proxy has thrown.
    text += '[unreadable]';
  }
  return cut(text, limit);
}

type Part = readonly [label: string, value: unknown];

function* itemsOf(list: Iterable<unknown>): Iterable<Part> {
  for (const item of list) yield ['', item];
}

function* fieldsOf(object: object): Iterable<Part> {
  for (const key of Object.keys(object))
    yield [`${/^[\w$]+$/.test(key) ? key : JSON.stringify(key)}: `, (object as Record<string, unknown>)[key]];
}
