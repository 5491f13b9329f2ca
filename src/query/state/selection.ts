import { ownField } from '../../values/own-field.js';

/** The entry with a key, those whose keys contain a part or, with neither, all. A part is spelled like a key. */
export interface Selection {
  readonly key?: string | undefined;
  readonly part?: string | undefined;
}

/** A key, taken apart. Its leaves are left as they are spelled, since JSON could not read `NaN` or `undefined`. */
type Tree = string | { readonly [field: string]: Tree };

const NAME_OR_LEAF = /"(?:\\.|[^"\\])*":?|[^,[\]{}]+/g;

const parse = (key: string): Tree =>
  JSON.parse(key.replace(NAME_OR_LEAF, (text) => (text.endsWith(':') ? text : JSON.stringify(text)))) as Tree;

const contains = (whole: Tree = 'undefined', part: Tree): boolean =>
  typeof part === 'string' || typeof whole === 'string'
    ? whole === part
    : Array.isArray(whole) === Array.isArray(part) &&
      Object.keys(part).every((field) => contains(ownField(whole, field), part[field]!));

/** Makes a test of whether a key is in a selection. */
export function keyTest({ key, part }: Selection): (key: string) => boolean {
  if (part === undefined) return (other) => key === undefined || other === key;
  const wanted = parse(part);
  // Parsing is slow, so a key that lacks a piece of the part's text is refused first. But a key does not spell a
  // field that is `undefined`.
  const pieces = part.includes('undefined') ? [] : part.split(/[,[\]{}]/);
  return (other) =>
    pieces.every((piece) => other.includes(piece)) &&
    // Params that are left out have no fields.
    contains(other === 'undefined' ? {} : parse(other), wanted);
}
