// The compiler buries the cause of an error under the types around it. So a matcher has a second overload, which no
// call fits and whose parameter is just the fault. Only one of the two has the right number of arguments for a
// given call, and the compiler passes over the other in silence.
import type { Inferring, WhileGeneric } from '../checks/generic.js';
import type { OneOf } from './proof/type-facts.js';

/** The remaining arguments of the true overload: none, unless there is certain to be a fault. */
export type UnlessFaulty<Fault> = WhileGeneric<[Fault] extends [never] ? [] : [never, never], []>;

/** The remaining arguments of the overload that reports a fault. */
export type IfFaulty<Fault> = [Fault] extends [never] ? [never, never] : [];

/** Lets the compiler infer which cases are given. */
export type GivenCases<Names extends PropertyKey> = { readonly [Name in Names]?: unknown };

/** Any case. Its arguments have a type, so that one fault gives one error. */
export type AnyCase = ((...args: any[]) => unknown) | {} | null | undefined | void;

/** What an error shows for cases that lack these names. */
export type MissingCase<Names> = { readonly [Name in (OneOf<Names> & PropertyKey) | (string & {})]: AnyCase };

/** What an error shows for a name that is no case. The field is for cases that are not written in place. */
export type NoSuchCase<Names, Known> = { readonly [Name in Known & string]?: AnyCase } & {
  readonly [Name in Names & (string | number) as `${Name} is not a case`]: never;
};

/**
 * What an error shows for cases that have a stray name and lack another, as they also do while a name is being typed.
 * An editor would offer the field of `NoSuchCase` as a name, so this demands the missing case instead.
 */
export type MisspeltCase<Missing, Known> = OfferedCases<Known> & {
  readonly [Name in OneOf<Missing> & PropertyKey]: AnyCase;
};

/** The fault of cases that lack a name. With nothing inferred, there is none. */
export type Lacking<Needed, Given> = [Given] extends [never]
  ? never
  : [Needed] extends [Given]
    ? never
    : MissingCase<Exclude<Needed, Given>>;

/** The same for a dictionary, whose optional entries and index signature need no case. */
export type LackingEntry<Entries, Given> = Lacking<
  keyof { [Name in keyof Entries as {} extends Pick<Entries, Name> ? never : Name]: unknown },
  Given
>;

/** The names that an editor offers for some cases. */
export type OfferedCases<Names> = { readonly [Name in Names & PropertyKey]?: AnyCase };

/**
 * The parameter of the overload that reports such cases.
 *
 * While no call fits, an editor takes its completions from this overload, where a fault would offer one name at most.
 * The editor asks with the cases hidden from inference, which leaves `Written` at its default of `never`. The
 * parameter then has all the `Offered` names. In a real call, `Written` is the type of the cases. Declare it before
 * `Given`, so that a call with written type arguments cannot have a fault and leave `Written` at its default.
 */
export type FaultyCases<Fault, Given extends PropertyKey, Offered = never, Written = unknown> =
  | ([Written] extends [never] ? NoInfer<OfferedCases<Offered>> : Fault)
  | Inferring<Given, GivenCases<Given>>
  | Inferring<Written, Written>;
