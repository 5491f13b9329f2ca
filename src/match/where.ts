import type { P } from 'ts-pattern';
import { check } from '../checks/arguments.js';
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
import type { Narrow } from './proof/narrow.js';
import type { IsLiteral } from './proof/type-facts.js';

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

/**
 * Narrows an action creator by a ts-pattern pattern on its payload.
 * @example where(login.async.failed, { error: { status: 401 } })
 */
export function where<
  Creator extends ActionPattern,
  const Pattern extends P.Pattern<MatchedPayload<Creator>>,
>(
  creator: Creator,
  pattern: Pattern,
): Where<
  MatchedAction<Creator> &
    (MatchedAction<Creator> extends { payload: unknown }
      ? { payload: Narrow<MatchedPayload<Creator>, Pattern> }
      : unknown),
  Narrow<MatchedPayload<Creator>, Pattern>,
  CoveredBy<Creator, Pattern>
>;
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
