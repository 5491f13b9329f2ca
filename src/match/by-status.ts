// What `matchState` and `matchOutcome` share: choosing a case by a value's `status`, or by its named failure.
import { check } from '../checks/arguments.js';
import type { Refuse } from '../checks/generic.js';
import { hasField } from '../values/own-field.js';
import { callable } from './branches.js';
import type { Lacking, MisspeltCase, NoSuchCase } from './case-faults.js';
import type { Case } from './matcher-types.js';

/**
 * The type of the value being matched. In a call it resolves to `Expected`. The other branches exist because the
 * compiler infers from every branch of a conditional type: they let it infer the argument's whole type (`Value`) and
 * the names of its failures (`Names`).
 */
export type Reading<Expected, Value, Names, Optional = never> = [Value] extends [never]
  ? Value
  : [Names] extends [unknown]
    ? Expected
    : MayFailAs<Names, Optional>;

/** Lets the compiler infer the names of the failures, and whether their cases are optional. */
export interface MayFailAs<Names, Optional = never> extends OptionalCases<Optional> {
  readonly status: 'failed';
  readonly failure?: Names | undefined;
}

/** Marks a value whose named failures need no case. It is an alias, so that the value still fits a `Record`. */
export type OptionalCases<Optional = true> = {
  /** For the compiler only. */
  readonly '~optional'?: Optional;
};

/** The outcomes or states that have a named failure. */
export type FailedAs<Value, Name> = Extract<Value, { status: 'failed'; failure: Name }>;

/**
 * Requires a case for each named failure of an outcome or a state. It also refuses any case that is named after neither
 * a failure nor a status.
 */
export type FailureCases<Value, Names extends string, Given, Status> = [Names] extends [never]
  ? unknown
  : {
      readonly [Name in Names]: Case<[value: FailedAs<Value, Name>], {} | null | undefined | void>;
    } & Given & { readonly [Name in Exclude<keyof Given, Names | Status>]: never } & NoInfer<
        Refuse<Misfit<Value, Names, Given>>
      >;

/**
 * Like `FailureCases`, but each failure's case may be left out. The compiler's check for excess properties refuses a
 * misspelt name.
 */
export type OptionalFailureCases<Value, Names extends string, Given> = {
  readonly [Name in Names]?: Case<[value: FailedAs<Value, Name>], {} | null | undefined | void>;
} & NoInfer<Refuse<Misfit<Value, Names, Given>>>;

/**
 * Finds the cases that are functions with the wrong parameter, and gives the type that each should have. A case may be
 * any plain value, so the compiler would otherwise accept such a function as a value, though it is called at run time.
 */
export type Misfit<Value, Name, Given> = Name extends keyof Given
  ? [Extract<Given[Name], Function>] extends [(value: FailedAs<Value, Name>) => unknown]
    ? never
    : { readonly [Key in Name]: (value: FailedAs<Value, Name>) => unknown }
  : never;

/**
 * The fault (see `case-faults.ts`) of cases that have an unknown name or lack a required name. `never` if they do
 * neither.
 */
export type StatusFault<Status, Names, Given> = string extends Names | Given
  ? never
  : [Names] extends [never]
    ? Lacking<Status, Given>
    : [Given] extends [Status | Names]
      ? Lacking<Status | Names, Given>
      : [Status | Names] extends [Given]
        ? NoSuchCase<Exclude<Given, Status | Names>, Status | Names>
        : MisspeltCase<Exclude<Status | Names, Given>, Status | Names>;

/** The union of the results of the cases for named failures. */
export type FailureResult<Given, Names> = [Names] extends [never]
  ? never
  : { [Name in Names & keyof Given]: CaseResult<Given[Name]> }[Names & keyof Given];

/** What a case gives. */
export type CaseResult<Given> = Given extends (...args: never) => infer Return ? Return : Given;

/** Gives the result of the case for a value's named failure, or else for its status. */
export function byStatus(place: string, statuses: readonly string[], value: object, cases: object): unknown {
  const { status, failure } = value as { status: string; failure?: string };
  for (const name of statuses) check(name in Object(cases), place, `a case for ${name}`, undefined);
  // Saved state may hold the name of a failure that the routine no longer has. A name with no case therefore goes to
  // the case for `failed`.
  const name = status === 'failed' && failure && hasField(cases, failure) ? failure : status;
  return callable(Reflect.get(cases, name))(value);
}
