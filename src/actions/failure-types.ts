// The type parameter `Failures` maps the name of each failure to its "shape": the type of the values that its pattern
// matches. The error's type is narrowed by that shape only where the error is read, so that `failures` and `mapError`
// may be called in either order.
import type { P } from 'ts-pattern';
import type { MatchedAction } from '../match/action-pattern.js';
import type { WherePattern } from '../match/where.js';

/**
 * The argument of `failures`: for each name, a ts-pattern pattern that is matched against the error. A pattern may
 * mention fields that the error's type lacks, since `Error` says nothing about the fields of its subclasses.
 * `DeadNames` checks the fields that the type does have.
 */
export interface FailurePatterns<Err> {
  readonly [name: string]: keyof Error extends keyof Err ? P.Pattern : P.Pattern<Err> | {} | null | undefined;
}

/** What cannot name a failure: a number, and the names that a stage, a status or a matcher has already. */
export type ReservedName =
  number | 'started' | 'done' | 'failed' | 'aborted' | 'idle' | 'pending' | 'DEFAULT';

/** Refuses an object that has any of these names. */
export type NoneOf<Names extends PropertyKey> = {
  readonly [Name in Names]?: 'this name is in use, or a number' & object;
};

/** The failures after a call of `failures`. */
export type AddFailures<Failures, Patterns> = Patterns extends unknown
  ? Joined<
      Omit<Failures, keyof Patterns> & { [Name in keyof Patterns & PropertyKey]: P.infer<Patterns[Name]> }
    >
  : never;

/**
 * The failures after a call of `failures` on a factory. They are marked `readonly`, so that `OwnFailures` can tell them
 * from the failures that a routine names itself.
 */
export type AddSharedFailures<Failures, Patterns> = Joined<Readonly<AddFailures<Failures, Patterns>>>;

/** Flattens an intersection, so that hovers and errors show one object type. */
export type Joined<Parts, Name extends keyof Parts = keyof Parts> = Parts extends unknown
  ? { [Key in Name]: Parts[Key] }
  : never;

/**
 * The failures that a routine named itself, without the `readonly` ones that came from its factory. Assignability
 * ignores `readonly`, so this compares two generic functions, which match only if the types in them are identical.
 */
export type OwnFailures<Failures> = {
  [
    Name in keyof Failures as (<Probe>() => Probe extends Pick<Failures, Name> ? 1 : 2) extends <
      Probe,
    >() => Probe extends Readonly<Pick<Failures, Name>> ? 1 : 2
      ? never
      : Name
  ]: Failures[Name];
};

/** Wraps a routine's failures for use as a type argument, so that no other type argument can be mistaken for them. */
export interface FailureSet<Failures = {}> {
  readonly '~shapes': Failures;
}

/** Tells the compiler which failures a routine names. */
export interface NamesFailures<Names extends FailureSet<unknown>> {
  /** For the compiler only. */
  readonly '~failures'?: Names;
}

/** The type of an error once it has matched a failure's pattern. `Shape` is the type of what the pattern matches. */
export type NarrowedError<Err, Shape> = unknown extends Err
  ? Extract<Shape, Err>
  : Err extends Shape
    ? Err
    : [Err] extends [object]
      ? Err & Extract<Shape, object>
      : Err & Exclude<Shape, object>;

/** A `failed` creator, narrowed to the actions with this payload. */
export type FailureStage<Failed, Payload> = WherePattern<
  MatchedAction<Failed> &
    (MatchedAction<Failed> extends { payload: unknown } ? { payload: Payload } : unknown),
  Payload
>;

/** Adds to typescript-fsa stages an entry for each named failure. */
export type WithFailures<Entries, Failed, Params, Err, Failures> = [keyof Failures] extends [never]
  ? Entries
  : {
      readonly [Name in keyof Failures]: FailureStage<
        Failed,
        { params: Params; error: NarrowedError<Err, Failures[Name]> }
      >;
    } & Entries;

/** Like `WithFailures`, for a routine made by `createRoutine`, whose `failed` payload is the error itself. */
export type WithBareFailures<Entries, Failed, Err, Failures> = [keyof Failures] extends [never]
  ? Entries
  : { readonly [Name in keyof Failures]: FailureStage<Failed, NarrowedError<Err, Failures[Name]>> } & Entries;
