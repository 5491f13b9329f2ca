import { isMatching, P } from 'ts-pattern';
import { hasField } from '../values/own-field.js';
import { isActionPattern, type LoosePattern } from './action-pattern.js';
import type { Branch, Entry } from './branches.js';
import { isListItself } from './pattern-entries.js';
import { hasParts, isObject, isOptional, isSpread } from './pattern-parts.js';

/** How deep two patterns are compared. Without a limit, a pattern that refers to itself would be compared for ever. */
const DEEPEST = 16;

const isWildcard = (pattern: unknown): boolean =>
  pattern === P._ || pattern === P.any || pattern === P.unknown;

/**
 * Whether a pattern only tests a value's type, and so is safe to run on a literal from another pattern. Any other of
 * `P`'s patterns may hold a user's guard, which must be called only with real values.
 */
const testsTypeAlone = (pattern: unknown): boolean =>
  [P.string, P.number, P.boolean, P.bigint, P.symbol, P.nullish, P.nonNullable].some(
    (one) => one === pattern,
  );

/** Whether `wide` is sure to match every value that `narrow` does. In doubt it says no. */
function includes(wide: unknown, narrow: unknown, depth = 0): boolean {
  if (Object.is(wide, narrow) || isWildcard(wide)) return true;
  if (isActionPattern(wide))
    return isActionPattern(narrow)
      ? includesActions(wide, narrow, depth)
      : !wide.refines && includes({ type: wide.type }, narrow, depth);
  if (isActionPattern(narrow)) return wide === P.nonNullable || includes(wide, { type: narrow.type }, depth);
  if (!isObject(narrow)) return testsTypeAlone(wide) && isMatching(wide as P.Pattern)(narrow);
  if (!hasParts(wide) || !hasParts(narrow) || depth > DEEPEST) return false;
  if (Array.isArray(wide) !== Array.isArray(narrow)) return false;
  const isTuple = Array.isArray(wide);
  return Reflect.ownKeys(wide).every((key) => {
    const [wider, narrower] = [wide[key], narrow[key]];
    if (!hasField(narrow, key as string)) return false;
    const mayBeAbsent = isTuple ? isSpread(wider) || isSpread(narrower) : isOptional(narrower);
    return mayBeAbsent ? wider === narrower : includes(wider, narrower, depth + 1);
  });
}

/** A `where` with no pattern stands for its creator. */
const unwrapped = (creator: LoosePattern): LoosePattern =>
  creator.narrows?.length === 1 ? unwrapped(creator.narrows[0]) : creator;

/** Whether `wider` is sure to match every action that `narrower` does. Each is an action creator or a `where`. */
function includesActions(wider: LoosePattern, narrower: LoosePattern, depth: number): boolean {
  const [wide, narrow] = [unwrapped(wider), unwrapped(narrower)];
  if (wide.type !== narrow.type) return false;
  if (!wide.refines || wide.match === narrow.match) return true;
  if (!narrow.narrows) return false;
  const [creator, pattern] = narrow.narrows;
  if (includesActions(wide, creator, depth)) return true;
  if (!wide.narrows || unwrapped(wide.narrows[0]) !== unwrapped(creator)) return false;
  return includes(wide.narrows[1], pattern, depth + 1);
}

/** The entries of each case, in order. A list of creators has one entry for each creator. */
function entriesByCase(branches: readonly Branch[]): Entry[][] {
  const byName = new Map<string, Entry[]>();
  for (const [entry] of branches)
    if (!isListItself(entry)) byName.set(entry.name, [...(byName.get(entry.name) ?? []), entry]);
  return [...byName.values()];
}

/** Reports each case whose entries are all hidden by earlier cases, unless it has been `reported` before. */
export function checkReachable(branches: readonly Branch[], reported: Set<Entry>, place: string): void {
  const earlier: Entry[] = [];
  for (const entries of entriesByCase(branches)) {
    const hiders = entries.map(
      (entry) => earlier.find(({ pattern }) => includes(pattern, entry.pattern))?.name,
    );
    earlier.push(...entries);
    const first = entries[0]!;
    if (hiders.includes(undefined) || reported.has(first)) continue;
    reported.add(first);
    const names = [...new Set(hiders)];
    const listed = names.join(' and ');
    console.error(
      `${place}: ${first.name} is never reached, because ${listed} ` +
        `${names.length > 1 ? 'come first and match' : 'comes first and matches'} all that it does. ` +
        `Move it before ${listed}, or remove it.`,
    );
  }
}
