import { isContainer } from './fields.js';
import { isEqual } from './keep-equal.js';
import { ownField } from './own-field.js';
import { MAX_VALUES } from './walk.js';

/** One place in the data: what was found there, what an edit has made of it, and the values that were expected. */
type Place = readonly [found: unknown, edited: unknown, expected: readonly unknown[]];

/** The items of a list, in order, by what tells each from the others. */
type Rows = Map<unknown, unknown>;

/** A row is known by its `id`, a primitive by its value, and any other item by its position. */
function rowsOf(list: unknown): Rows {
  const rows = new Map<unknown, unknown>();
  if (!Array.isArray(list)) return rows;
  list.forEach((row: unknown, index) => {
    const name = Object(row) === row ? ((row as { id?: unknown }).id ?? index) : row;
    rows.set(name, row);
  });
  return rows;
}

/** Whether the rows that two lists have in common are in the same order. */
function isSameOrder(one: Rows, other: Rows): boolean {
  const common = [...other.keys()].filter((name) => one.has(name));
  return [...one.keys()].filter((name) => other.has(name)).every((name, at) => Object.is(name, common[at]));
}

/**
 * Whether an edit has overwritten a value that nobody expected: in some place, `found` differs from `edited`, and from
 * each of `expected` too. Data that is too large to compare counts as overwritten.
 */
export function overwritesThirdValue(...root: Place): boolean {
  const places = [root];
  const seen = new Set<unknown>();
  // The loop also visits the places that it adds.
  for (const [found, edited, expected] of places) {
    if (places.length > MAX_VALUES) return true;
    if (found === edited || seen.has(found)) continue;

    if (Array.isArray(found) && Array.isArray(edited)) {
      seen.add(found);
      const [foundRows, editedRows, expectedRows] = [rowsOf(found), rowsOf(edited), expected.map(rowsOf)];
      // An order that the edit has changed is expected only if an expected list has all of these rows in that order.
      const hasThisOrder = (rows: Rows): boolean =>
        [...foundRows.keys()].every((name) => rows.has(name)) && isSameOrder(foundRows, rows);
      if (!isSameOrder(foundRows, editedRows) && !expectedRows.some(hasThisOrder)) return true;
      for (const name of new Set([...foundRows.keys(), ...editedRows.keys()]))
        places.push([foundRows.get(name), editedRows.get(name), expectedRows.map((rows) => rows.get(name))]);
    } else if (isContainer(found) && isContainer(edited)) {
      seen.add(found);
      for (const name of Object.keys({ ...found, ...edited })) {
        const fieldOf = (object: unknown): unknown => ownField(Object(object) as typeof found, name);
        places.push([fieldOf(found), fieldOf(edited), expected.map(fieldOf)]);
      }
    } else if (![edited, ...expected].some((value) => isEqual(value, found))) return true;
  }
  return false;
}
