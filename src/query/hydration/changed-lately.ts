import type { Cache } from '../cache/cache.js';
import { isLately, type ChangeLog, type ChangeTimes } from '../cache/recent-changes.js';
import { PartIndex } from './part-index.js';

/** The index of each log of parts, and how much of the log it covers. */
const indexes = /* @__PURE__ */ new WeakMap<
  ChangeLog,
  { readonly index: PartIndex; readonly size: number }
>();

/** A log only grows, so its index needs only the parts at its end. */
function indexOf(log: ChangeLog): PartIndex {
  const { index = new PartIndex(), size = 0 } = indexes.get(log) ?? {};
  if (size < log.size) {
    for (const part of [...log.keys()].slice(size)) if (part !== undefined) index.add(part);
    indexes.set(log, { index, size: log.size });
  }
  return index;
}

/** Gives the last time of each kind of change that has lately reached a key, by its name or by a `matching`. */
export function changedLately({ recentChanges, definition }: Cache, key: string): ChangeTimes {
  const { byKey, byPart } = recentChanges;
  const parts = [undefined, ...indexOf(byPart).partsIn(key)];
  const found = [byKey.get(key), ...parts.map((part) => byPart.get(part))];

  function lastOf(kind: keyof ChangeTimes): number | undefined {
    const last = found.reduce((latest, times) => Math.max(latest, times?.[kind] ?? latest), -Infinity);
    return isLately(last, definition.keepFor) ? last : undefined;
  }
  return { write: lastOf('write'), removal: lastOf('removal'), other: lastOf('other') };
}
