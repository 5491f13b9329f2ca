// The types that put a query's params into the signatures of its methods. In generic code, where `Params` is still a
// type parameter, each of these types falls back to accepting a plain `Params`.
import type { Certainty, Refuse, WhileGeneric } from '../../checks/generic.js';

/** `None` for a query with no params, and `Some` for any other. With params of `any`, either will do. */
export type IfNoParams<Params, None, Some> = {
  sure: 0 extends 1 & Params ? None | Some : None;
  unsure: Some;
}[Certainty<[Params] extends [void] ? true : unknown>];

/** `Optional` if the params may be left out, and otherwise `Required`. */
export type IfOptional<Params, Optional, Required> = { sure: Optional; unsure: Required }[Certainty<
  undefined extends Params ? true : unknown
>];

/**
 * The arguments `(params, options?)`. A query with no params also accepts `(options)` alone, if they fit `Telling`: the
 * fields that mark an object as options. `Instead` may be passed in place of params, as `skipToken` is.
 */
export type QueryArgs<Params, Options, Telling, Instead = never> = IfOptional<
  Params,
  | [params?: Params | Instead, options?: Options]
  | ([Params] extends [void] ? [options: Options & Telling] : never),
  [params: Params | Instead, options?: Options]
>;

/** A part of the params, for `matching()`: any of an object's fields, or an array's first items. */
export type PartOf<Params> = Params extends { toJSON: () => unknown }
  ? Params
  : Params extends object
    ? { readonly [Field in keyof Params]?: PartOf<Params[Field]> | undefined }
    : Params;

/** The names of an object's fields. */
export type FieldsOf<Part> = Part extends readonly unknown[]
  ? never
  : Part extends object
    ? keyof Part
    : never;

/** Stands for some or all entries of a query. `matching` makes one. */
export interface Matching<Part, Field = FieldsOf<Part>, Keyed = boolean> {
  /**
   * For the compiler only. The field names are listed so that an unknown field is an error even when the `matching()`
   * was first stored in a variable.
   */
  readonly '~matches': [part: Part, field: Field];
  /**
   * For the compiler only: whether the query has a `key` option. It is a method because a method's parameters are
   * compared in both directions, so `boolean` fits both `true` and `false`.
   */
  '~keyed'?(keyed: Keyed): void;
}

/**
 * `Part`, if `matching()` was called with no query to check it against, so that the check is still to be made.
 * Otherwise `unknown`.
 */
export type Unchecked<Allowed, Part> = unknown extends Allowed ? Part : unknown;

/** Refuses a part with a field that the params lack. The compiler does that by itself only for an object literal. */
export type NoOtherFields<Allowed, Part> = Refuse<
  unknown extends Allowed
    ? never
    : [FieldsOf<Part>] extends [FieldsOf<Allowed>]
      ? never
      : NoSuchField<Exclude<FieldsOf<Part>, FieldsOf<Allowed>>>
>;

/** Appears in the compiler error when `matching()` is given a field that the params do not have. */
export interface NoSuchField<Field> {
  readonly 'only fields of the params': Field;
}

/**
 * Appears in the compiler error when `matching()` is given a part for a query with a `key` option. Such a query stores
 * only the result of `key`, so there are no params to compare the part with.
 */
export interface NoPartSinceTheQueryHasAKey {
  readonly 'no part, since the query has a key': never;
}

/** The type of the `part` that `matching()` accepts for a query. */
export type PartFor<Allowed, Part, Keyed> = WhileGeneric<
  [Keyed] extends [true] ? NoPartSinceTheQueryHasAKey : Allowed & NoOtherFields<Allowed, Part>,
  unknown
>;

/** A `matching` that fits a query. */
export type MatchingOf<Params, Keyed> = Matching<
  WhileGeneric<PartOf<Params>, unknown>,
  WhileGeneric<unknown extends Params ? unknown : FieldsOf<Params>, unknown>,
  Keyed
>;

/**
 * What a callback returns to select entries: params, or a `matching()`. With no params it is `undefined`, not `void`,
 * since a `void` callback may return any value, which would then select the wrong entry.
 */
export type EntriesOf<Params, Keyed> = IfNoParams<Params, undefined, Params> | MatchingOf<Params, Keyed>;
