import { check } from '../checks/arguments.js';
import type { Refuse } from '../checks/generic.js';
import { hasField } from '../values/own-field.js';
import { callable } from './branches.js';
import type { Lacking, MisspeltCase, NoSuchCase } from './case-faults.js';
import type { Case } from './matcher-types.js';

/** It is `Expected`. The other branches are only there for the compiler to infer the value and its names from. */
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

/** A case for each named failure of an outcome or a state, and no case but those and its statuses. */
export type FailureCases<Value, Names extends string, Given, Status> = [Names] extends [never]
  ? unknown
  : {
      readonly [Name in Names]: Case<[value: FailedAs<Value, Name>], {} | null | undefined | void>;
    } & Given & { readonly [Name in Exclude<keyof Given, Names | Status>]: never } & NoInfer<
        Refuse<Misfit<Value, Names, Given>>
      >;

/** The same where each of those cases may be left out. The compiler itself refuses a misspelt one. */
export type OptionalFailureCases<Value, Names extends string, Given> = {
  readonly [Name in Names]?: Case<[value: FailedAs<Value, Name>], {} | null | undefined | void>;
} & NoInfer<Refuse<Misfit<Value, Names, Given>>>;

/** A function would pass for a plain value, and then be called. This demands the right type of any that is wrong. */
export type Misfit<Value, Name, Given> = Name extends keyof Given
  ? [Extract<Given[Name], Function>] extends [(value: FailedAs<Value, Name>) => unknown]
    ? never
    : { readonly [Key in Name]: (value: FailedAs<Value, Name>) => unknown }
  : never;

/** The fault of cases that have a name too many or too few. */
export type StatusFault<Status, Names, Given> = string extends Names | Given
  ? never
  : [Names] extends [never]
    ? Lacking<Status, Given>
    : [Given] extends [Status | Names]
      ? Lacking<Status | Names, Given>
      : [Status | Names] extends [Given]
        ? NoSuchCase<Exclude<Given, Status | Names>, Status | Names>
        : MisspeltCase<Exclude<Status | Names, Given>, Status | Names>;

/** What those cases give. */
export type FailureResult<Given, Names> = [Names] extends [never]
  ? never
  : { [Name in Names & keyof Given]: CaseResult<Given[Name]> }[Names & keyof Given];

/** What a case gives. */
export type CaseResult<Given> = Given extends (...args: never) => infer Return ? Return : Given;

/** Gives the result of the case for a value's named failure, or else for its status. */
export function byStatus(place: string, statuses: readonly string[], value: object, cases: object): unknown {
  const { status, failure } = value as { status: string; failure?: string };
  for (const name of statuses) check(name in Object(cases), place, `a case for ${name}`, undefined);
  // Saved state may hold a name that the routine has since lost, so one with no case is a plain failure.
  const name = status === 'failed' && failure && hasField(cases, failure) ? failure : status;
  return callable(Reflect.get(cases, name))(value);
}
