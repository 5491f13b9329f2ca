// The cases of a dictionary that has routines. These type parameters recur:
//
//   Entries   What the dictionary was made from.
//   Routines  The stages of those entries that are routines.
//   Own       The type of the first object of cases, as it was written. It tells which stages have their own case.
//   Shared    The type of the shared cases, as they were written.
//   OwnNames, SharedNames  The keys of those two objects.
//   Before    The arguments that a case is given before the payload: the state in a reducer, and otherwise none.
import type { Inferring } from '../checks/generic.js';
import type { AnyCase, GivenCases } from './case-faults.js';
import type { CaseArgs } from './matcher-types.js';
import type { StageNames } from './routine-entry-types.js';

/**
 * The `Case` for one creator or pattern. It repeats the definition of `Case`, which saves the compiler some work for
 * every stage.
 */
export type CaseFor<Pattern, Before extends unknown[], Return> =
  Return | ((...args: [...Before, ...CaseArgs<Pattern>]) => Return);

/** A case for each stage of one routine. */
export type EveryStageCase<Stages, Before extends unknown[], Return> = {
  readonly [Stage in keyof Stages]: CaseFor<Exclude<Stages[Stage], undefined>, Before, Return>;
};

/** Cases for some stages of one routine. */
export type SomeStageCases<Stages, Before extends unknown[], Return> = {
  readonly [Stage in keyof Stages]?: CaseFor<Stages[Stage] & {}, Before, Return> | undefined;
};

/** Cases under any names. */
export interface CasesOfAnyName {
  readonly [name: string]: AnyCase;
}

/**
 * One function in place of a routine's object of cases. This is a mistake, which `NestedFault` reports. It is accepted
 * here so that the function's parameters have types, and the mistake gives only one error.
 */
export interface WholeRoutineCase {
  (...args: any[]): unknown;
  // Without these, a case for a stage named `apply`, `bind` or `call` would collide with a function's own method, and
  // lose its argument types.
  readonly apply?: never;
  readonly bind?: never;
  readonly call?: never;
}

/**
 * Accepts names that `Cases` lacks, and leaves `NestedFault` to report them. A function under a misspelt name then
 * still has parameter types, so the mistake gives only one error. The first member of the union is for cases typed by
 * an interface, which does not fit an index signature.
 */
export type AdmittingTypos<Cases> = Cases | (Cases & CasesOfAnyName);

/** A case of its own for each entry, and for each stage of each routine. */
export type EveryOwnCase<Entries, Routines, Before extends unknown[], Return> = {
  readonly [Name in keyof Entries]: Name extends keyof Routines
    ? EveryStageCase<Routines[Name], Before, Return>
    : CaseFor<Exclude<Entries[Name], undefined>, Before, Return>;
};

/** Cases for some entries and stages. `NestedFault` says whether they are enough. */
export type SomeOwnCases<Entries, Routines, Before extends unknown[], Return> = {
  readonly [Name in keyof Entries]?: Name extends keyof Routines
    ? AdmittingTypos<SomeStageCases<Routines[Name], Before, Return>> | WholeRoutineCase | undefined
    : CaseFor<Exclude<Entries[Name], undefined>, Before, Return> | undefined;
};

/** The type of a case that is not there. Without `strictNullChecks`, `undefined` would fit the type of every case. */
export type Absent = undefined extends {} ? void : undefined;

/**
 * The names under which an object certainly has a case. `undefined` does not count as a case. The first test is a
 * shortcut for the usual object, in which no field can be `undefined`.
 */
export type NamesWithCase<Cases> = Absent extends Cases[keyof Cases]
  ? NeverUndefined<Cases, keyof Cases>
  : keyof Cases;

/** Of some names, those whose case is never `undefined`. If `Cases` is a union, that must hold in each member. */
export type NeverUndefined<Cases, Name extends keyof Cases> = Name extends unknown
  ? 0 extends 1 & Cases[Name]
    ? Name
    : Absent extends Cases[Name]
      ? never
      : Name
  : never;

/** The stages of one routine that may lack a case of their own. */
export type StagesWithoutOwnCase<Routines, Name extends keyof Routines, Own> = Name extends keyof Own
  ? 0 extends 1 & Own[Name]
    ? never
    : Absent extends Own[Name]
      ? keyof Routines[Name]
      : Exclude<keyof Routines[Name], NamesWithCase<Own[Name]>>
  : keyof Routines[Name];

/** The creators whose actions reach the shared case for `Stage`. */
export type Reaching<Routines, Stage, Own> = {
  [Name in keyof Routines]: Stage extends StagesWithoutOwnCase<Routines, Name, Own>
    ? Exclude<Routines[Name][Stage & keyof Routines[Name]], undefined>
    : never;
}[keyof Routines];

/** The cases that routines share. Each is given exactly the payloads that reach it. */
export type SharedCases<Routines, Own, Before extends unknown[], Return> = {
  readonly [Stage in StageNames<Routines>]?:
    CaseFor<Reaching<Routines, Stage, Own>, Before, Return> | undefined;
};

/** The cases of `partial` with a written type argument. No fault is inferred then, so typos are not admitted. */
export type PartialOwnCases<Entries, Routines, Return> = {
  readonly [Name in keyof Entries]?: Name extends keyof Routines
    ? SomeStageCases<Routines[Name], [], Return> | undefined
    : CaseFor<Exclude<Entries[Name], undefined>, [], Return> | undefined;
};

/**
 * Accepts no value, and exists only for inference. From an argument it infers the argument's own type as `Written`, and
 * its keys as `Names`.
 */
export type ReadingCases<Written, Names extends PropertyKey> =
  Inferring<Written, Written> | Inferring<Names, GivenCases<Names>>;
