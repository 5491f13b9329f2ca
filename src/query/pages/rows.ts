// The cache does not know the shape of a page, so it takes the items of the data's lists for its rows. That is a guess,
// and only decides whether a further request is made.
import { definedKeys, isContainer } from '../../values/fields.js';
import { identity, speller } from '../../values/spelling.js';
import { MAX_VALUES, REFUSED, walker } from '../../values/walk.js';

/** What merging a page has done to the data. */
export interface MergeEffect {
  /** A row now occurs once more than it did, going by its `id`, or by its value if it has none. */
  readonly repeatsRow: boolean;
  /** The data has gained something that it did not have. */
  readonly addsRow: boolean;
}

interface RowCount {
  readonly repeats: number;
  /** How many different rows there are. Data that is not in lists counts by its fields, entries or characters. */
  readonly size: number;
}

/** Lists that are nested deeper than this are not searched for rows. */
const MAX_ROW_DEPTH = 20;

/** Compares the data before and after a merge. Data that is too large to count is taken to have gained new rows only. */
export function effectOfMerge(before: unknown, merged: unknown): MergeEffect {
  const old = countRows(before);
  const fresh = old && countRows(merged);
  if (!fresh) return { repeatsRow: false, addsRow: true };
  return { repeatsRow: fresh.repeats > old.repeats, addsRow: fresh.size > old.size };
}

/**
 * Rows are compared with those under the same field names, whatever the positions on the way. So the rows of two groups
 * in a list are compared, while a post and a user may have the same `id`.
 */
function countRows(data: unknown): RowCount | undefined {
  const spell = rowSpeller();
  const rows = new Set<string>();
  const visited = new Set<unknown>();
  const places = [{ value: data, path: '', depth: 0, isInList: false }];
  let [repeats, size] = [0, 0];

  for (const { value, path, depth, isInList } of places) {
    if (!isInList) size += sizeOf(value);
    if (!isContainer(value) || visited.has(value) || depth > MAX_ROW_DEPTH) continue;
    visited.add(value);
    const isList = Array.isArray(value);
    for (const [key, part] of Object.entries(value)) {
      const id = isList ? idOf(part) : undefined;
      // Plain values in a row's own list, such as its tags, are no rows.
      if (isList && (!isInList || Object(part) === part || path.endsWith('[]'))) {
        const spelled = spell(id ?? part);
        if (spelled === REFUSED) return undefined;
        const row = `${path} ${spelled}`;
        if (rows.has(row)) repeats++;
        rows.add(row);
      }
      if (id !== undefined || (isList && !isContainer(part))) continue;
      const inner = isList ? `${path}[]` : `${path}.${key}`;
      places.push({ value: part, path: inner, depth: depth + 1, isInList: isInList || isList });
    }
    if (places.length > MAX_VALUES / MAX_ROW_DEPTH) return undefined;
  }
  return { repeats, size: size + rows.size };
}

const idOf = (row: unknown): unknown => (row as { id?: unknown } | null | undefined)?.id ?? undefined;

function sizeOf(value: unknown): number {
  if (value instanceof Map || value instanceof Set) return value.size;
  return typeof value === 'string' ? value.length + 1 : 1;
}

/** Makes a function that gives the same short text for equal values. It reads each object once. */
function rowSpeller(): (value: unknown) => string | typeof REFUSED {
  const { leaf, whole } = speller();
  return walker<string>({
    leaf,
    cycle: identity,
    open(object) {
      if (object instanceof Date) return { parts: [+object], join: (time) => whole('Date', time) };
      if (!isContainer(object)) return undefined;
      const parts = definedKeys(object).flatMap((key) => [key, object[key]]);
      return { parts, join: (spellings) => whole('', spellings) };
    },
  });
}
