import type { Cache } from '../cache/cache.js';
import { isLately, type ChangeLog, type ChangeTimes } from '../cache/recent-changes.js';
import { PartIndex } from './part-index.js';

/** For each log of changes to a `matching()`, an index of its parts, and how many of them have been indexed so far. */
const indexes = /* @__PURE__ */ new WeakMap<
  ChangeLog,
  { readonly index: PartIndex; readonly size: number }
>();

/** Gives a log's index, brought up to date. A log only grows, so only the parts at its end need to be added. */
function indexOf(log: ChangeLog): PartIndex {
  const { index = new PartIndex(), size = 0 } = indexes.get(log) ?? {};
  if (size < log.size) {
    for (const part of [...log.keys()].slice(size)) if (part !== undefined) index.add(part);
    indexes.set(log, { index, size: log.size });
  }
  return index;
}

/**
 * Gives the time of the latest recent change of each kind to a key, whether it was selected directly or by a
 * `matching()`.
 */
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
