import { isActionPattern, type LooseAction } from './action-pattern.js';
import { firstMatch, type Branch, type Decide, type Entry } from './branches.js';
import { hasParts, isObject } from './pattern-parts.js';

type Literals = ReadonlyMap<PropertyKey, unknown>;

/** Whether a part of a pattern matches one value only. A creator matches all of its actions. */
const isLiteral = (part: unknown): boolean => part !== undefined && !isObject(part) && !isActionPattern(part);

/**
 * The literal values that an entry requires, by key: `{ kind: 'circle' }` requires `'circle'` under `kind`. In a tuple,
 * only the first item is considered.
 */
function literalsOf({ type, pattern }: Entry): Literals {
  if (type !== undefined) return new Map([['type', type]]);
  if (!hasParts(pattern)) return new Map();
  const keys = Array.isArray(pattern) ? ['0'] : Reflect.ownKeys(pattern);
  const literalKeys = keys.filter((key) => isLiteral(pattern[key]));
  return new Map(literalKeys.map((key) => [key, pattern[key]]));
}

/** The key that best tells the entries apart: the key under which they require the most different literals. */
function bestKey(demands: readonly Literals[]): PropertyKey | undefined {
  const seen = new Map<PropertyKey, Set<unknown>>();
  for (const literals of demands)
    for (const [key, literal] of literals) seen.set(key, (seen.get(key) ?? new Set()).add(literal));
  return [...seen].sort(([, one], [, other]) => other.size - one.size)[0]?.[0];
}

/** An entry's complete test, including its action type. */
const wholeTest = ({ type, test }: Entry): Entry['test'] =>
  type === undefined ? test : (value) => value?.type === type && (!test || test(value));

/**
 * What is left to test once the look-up has shown that a value has the entry's literal. It is `undefined` if nothing
 * is.
 */
function remainingTest({ type, pattern, test }: Entry, literal: unknown): Entry['test'] {
  // The look-up proves a match if the literal is the pattern's only field. 0 is an exception, because a Map treats -0
  // as 0 and ts-pattern does not. A tuple never qualifies, since `length` is a second key.
  const proved = type === undefined && literal !== 0 && Reflect.ownKeys(pattern as object).length === 1;
  return proved ? undefined : test;
}

const link = (test: Entry['test'], decide: Decide, next: Decide): Decide =>
  test ? (state, value) => (test(value) ? decide : next)(state, value) : decide;

/**
 * Like `firstMatch`, but fast for any patterns, not only for action types. It groups the branches by the literal that
 * they require under one key, such as `kind`, so that one look-up skips all that require a different literal.
 */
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
      // A getter threw. Try the patterns in order instead, since an earlier pattern may match without reading that
      // field.
      return inOrder;
    }
  };
  return (state = initial, value) => chainFor(value)(state, value);
}
