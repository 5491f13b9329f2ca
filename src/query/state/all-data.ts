import { shownBy } from './entry.js';
import { keyTest, type Selection } from './selection.js';
import { entriesOf, type Table } from './table.js';

const allDataOf = /* @__PURE__ */ new WeakMap<Table, readonly unknown[]>();

/**
 * Lists the data of the selected entries, with optimistic updates. With no selection, it gives the same array until the
 * table changes.
 */
export function dataIn(table: Table, selection?: Selection): readonly unknown[] {
  const isSelected = keyTest(selection ?? {});
  const list =
    (!selection && allDataOf.get(table)) ||
    entriesOf(table)
      .filter(({ entryKey }) => isSelected(entryKey))
      .map((entry) => shownBy(entry).data)
      .filter((data) => data !== undefined);
  if (!selection) allDataOf.set(table, list);
  return list;
}
