// Which entries of a dictionary are routines, and what their stages are.
import type { ActionPattern } from './action-pattern.js';
import type { Confirmed, Matched } from './matcher-types.js';

/** A routine's `switch`, or another matcher whose cases are not nested. */
export interface FlatMatcher<Stages = unknown> {
  readonly '~entries'?: Stages;
  readonly '~routines'?: never;
  readonly '~input'?: never;
  readonly partial: Function;
  readonly has: Function;
}

/** An object with a routine's creators, such as its `stages`, or typescript-fsa's `create.async(...)`. */
export interface LifecycleCreators {
  readonly started: ActionPattern;
  readonly done: ActionPattern;
  readonly failed: ActionPattern;
}

/** An entry that stands for a whole routine: the routine, its `switch`, or an object with its creators. */
export type RoutineEntry = { readonly switch: FlatMatcher } | FlatMatcher | LifecycleCreators;

/**
 * Entries that are not treated as routines, even if they fit `RoutineEntry`. A routine from `createRoutine` with no
 * worker is also an action creator, and is matched as a creator. A field that fits `null` is either `any` or, without
 * `strict`, `null` itself. Both fit every type, so such a field is no evidence of a routine.
 */
export type NoRoutine = ActionPattern | { readonly switch: null } | { readonly started: null };

/** The names of the entries that are routines. */
export type RoutineNames<Entries> = {
  [Name in keyof Entries]-?: [Entries[Name]] extends [NoRoutine]
    ? never
    : [Entries[Name]] extends [RoutineEntry]
      ? Name
      : never;
}[keyof Entries];

/** The fields of an object that are creators, and an optional `aborted` unless it has a creator of that name. */
export type CreatorStages<Creators extends LifecycleCreators> = {
  readonly [Name in keyof Creators as Creators[Name] extends ActionPattern ? Name : never]: Creators[Name];
} & (Creators extends { readonly aborted: ActionPattern }
  ? unknown
  : { readonly aborted?: Creators['failed'] });

/** The creator of each stage and each named failure of a routine, by name. */
export type StagesOf<Entry> = Entry extends { readonly switch: FlatMatcher<infer Stages> }
  ? Stages
  : Entry extends LifecycleCreators
    ? CreatorStages<Entry>
    : Entry extends FlatMatcher<infer Stages>
      ? Stages
      : never;

/** The stages of each routine in a dictionary, by the routine's name. Other types call this `Routines`. */
export type RoutinesOf<Entries> = { [Name in RoutineNames<Entries>]: StagesOf<Entries[Name]> };

/** Every name that some routine has for a stage or a failure. These are the names of shared cases. */
export type StageNames<Routines> = { [Name in keyof Routines]: keyof Routines[Name] }[keyof Routines];

/** The values that a dictionary with routines matches. */
export type MatchedByAny<Entries, Routines> = {
  [Name in keyof Entries]-?: Name extends keyof Routines
    ? Matched<NonNullable<Routines[Name][keyof Routines[Name]]>>
    : Matched<Entries[Name] & {}>;
}[keyof Entries];

/** The type to which `has` narrows a value in a dictionary with routines: what one of its cases would be given. */
export type ConfirmedByAny<Entries, Routines> = {
  [Name in keyof Entries]-?: Name extends keyof Routines
    ? Confirmed<NonNullable<Routines[Name][keyof Routines[Name]]>>
    : Confirmed<Entries[Name] & {}>;
}[keyof Entries];
