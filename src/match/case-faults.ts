// Readable compiler errors for a matcher's cases. A "fault" is a type that describes a mistake, such as
// `MissingCase<'done'>`. It is `never` when there is no mistake.
//
// Normally the compiler buries the cause of an error under all the types around it. So besides its real overload, a
// matcher has a reporting overload, which no call fits and whose parameter is just the fault.
//
// Both overloads end in a rest parameter, `...none`, which is either `[]` or `[never, never]`. For any call, only one
// of the two overloads then has the right number of arguments. The compiler leaves the other out of its error.
import type { Inferring, WhileGeneric } from '../checks/generic.js';
import type { OneOf } from './proof/type-facts.js';

/** The rest parameter of the real overload. It is empty, so that the call fits, unless there is certainly a fault. */
export type UnlessFaulty<Fault> = WhileGeneric<[Fault] extends [never] ? [] : [never, never], []>;

/** The rest parameter of the reporting overload. It is empty only if there is a fault. */
export type IfFaulty<Fault> = [Fault] extends [never] ? [never, never] : [];

/** Lets the compiler infer which cases are given. */
export type GivenCases<Names extends PropertyKey> = { readonly [Name in Names]?: unknown };

/**
 * Any case. The function member gives a case's parameters a type, so that a fault is not followed by an "implicit any"
 * error for each parameter.
 */
export type AnyCase = ((...args: any[]) => unknown) | {} | null | undefined | void;

/** What an error shows for cases that lack these names. */
export type MissingCase<Names> = { readonly [Name in (OneOf<Names> & PropertyKey) | (string & {})]: AnyCase };

/**
 * What an error shows for a case with an unknown name. The required field is there for cases that are passed in a
 * variable, which the compiler does not check for excess properties.
 */
export type NoSuchCase<Names, Known> = { readonly [Name in Known & string]?: AnyCase } & {
  readonly [Name in Names & (string | number) as `${Name} is not a case`]: never;
};

/**
 * What an error shows for cases that have an unknown name and also lack a required name. That is also how they look
 * while a name is being typed. An editor would offer the field of `NoSuchCase` as a completion, so this type requires
 * the missing case instead.
 */
export type MisspeltCase<Missing, Known> = OfferedCases<Known> & {
  readonly [Name in OneOf<Missing> & PropertyKey]: AnyCase;
};

/** The fault of cases that lack a `Needed` name. If no names were inferred (`Given` is `never`), there is no fault. */
export type Lacking<Needed, Given> = [Given] extends [never]
  ? never
  : [Needed] extends [Given]
    ? never
    : MissingCase<Exclude<Needed, Given>>;

/** `Lacking` for a dictionary. Its optional entries and any index signature need no case. */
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
