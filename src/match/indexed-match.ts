import { isActionPattern, type LooseAction } from './action-pattern.js';
import { firstMatch, type Branch, type Decide, type Entry } from './branches.js';
import { hasParts, isObject } from './pattern-parts.js';

type Literals = ReadonlyMap<PropertyKey, unknown>;

/** Whether a part of a pattern matches one value only. A creator matches all of its actions. */
const isLiteral = (part: unknown): boolean => part !== undefined && !isObject(part) && !isActionPattern(part);

/** The literals that an entry demands of a value, by key. Of a tuple, only the first item counts. */
function literalsOf({ type, pattern }: Entry): Literals {
  if (type !== undefined) return new Map([['type', type]]);
  if (!hasParts(pattern)) return new Map();
  const keys = Array.isArray(pattern) ? ['0'] : Reflect.ownKeys(pattern);
  const literalKeys = keys.filter((key) => isLiteral(pattern[key]));
  return new Map(literalKeys.map((key) => [key, pattern[key]]));
}

/** The key with the most different literals under it. */
function bestKey(demands: readonly Literals[]): PropertyKey | undefined {
  const seen = new Map<PropertyKey, Set<unknown>>();
  for (const literals of demands)
    for (const [key, literal] of literals) seen.set(key, (seen.get(key) ?? new Set()).add(literal));
  return [...seen].sort(([, one], [, other]) => other.size - one.size)[0]?.[0];
}

/** All that an entry asks of a value. */
const wholeTest = ({ type, test }: Entry): Entry['test'] =>
  type === undefined ? test : (value) => value?.type === type && (!test || test(value));

/** What an entry still asks of an object that has its literal. */
function remainingTest({ type, pattern, test }: Entry, literal: unknown): Entry['test'] {
  // A Map takes -0 for 0, and ts-pattern does not. A tuple's length is a second key.
  const proved = type === undefined && literal !== 0 && Reflect.ownKeys(pattern as object).length === 1;
  return proved ? undefined : test;
}

const link = (test: Entry['test'], decide: Decide, next: Decide): Decide =>
  test ? (state, value) => (test(value) ? decide : next)(state, value) : decide;

/** Does what `firstMatch` does for any patterns: one look-up passes over those that demand another literal. */
export function indexedMatch(branches: readonly Branch[], fallback: Decide, initial?: unknown): Decide {
  if (branches.every(([{ type }]) => type !== undefined)) return firstMatch(branches, fallback, initial);

  const inOrder = branches.reduceRight(
    (next, [entry, decide]) => link(wholeTest(entry), decide, next),
    fallback,
  );
  const demands = branches.map(([entry]) => literalsOf(entry));
  const key = bestKey(demands);
  if (key === undefined) return (state = initial, value) => inOrder(state, value);

  const literals = demands.map((demanded) => demanded.get(key));
  const chain = (only?: unknown): Decide =>
    branches.reduceRight((next, [entry, decide], index) => {
      const literal = literals[index];
      if (literal === undefined) return link(wholeTest(entry), decide, next);
      const same = literal === only || Object.is(literal, only);
      return same ? link(remainingTest(entry, literal), decide, next) : next;
    }, fallback);
  const others = chain();
  const byLiteral = new Map([...new Set(literals)].map((literal) => [literal, chain(literal)]));

  const chainFor = (value: LooseAction): Decide => {
    try {
      return isObject(value) && key in value ? (byLiteral.get(value[key]) ?? others) : inOrder;
    } catch {
      // A getter threw, and an earlier pattern may match without reading it.
      return inOrder;
    }
  };
  return (state = initial, value) => chainFor(value)(state, value);
}
