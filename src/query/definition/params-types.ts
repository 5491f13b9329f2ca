// How a query's params appear in its members. Each takes them as they are while they are a type parameter.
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

/** Params and then options. A query with no params also takes the options alone, if they are `Telling`. */
export type QueryArgs<Params, Options, Telling, Instead = never> = IfOptional<
  Params,
  | [params?: Params | Instead, options?: Options]
  | ([Params] extends [void] ? [options: Options & Telling] : never),
  [params: Params | Instead, options?: Options]
>;

/** Some of the params: any of an object's fields, or a list's first items. */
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
  /** For the compiler only. The fields show one too many in a `matching` that was made apart from its query. */
  readonly '~matches': [part: Part, field: Field];
  /** For the compiler only. As a method, it lets `boolean` stand for either answer. */
  '~keyed'?(keyed: Keyed): void;
}

/** The part of a `matching` that is made apart from its query. Any other has been checked already. */
export type Unchecked<Allowed, Part> = unknown extends Allowed ? Part : unknown;

/** Refuses a field too many in a part that is not written in place, where the compiler would let it pass. */
export type NoOtherFields<Allowed, Part> = Refuse<
  unknown extends Allowed
    ? never
    : [FieldsOf<Part>] extends [FieldsOf<Allowed>]
      ? never
      : NoSuchField<Exclude<FieldsOf<Part>, FieldsOf<Allowed>>>
>;

/** What an error shows for such a field. */
export interface NoSuchField<Field> {
  readonly 'only fields of the params': Field;
}

/** What an error shows in place of the part. A key hides the params, so there is nothing to compare it with. */
export interface NoPartSinceTheQueryHasAKey {
  readonly 'no part, since the query has a key': never;
}

/** The part that a query takes. */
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

/** What a callback gives to name entries. A result of `void` would let any value through, to name another. */
export type EntriesOf<Params, Keyed> = IfNoParams<Params, undefined, Params> | MatchingOf<Params, Keyed>;
