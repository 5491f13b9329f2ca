import type { LooseAction, LoosePattern } from './action-pattern.js';

/**
 * A named pattern in a matcher. An entry with a `type` is tried only on actions of that type. An entry without a `type`
 * is tried on every value.
 */
export interface Entry extends Pick<LoosePattern, 'payloadOf'> {
  readonly name: string;
  readonly type?: string;
  /** What else must hold, if the type is not enough. */
  readonly test?: ((value: LooseAction) => boolean) | undefined;
  /** True if the entry needs no case, as with `aborted`. */
  readonly optional?: boolean;
  /** The pattern as it was written. */
  readonly pattern?: unknown;
}

/** Gives the result for a value. `state` is `undefined` unless the matcher is being used as a reducer. */
export type Decide = (state: unknown, value: LooseAction) => unknown;

/** An entry, and what to do when it matches. */
export type Branch = readonly [entry: Entry, decide: Decide];

/** Names an action creator, or a `where`, as an entry. */
export const actionEntry = (name: string, pattern: LoosePattern): Entry => ({
  name,
  type: pattern.type,
  test: pattern.refines && pattern.match,
  payloadOf: pattern.payloadOf,
  pattern,
});

/** Makes a case callable, whether it is a function or a value. */
export const callable = (result: unknown): ((...args: unknown[]) => unknown) =>
  typeof result === 'function' ? (result as () => unknown) : () => result;

/**
 * Pairs an entry with its case. The case is called with `(payload, action)` if the entry has an action type, and
 * otherwise with the value. In a reducer (`withState`), the state comes before those arguments.
 */
export function branch(entry: Entry, result: unknown, withState?: boolean): Branch {
  const { type, payloadOf } = entry;
  const handle = callable(result);
  return [
    entry,
    (state, value) => {
      if (type === undefined) return withState ? handle(state, value) : handle(value);
      const payload = payloadOf ? payloadOf(value) : value.payload;
      return withState ? handle(state, payload, value) : handle(payload, value);
    },
  ];
}

/**
 * Combines branches into one function, in which the first branch that matches gives the result. A reducer sees every
 * action, so the branches are grouped by action type in advance. Finding a value's group then takes one look-up,
 * however many branches there are.
 */
export function firstMatch(branches: readonly Branch[], fallback: Decide, initial?: unknown): Decide {
  const chain = (only?: string): Decide =>
    branches.reduceRight<Decide>((next, [{ type = only, test }, decide]) => {
      if (type !== only) return next;
      return test ? (state, value) => (test(value) ? decide : next)(state, value) : decide;
    }, fallback);

  const others = chain();
  // Unlike `Object.create(null)`, this keeps V8's fast layout while the table is small.
  const byType = Object.setPrototypeOf({}, null) as Record<string, Decide>;
  for (const [{ type }] of branches) if (type !== undefined) byType[type] = chain(type);
  return (state = initial, value) => {
    // Anything but a string would be converted to make a key, which can throw.
    const type = value?.type;
    const decide = typeof type === 'string' && byType[type];
    return decide ? decide(state, value) : others(state, value);
  };
}

/** Combines branches into a function of a value alone, for a matcher that is not a reducer. */
export function valueMatcher(
  branches: readonly Branch[],
  fallback: unknown,
  join = firstMatch,
): (value: LooseAction) => unknown {
  const decide = join(branches, (_state, value) => callable(fallback)(value));
  return (value) => decide(undefined, value);
}
