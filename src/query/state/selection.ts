import { ownField } from '../../values/own-field.js';

/**
 * Some entries of a query: the one with `key`, those whose params contain `part`, or all if both are left out. `part`
 * is serialised in the same way as a key.
 */
export interface Selection {
  readonly key?: string | undefined;
  readonly part?: string | undefined;
}

/** A parsed key. Its leaves stay as text, since a key may hold `NaN` or `undefined`, which JSON cannot parse. */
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
  // Parsing is slow, so first reject any key that lacks a piece of the part's text. That shortcut is off if the part
  // mentions `undefined`, because keys omit fields that are `undefined`.
  const pieces = part.includes('undefined') ? [] : part.split(/[,[\]{}]/);
  return (other) =>
    pieces.every((piece) => other.includes(piece)) &&
    // Params that are left out have no fields.
    contains(other === 'undefined' ? {} : parse(other), wanted);
}
