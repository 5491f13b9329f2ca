// To ts-pattern's types, an action creator inside a pattern is just a value to compare. These types replace each
// creator with a ts-pattern pattern, its "stand-in". Like `nested-creators.ts` at run time, they look inside objects
// and tuples, but not inside `P`'s patterns.
import type { P } from 'ts-pattern';
import type { ActionPattern, MatchedAction } from '../action-pattern.js';
import type { FieldOf, ItemOf, KeyOf } from './misspelt.js';
import type { Deeper, IsLiteral, IsUnion, Primitive, TooDeep } from './type-facts.js';

/** A ts-pattern pattern that narrows a value to `Type`, and that is sure to match every `Covered` value. */
export interface Guard<Type, Covered = never> extends ReturnType<typeof P.when<unknown, Type, Covered>> {}

/** Whether a creator or a `where` stands in a pattern, or in its objects and tuples. */
export type HasCreator<Pattern, Depth extends unknown[] = []> = Depth extends TooDeep
  ? false
  : unknown extends Pattern
    ? false
    : Pattern extends ActionPattern
      ? true
      : Pattern extends Opaque
        ? false
        : PartsHaveCreator<
            Pattern,
            Pattern extends readonly unknown[] ? number : keyof Pattern,
            Deeper<Depth>
          >;

/** A pattern that has no parts in which to look for creators. */
export type Opaque = Primitive | Function | { [P.matcher]: unknown };

/**
 * Whether any field or item of a pattern holds a creator. A field whose type is a union, such as `P.Pattern`, is not
 * searched, since that type refers to itself in so many ways that it would exhaust the compiler.
 */
export type PartsHaveCreator<Pattern, Key, Depth extends unknown[]> = Key extends keyof Pattern
  ? [Key, IsUnion<Pattern[Key]>] extends [string | symbol, true]
    ? [Pattern[Key]] extends [ActionPattern]
      ? true
      : false
    : HasCreator<Pattern[Key], Depth>
  : false;

/**
 * The stand-ins for a creator. Which is right depends on what is being asked about the pattern, so there is a field for
 * each question. `Input` is the type of the value at the creator's position.
 */
export interface StandIns<Creator, Input> {
  /** What is a case given? */
  readonly given: GivenFor<Creator, Input>;
  /** Which values may match? */
  readonly accepted: Guard<MatchedAction<Creator> | Creator>;
  /** Which values are sure to match? */
  readonly covered: CoverOf<Creator, Input>;
  /**
   * Is the pattern misspelt? The `Guard` marks the creator as replaced. That tells it from a creator written directly
   * inside `P.union`, which is not replaced and matches no action.
   */
  readonly checked: Creator & Guard<unknown>;
}

/** A pattern with a stand-in for each of its creators. A pattern that has none stays as it is. */
export type Replaced<Pattern, Question extends keyof StandIns<never, never>, Input = unknown> =
  true extends HasCreator<Pattern> ? ReplacedParts<Pattern, Question, Input> : Pattern;

/** `Replaced` for a pattern that is known to hold a creator. */
export type ReplacedParts<
  Pattern,
  Question extends keyof StandIns<never, never>,
  Input,
> = Pattern extends ActionPattern
  ? StandIns<Pattern, Input>[Question]
  : { [Key in keyof Pattern]: Replaced<Pattern[Key], Question, InputAt<Input, Key>> };

/** The type of a field or an item of the input. */
export type InputAt<Input, Key> = unknown extends Input
  ? unknown
  : Input extends readonly unknown[]
    ? Key extends keyof Input
      ? Input[Key]
      : ItemOf<Input>
    : FieldOf<Input, Key>;

/**
 * The stand-in that decides what a case is given. A creator matches its actions, and also the creator function itself.
 * If the input's type does not say which of the two is there, a case may read the value as either. `unstable_Matchable`
 * gives the action's type unchanged, where a guard would intersect it with the input's type.
 */
export type GivenFor<Creator, Input> = Function extends Input
  ? Guard<MatchedAction<Creator> & Creator>
  : [Extract<Input, Function>] extends [never]
    ? [IsLiteral<FieldOf<Creator, 'type'>>, Extract<Input, MatchedAction<Creator>>] extends
        [false, unknown] | [true, never]
      ? P.unstable_Matchable<MatchedAction<Creator>>
      : Guard<Extract<Input, MatchedAction<Creator>>>
    : Guard<Creator | Extract<Exclude<Input, Function>, MatchedAction<Creator>>>;

/**
 * The stand-in that decides which values a creator is sure to match. A creator covers its actions only if its `type` is
 * a string literal. A `where` states what it covers in `'~covers'`, which counts only if no other action in the input
 * has the same type.
 */
export type CoverOf<Creator, Input> = Creator extends { type: infer Type }
  ? IsLiteral<Type> extends true
    ? [Creator, IsUnion<Extract<Input, { type: Type }>>] extends [{ payloadOf: unknown }, true]
      ? CoverOfSharedType<MatchedAction<Creator>, Input>
      : { type: Type }
    : Creator extends {
          readonly '~covers'?: readonly [infer Covers extends { type: unknown; payload: unknown }];
        }
      ? ['~covers', IsUnion<Extract<Input, { type: Covers['type'] }>>] extends [keyof Creator, false]
        ? Covers
        : Guard<never>
      : Guard<never>
  : never;

/**
 * `CoverOf` for a stage that shares its action type with another, so that only `error` tells them apart at run time.
 * The stage covers its action only if no other action in the input is assignable to that action.
 */
export type CoverOfSharedType<Action, Input> = [Action, IsUnion<Extract<Input, Action>>] extends [
  Extract<Input, Action>,
  false,
]
  ? Guard<Action, Action>
  : Guard<never>;

/**
 * The objects and tuples that may be patterns of a type once they can hold creators. `P.Pattern` admits a creator
 * only by chance, and never for an action with an index signature, such as Redux's `UnknownAction`.
 */
export type PatternWithCreators<Input> =
  | ListWithCreators<Extract<Input, readonly unknown[]>>
  | ObjectWithCreators<Exclude<Input, Primitive | readonly unknown[] | Map<any, any> | Set<any>>>;

/** A pattern for one field or item. It may be a creator if the value there may be an action. */
export type PartWithCreators<Input> =
  | P.Pattern<Input>
  | PatternWithCreators<Input>
  | (unknown extends Input ? ActionPattern : Input extends { type: string } ? ActionPattern : never);

/** The tuple patterns for a list, with creators allowed as items. */
export type ListWithCreators<Input> = Input extends readonly [unknown, ...unknown[]]
  ? { readonly [Index in keyof Input]: PartWithCreators<Input[Index]> }
  : Input extends readonly (infer Item)[]
    ? | readonly [PartWithCreators<Item>, ...PartWithCreators<Item>[]]
      | readonly [...PartWithCreators<Item>[], PartWithCreators<Item>]
    : never;

/** The object patterns for an object, with creators allowed as fields. */
export type ObjectWithCreators<Input> = [Input] extends [never]
  ? never
  : unknown extends Input
    ? never
    : { readonly [Key in KeyOf<Input>]?: PartWithCreators<FieldOf<Input, Key>> };
