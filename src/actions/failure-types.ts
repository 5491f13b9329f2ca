// `Failures` maps each name to the shape that its pattern proves. The error's type is narrowed only where it
// is read, so that `failures` and `mapError` may come in either order.
import type { P } from 'ts-pattern';
import type { MatchedAction } from '../match/action-pattern.js';
import type { WherePattern } from '../match/where.js';

/**
 * The argument of `failures`: a ts-pattern pattern on the error, for each name. A pattern may name fields
 * that the error's type lacks, since a plain `Error` says nothing of them. `DeadNames` checks the others.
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

/** The same for a factory. They are `readonly`, which tells them from a routine's own. */
export type AddSharedFailures<Failures, Patterns> = Joined<Readonly<AddFailures<Failures, Patterns>>>;

/** The same fields, shown as one object. */
export type Joined<Parts, Name extends keyof Parts = keyof Parts> = Parts extends unknown
  ? { [Key in Name]: Parts[Key] }
  : never;

/** The failures that a routine named itself. Only an exact comparison sees `readonly`. */
export type OwnFailures<Failures> = {
  [
    Name in keyof Failures as (<Probe>() => Probe extends Pick<Failures, Name> ? 1 : 2) extends <
      Probe,
    >() => Probe extends Readonly<Pick<Failures, Name>> ? 1 : 2
      ? never
      : Name
  ]: Failures[Name];
};

/** Wraps the failures, so that as a type argument they cannot be taken for another. */
export interface FailureSet<Failures = {}> {
  readonly '~shapes': Failures;
}

/** Tells the compiler which failures a routine names. */
export interface NamesFailures<Names extends FailureSet<unknown>> {
  /** For the compiler only. */
  readonly '~failures'?: Names;
}

/** Those of an error's types that can have a shape, with that shape. */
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

/** Does the same for named stages, whose payload is the error itself. */
export type WithBareFailures<Entries, Failed, Err, Failures> = [keyof Failures] extends [never]
  ? Entries
  : { readonly [Name in keyof Failures]: FailureStage<Failed, NarrowedError<Err, Failures[Name]>> } & Entries;
