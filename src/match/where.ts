import type { P } from 'ts-pattern';
import { check } from '../checks/arguments.js';
import type { Certainty } from '../checks/generic.js';
import {
  isActionPattern,
  readPayload,
  type ActionPattern,
  type LooseAction,
  type LoosePattern,
  type MatchedAction,
  type MatchedPayload,
} from './action-pattern.js';
import { creatorPattern } from './creator-pattern.js';
import { patternTest } from './nested-creators.js';
import type { Guard, Replaced } from './proof/creators.js';
import type { Narrow } from './proof/narrow.js';
import type { IsLiteral, IsUnion } from './proof/type-facts.js';

/** Recognises the actions of one creator whose payload fits a pattern. It is also a plain predicate. */
export interface Where<Action, Payload, Covers = unknown> {
  (action: unknown): action is Action;
  /** The action type of the creator. */
  readonly type: string;
  /** Whether an action is the creator's, with a payload that fits the pattern. */
  readonly match: (action: unknown) => action is Action;
  /** Reads the payload of a matching action. */
  readonly payloadOf: (action: Action) => Payload;
  /** For the compiler only: a pattern of the actions that it is sure to match. */
  readonly '~covers'?: readonly [Covers];
}

/**
 * A pattern for the actions that `where(creator, pattern)` is sure to match. It is `unknown` unless the creator's
 * `type` is a string literal, since otherwise the compiler cannot tell its actions from others.
 */
export type CoveredBy<Creator, Pattern> = Creator extends { type: infer Type }
  ? [IsLiteral<Type>, MatchedAction<Creator>] extends [true, { payload: unknown }]
    ? { type: Type; payload: Pattern }
    : unknown
  : unknown;

/** A `Where` that is also a ts-pattern pattern. `.exhaustive()` does not count it, as it may fail on any action. */
// This is an intersection because the compiler defers inference for a generic call that returns a plain function type.
// The case beside a `where` that is written inline would then have no parameter types.
export type WherePattern<Action, Payload, Covers = unknown> = Where<Action, Payload, Covers> & Guard<Action>;

/** A `where` of all the actions of a creator whose type is a literal. `.exhaustive()` counts it. */
export type WholeWhere<Action, Payload, Type> = Where<Action, Payload> &
  Guard<Action, Action> & { readonly type: Type };

/** The payloads of a creator that a pattern matches. */
export type NarrowedPayload<Creator, Pattern> = Narrow<
  MatchedPayload<Creator>,
  Replaced<Pattern, 'given', MatchedPayload<Creator>>
>;

/** What `where(creator)` gives. */
export type WhereOfCreator<Creator extends ActionPattern> = [
  IsLiteral<Creator['type']>,
  IsUnion<Creator>,
] extends [true, false]
  ? WholeWhere<MatchedAction<Creator>, MatchedPayload<Creator>, Creator['type']>
  : WherePattern<MatchedAction<Creator>, MatchedPayload<Creator>>;

/** What `where(creator, pattern)` gives. */
export type WhereOfPattern<Creator, Pattern> = WherePattern<
  MatchedAction<Creator> &
    (MatchedAction<Creator> extends { payload: unknown }
      ? { payload: NarrowedPayload<Creator, Pattern> }
      : unknown),
  NarrowedPayload<Creator, Pattern>,
  CoveredBy<Creator, Pattern>
>;

/**
 * What `where` returns. `Pattern` is `never` if no pattern was given. A `Pattern` that is still a type parameter counts
 * as given.
 */
export type WhereOf<Creator extends ActionPattern, Pattern> = {
  sure: WhereOfCreator<Creator>;
  unsure: WhereOfPattern<Creator, Pattern>;
}[Certainty<[Pattern] extends [never] ? true : unknown>];

/**
 * Narrows an action creator by a ts-pattern pattern on its payload. With or without a pattern, the result is itself a
 * ts-pattern pattern, for use inside `P.union` or in ts-pattern's own `match`.
 * @example where(login.async.failed, { error: { status: 401 } })
 * @example match(action).with(P.union(where(add.async.done), where(logout)), () => 'changed')
 */
// `where` has a single public signature. If it had overloads, a wrapper or a fake that is typed as `typeof where` would
// get no parameter types.
export function where<
  Creator extends ActionPattern,
  const Pattern extends P.Pattern<MatchedPayload<Creator>> = never,
>(creator: Creator, pattern?: Pattern): WhereOf<Creator, Pattern>;
export function where(creator: unknown, ...given: [pattern?: unknown]): unknown {
  check(isActionPattern(creator), 'where', 'an action creator, such as routine.async.failed', creator);
  // `undefined` is a pattern too, so only the number of arguments says whether there is one.
  const hasPattern = given.length > 0;
  const fits = hasPattern && patternTest(given[0]);
  const payloadOf = (action: LooseAction): unknown => readPayload(creator, action);
  const match = (action: LooseAction | null | undefined): boolean =>
    !!action && creator.match(action) && (!fits || fits(payloadOf(action)));
  const made: LoosePattern = Object.assign(match, {
    type: creator.type,
    match,
    refines: hasPattern || creator.refines,
    payloadOf,
    narrows: [creator, ...given] as const,
  });
  return Object.assign(made, creatorPattern(made));
}
