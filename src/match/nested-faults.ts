// What can be wrong with nested and shared cases. `case-faults.ts` explains faults and how they become readable errors,
// and `nested-case-types.ts` explains the type parameters.
//
// The compiler checks a call against an overload in two passes. The first pass skips functions whose parameters have no
// written types. For an object with such functions it infers only the keys, so `Own` is `unknown` and there is no fault
// yet. The second pass checks everything. That is why the real overload comes first: it gives every function its
// parameter types before a fault sends the call on to the reporting overload.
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

/**
 * The stages that have neither their own case nor a shared case. The first test is a shortcut, which lets most correct
 * calls skip the search through every stage.
 */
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

/**
 * The same names, rebuilt as string literals. An error then lists the names, instead of showing the type alias that
 * computed them.
 */
export type Listed<Names> = `${Names & (string | number)}`;

/**
 * Picks the fault that is most likely to have caused the others. For example, a misspelt name also leaves a stage with
 * no case, and the misspelling is the fault to report.
 */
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

/** What is wrong with the cases of `partial`, or `never`. Any case but `DEFAULT` may be left out. */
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

/**
 * The rest parameter of the real overload. It is empty, so that the call fits, if the cases' types were inferred and
 * there is no certain fault.
 */
export type IfInferredAndSound<Own, OwnNames, Fault> = WhileGeneric<
  IsUninferred<Own, OwnNames> extends true ? [never, never] : [Fault] extends [never] ? [] : [never, never],
  []
>;

/**
 * The rest parameter of the overloads that are meant for a call with a written type argument. It is empty only in such
 * a call.
 */
export type IfUninferred<Own, OwnNames> = IsUninferred<Own, OwnNames> extends true ? [] : [never, never];

/**
 * What an error shows for shared cases in a call with a written type argument. The compiler infers nothing in such a
 * call, so it cannot tell which stages reach the shared cases.
 */
export type SharedCasesNeedInference<Advice> = Unfit<Advice> & { readonly '~uninferred'?: never };
