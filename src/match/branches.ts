import type { LooseAction, LoosePattern } from './action-pattern.js';

/** A named pattern. One with a `type` is for actions of that type; one without is tried on every value. */
export interface Entry extends Pick<LoosePattern, 'payloadOf'> {
  readonly name: string;
  readonly type?: string;
  /** What else must hold, if the type is not enough. */
  readonly test?: ((value: LooseAction) => boolean) | undefined;
  /** A matcher may leave it out and still be exhaustive. */
  readonly optional?: boolean;
  /** The pattern as it was written. */
  readonly pattern?: unknown;
}

/** Gives the result for a value. Only reducers have a state. */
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

/** Joins an entry and its case, which is given `(payload, action)` or else the value, after any state. */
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
 * Lets the first branch that matches decide. Reducers see every action, so the branches are sorted by
 * action type beforehand: a value costs one look-up, however many there are.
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

/** Does the same where there is no state. */
export function valueMatcher(
  branches: readonly Branch[],
  fallback: unknown,
  join = firstMatch,
): (value: LooseAction) => unknown {
  const decide = join(branches, (_state, value) => callable(fallback)(value));
  return (value) => decide(undefined, value);
}
