import type { ActionPattern, MatchedAction } from '../action-pattern.js';
import type { Replaced } from './creators.js';
import type { IsLiteral, IsUnion, OneOf } from './type-facts.js';
import type { Unmatched, With } from './unmatched.js';

/** The values of the input that no pattern of a dictionary or a tuple is sure to match. */
export type Uncovered<Input, Patterns> = LeftByPatterns<
  LeftByCreators<Input, Input, Patterns, Names<Patterns>>,
  Input,
  Patterns,
  Names<Patterns>
>;

/** The names of the patterns that are sure to be there. An array or an index signature may be empty. */
export type Names<Patterns> = keyof {
  [
    Name in Patterns extends readonly unknown[]
      ? keyof Patterns & `${number}`
      : keyof Patterns as IsLiteral<Name> extends true ? Name : never
  ]: unknown;
};

/** What is left of `Value` after each of the patterns that are named in `Left` has been applied. */
export type LeftByPatterns<Value, Input, Patterns, Left> = [Value] extends [never]
  ? never
  : [Left] extends [never]
    ? Value
    : OneOf<Left> extends infer Name extends keyof Patterns
      ? LeftByPatterns<LeftByPattern<Value, Input, Patterns[Name]>, Input, Patterns, Exclude<Left, Name>>
      : Value;

/**
 * What is left of `Value` after one pattern. A `where` states what it covers in `'~covers'`, which counts only if no
 * other action in the input has the same type. Plain creators are handled by `LeftByCreators`.
 */
export type LeftByPattern<Value, Input, Pattern> = [Pattern] extends [ActionPattern]
  ? [Pattern] extends [
      { readonly '~covers'?: readonly [infer Covers extends { type: unknown; payload: unknown }] },
    ]
    ? true extends IsUnion<Pattern> | IsUnion<Extract<Input, { type: Covers['type'] }>>
      ? Value
      : '~covers' extends keyof Pattern
        ? LeftByWhere<Value, Covers['type'], Covers['payload']>
        : Value
    : Value
  : Unmatched<Value, Replaced<Pattern, 'covered', Input>>;

/**
 * What is left of `Value` after a `where`. The payload is tested by itself, because a `where` reads an absent payload
 * as `undefined`, while an object pattern would not match an absent field.
 */
export type LeftByWhere<Value, Type, Pattern> = Value extends { type: Type; payload: infer Payload }
  ? [Payload] extends [Unmatched<Payload, Pattern>]
    ? Value
    : With<Value, 'payload', Unmatched<Payload, Pattern>>
  : Unmatched<Value, { type: Type; payload: Pattern }>;

/** What is left of `Value` once the actions of all the creators among the patterns have been removed. */
export type LeftByCreators<Value, Input, Patterns, Name> = [Creators<Patterns, Name>] extends [never]
  ? Value
  : Value extends unknown
    ? true extends Makes<Creators<Patterns, Name>, Value, Input>
      ? never
      : Value
    : never;

/**
 * The creators among the patterns whose `type` is a string literal. A creator whose `type` is just `string` covers
 * nothing, since the compiler cannot tell its actions from any others with the same payload.
 */
export type Creators<Patterns, Name> = Name extends keyof Patterns
  ? [Patterns[Name], IsUnion<Patterns[Name]>] extends [ActionPattern & { type: infer Type }, false]
    ? IsLiteral<Type> extends true
      ? Patterns[Name]
      : never
    : never
  : never;

/**
 * Whether a creator makes the action `Value`. Two named stages may share an action type and differ only at run time.
 * Each stage then covers only the action that is exactly its own.
 */
export type Makes<Creator, Value, Input> = Creator extends { type: infer Type }
  ? Value extends { type: Type }
    ? [Creator, IsUnion<Extract<Input, { type: Type }>>] extends [{ payloadOf: unknown }, true]
      ? [Value, MatchedAction<Creator>] extends [MatchedAction<Creator>, Value]
        ? true
        : false
      : true
    : false
  : false;
