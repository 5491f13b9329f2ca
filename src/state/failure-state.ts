import type { NarrowedError } from '../actions/failure-types.js';
import type { SerializedError } from '../actions/serialize-error.js';
import type { Deeper, Primitive } from '../match/proof/type-facts.js';
import type {
  AsyncState,
  DoneState,
  IdleState,
  FailedState,
  PendingState,
  StoredError,
} from './async-state.js';

/**
 * The fields that a failure's pattern matched, as they are after `serializeError`. A field that may hold something
 * other than JSON becomes optional, since it may have been dropped.
 */
export type JsonFields<Shape> = {
  [Field in keyof Shape as IsKept<Field, Shape[Field]> extends true ? Field : never]: Shape[Field];
} & {
  [
    Field in keyof Shape as Field extends 'stack' | 'cause'
      ? never
      : IsKept<Field, Shape[Field]> extends true
        ? never
        : Field
  ]?: Shape[Field];
};

/**
 * Whether `serializeError` is sure to keep a field. A field that is always an object does not count, because the
 * compiler cannot tell a plain object, which is kept, from an instance of a class, which is dropped.
 */
export type IsKept<Field, Value> = Field extends 'stack' | 'cause' | symbol
  ? false
  : Field extends 'code' | 'status'
    ? [Extract<Value, null | boolean | bigint | object>] extends [never]
      ? true
      : false
    : [Value] extends [object]
      ? false
      : [NotJson<Value>] extends [never]
        ? true
        : false;

/** The parts of a type that JSON cannot hold, such as the methods of a `Date`. */
export type NotJson<Value, Depth extends unknown[] = []> = unknown extends Value
  ? never
  : Value extends bigint | symbol | Function
    ? Value
    : Value extends Primitive
      ? never
      : Depth extends { length: 4 }
        ? never
        : [Value, 'stack'] extends [Error, keyof Value]
          ? Value
          : NotJson<Value extends readonly (infer Item)[] ? Item : Value[keyof Value], Deeper<Depth>>;

/** The error of a named failure, as the ready-made reducers keep it. */
export type StoredFailure<Err, Shape> =
  NarrowedError<Err, Shape> extends infer Narrowed
    ? Narrowed extends unknown
      ? [StoredError<Narrowed>] extends [Narrowed]
        ? [Narrowed] extends [StoredError<Narrowed>]
          ? Narrowed
          : SerializedError & JsonFields<Shape>
        : SerializedError & JsonFields<Shape>
      : never
    : never;

/** The last run to end failed, and its error matched the named failure in `failure`. */
export interface NamedFailedState<Data, Err, Name> extends FailedState<Data, Err> {
  readonly failure: Name;
}

/** A run is in flight, and another run that overlapped it has just ended with a named failure. */
export interface NamedPendingState<Data, Err, Name> extends PendingState<Data, Err> {
  readonly error: Err;
  readonly failure: Name;
}

/** The state of a routine with named failures. `failure` is absent when the error matches none of their patterns. */
export type StateWithFailures<Data, Err, Failures> =
  | IdleState
  | (PendingState<Data, StoredError<Err>> & { readonly failure?: undefined })
  | DoneState<Data>
  | (FailedState<Data, StoredError<Err>> & { readonly failure?: undefined })
  | {
      [Name in keyof Failures]:
        | NamedPendingState<Data, StoredFailure<Err, Failures[Name]>, Name>
        | NamedFailedState<Data, StoredFailure<Err, Failures[Name]>, Name>;
    }[keyof Failures];

/** The state of a routine, with or without named failures. */
export type StateOf<Data, Err, Failures> = [keyof Failures] extends [never]
  ? AsyncState<Data, StoredError<Err>>
  : StateWithFailures<Data, Err, Failures>;
