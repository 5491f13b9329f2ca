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
  readonly type: string;
  readonly match: (action: unknown) => action is Action;
  readonly payloadOf: (action: Action) => Payload;
  /** For the compiler only: a pattern of the actions that it is sure to match. */
  readonly '~covers'?: readonly [Covers];
}

/** Only a literal type proves that an action is a creator's, so any other creator gives `unknown`. */
export type CoveredBy<Creator, Pattern> = Creator extends { type: infer Type }
  ? [IsLiteral<Type>, MatchedAction<Creator>] extends [true, { payload: unknown }]
    ? { type: Type; payload: Pattern }
    : unknown
  : unknown;

/** A `Where` that is also a ts-pattern pattern. `.exhaustive()` does not count it, as it may fail on any action. */
// An intersection, because the compiler puts off a generic call that returns a plain function, and the case
// beside a `where` that is written inline would then have no argument types.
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

/** What `where` gives. `Pattern` is `never` if there is none, and a pattern whose type is still generic is one. */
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
// One signature, because a function that is written to the type of an overloaded one gets no parameter types.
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
