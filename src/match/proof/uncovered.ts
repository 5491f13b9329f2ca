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

export type LeftByPatterns<Value, Input, Patterns, Left> = [Value] extends [never]
  ? never
  : [Left] extends [never]
    ? Value
    : OneOf<Left> extends infer Name extends keyof Patterns
      ? LeftByPatterns<LeftByPattern<Value, Input, Patterns[Name]>, Input, Patterns, Exclude<Left, Name>>
      : Value;

/** A `where` says what it covers, which counts only if no other action of the input has its type. */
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

/** A `where` reads a payload that is absent as `undefined`, which an object pattern would not. */
export type LeftByWhere<Value, Type, Pattern> = Value extends { type: Type; payload: infer Payload }
  ? [Payload] extends [Unmatched<Payload, Pattern>]
    ? Value
    : With<Value, 'payload', Unmatched<Payload, Pattern>>
  : Unmatched<Value, { type: Type; payload: Pattern }>;

export type LeftByCreators<Value, Input, Patterns, Name> = [Creators<Patterns, Name>] extends [never]
  ? Value
  : Value extends unknown
    ? true extends Makes<Creators<Patterns, Name>, Value, Input>
      ? never
      : Value
    : never;

/** A creator whose type is just `string` covers nothing: any other action with such a payload fits its type. */
export type Creators<Patterns, Name> = Name extends keyof Patterns
  ? [Patterns[Name], IsUnion<Patterns[Name]>] extends [ActionPattern & { type: infer Type }, false]
    ? IsLiteral<Type> extends true
      ? Patterns[Name]
      : never
    : never
  : never;

/** Two stages of a named routine may share a type and differ at run time. Each then covers only its own action. */
export type Makes<Creator, Value, Input> = Creator extends { type: infer Type }
  ? Value extends { type: Type }
    ? [Creator, IsUnion<Extract<Input, { type: Type }>>] extends [{ payloadOf: unknown }, true]
      ? [Value, MatchedAction<Creator>] extends [MatchedAction<Creator>, Value]
        ? true
        : false
      : true
    : false
  : false;
