// What can be wrong with nested and shared cases. `case-faults.ts` explains how a fault becomes a readable error, and
// `nested-case-types.ts` explains the type parameters.
//
// The compiler tries an overload twice: first without the functions whose arguments it has yet to type, and then
// whole. The first try infers only the keys of an object that has such functions, so `Own` is `unknown` and there is
// no fault. That is why the true overload comes first: it gives every function its argument types, before a fault
// sends the call on to the overload that reports it.
import type { WhileGeneric } from '../checks/generic.js';
import type { AnyCase } from './case-faults.js';
import type { OneOf } from './proof/type-facts.js';
import type { NamesWithCase, StagesWithoutOwnCase } from './nested-case-types.js';
import type { StageNames } from './routine-entry-types.js';

/** Any cases, nested or not. */
export type AnyCases = { readonly [name: string]: AnyCase | { readonly [stage: string]: AnyCase } };

/** A type that no cases fit, and that makes the error's first line show one of `Names`. */
export type Unfit<Names> = {
  readonly [Name in (OneOf<Names> & PropertyKey) | (string & {})]: string extends Name
    ? AnyCases[string]
    : never;
};

/** What an error shows when an entry or a stage has no case. */
export type NoCaseFor<Names> = Unfit<`${Names & (string | number)} has no case`> & {
  readonly '~missing'?: never;
};

/** What an error shows for a case whose name is misspelt. */
export type NotACase<Names> = Unfit<`${Names & (string | number)} is not a case`> & {
  readonly '~stray'?: never;
};

/** What an error shows when a routine has one case in place of an object of cases. */
export type NeedsACaseForEachStage<Names> =
  Unfit<`${Names & (string | number)} needs a case for each stage`> & {
    readonly '~whole'?: never;
  };

/** The names of a type that are not optional, except for those in `Except`. */
export type RequiredNames<Fields, Except> = keyof {
  [
    Name in keyof Fields as Name extends Except ? never : {} extends Pick<Fields, Name> ? never : Name
  ]: unknown;
};

/** The name of a stage in errors, such as `add.soldOut`. */
export type StagePath<Routine, Stage> = `${Routine & (string | number)}.${Stage & (string | number)}`;

/** Of some stages, those that need a case: all but an optional `aborted`. */
export type NeedingCase<Stages, Stage> = Stage extends keyof Stages
  ? {} extends Pick<Stages, Stage>
    ? never
    : Stage
  : never;

/** Own cases for all the stages that have no shared case. */
export type EnoughOwnCases<Routines, SharedNames> = {
  readonly [Name in keyof Routines]: {
    readonly [Stage in keyof Routines[Name] as Exclude<Stage, SharedNames>]: {} | null;
  };
};

/** The stages that have neither their own case nor a shared one. The first test spares most correct calls the search. */
export type MissingStages<Routines, Own, SharedNames> = [Own] extends [EnoughOwnCases<Routines, SharedNames>]
  ? never
  : {
      [Name in keyof Routines]: StagePath<
        Name,
        NeedingCase<Routines[Name], Exclude<StagesWithoutOwnCase<Routines, Name, Own>, SharedNames>>
      >;
    }[keyof Routines];

/** The entries that have no case, and the stages that have neither their own nor a shared one. */
export type MissingNames<Entries, Routines, Own, SharedNames> =
  RequiredNames<Entries, keyof Routines | NamesWithCase<Own>> | MissingStages<Routines, Own, SharedNames>;

/** The keys of some cases, unless an index signature or `any` hides them. */
export type KnownNames<Cases> = string extends keyof Cases ? never : keyof Cases;

/** The routines that are given a function, a list or a primitive. */
export type WholeRoutineNames<Routines, Own> = {
  [Name in keyof Routines & keyof Own]: 0 extends 1 & Own[Name]
    ? never
    : [Extract<Own[Name], Function | readonly unknown[] | string | number | boolean | null>] extends [never]
      ? never
      : Name;
}[keyof Routines & keyof Own];

/** The names that belong to no entry or stage. `Extra` is `DEFAULT` where that is allowed. */
export type StrayNames<Entries, Routines, Own, Shared, Extra> =
  | Exclude<KnownNames<Own>, keyof Entries | Extra | symbol>
  | Exclude<KnownNames<Shared>, StageNames<Routines> | symbol>
  | {
      [Name in keyof Routines & keyof Own]: StagePath<
        Name,
        Exclude<KnownNames<Own[Name] & {}>, keyof Routines[Name]>
      >;
    }[keyof Routines & keyof Own];

/** The names as new text. An error then lists them, where it would have shown the type that found them. */
export type Listed<Names> = `${Names & (string | number)}`;

/** The fault that is most likely to have caused the others. A misspelt case also leaves a stage without one. */
export type FirstFault<Whole, Stray, Missing> = [Whole] extends [never]
  ? [Stray] extends [never]
    ? [Missing] extends [never]
      ? never
      : NoCaseFor<Listed<Missing>>
    : NotACase<Listed<Stray>>
  : NeedsACaseForEachStage<Listed<Whole>>;

/** The stages that have a shared case. Cases of type `any` may have them all. */
export type SharedCaseNames<Shared, SharedNames> = 0 extends 1 & Shared
  ? PropertyKey
  : unknown extends Shared
    ? SharedNames
    : NamesWithCase<Shared>;

/** What is wrong with the cases of an exhaustive use, or `never`. */
export type NestedFault<Entries, Routines, Own, Shared, SharedNames, Extra = never> = unknown extends Own
  ? never
  : FirstFault<
      WholeRoutineNames<Routines, Own>,
      StrayNames<Entries, Routines, Own, Shared, Extra>,
      MissingNames<Entries, Routines, Own, SharedCaseNames<Shared, SharedNames>>
    >;

/** The same for `partial`, which may leave out any case but `DEFAULT`. */
export type PartialFault<Entries, Routines, Own, Shared> = unknown extends Own
  ? never
  : FirstFault<
      WholeRoutineNames<Routines, Own>,
      StrayNames<Entries, Routines, Own, Shared, 'DEFAULT'>,
      Own extends { readonly DEFAULT: unknown } ? never : 'DEFAULT'
    >;

/** Whether the call has a written type argument, which leaves all other type parameters at their defaults. */
export type IsUninferred<Own, OwnNames> = [OwnNames] extends [never]
  ? [Own] extends [object]
    ? false
    : true
  : false;

/** The remaining arguments of the true overload: none, if the cases are inferred and have no certain fault. */
export type IfInferredAndSound<Own, OwnNames, Fault> = WhileGeneric<
  IsUninferred<Own, OwnNames> extends true ? [never, never] : [Fault] extends [never] ? [] : [never, never],
  []
>;

/** The remaining arguments of the overloads for a call with a written type argument. */
export type IfUninferred<Own, OwnNames> = IsUninferred<Own, OwnNames> extends true ? [] : [never, never];

/** What an error shows for shared cases in such a call. Without inference, nothing says which stages reach them. */
export type SharedCasesNeedInference<Advice> = Unfit<Advice> & { readonly '~uninferred'?: never };
