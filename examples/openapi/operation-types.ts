// Reads an operation's params, result and failures from the generated types.
import type { Client, RequestBodyOption } from 'openapi-fetch';
import type { Routine } from 'typescript-fsa-routines';
import type { paths } from './schema.js';

/** The openapi-fetch client. The store hands it to every worker, as redux-thunk's extra argument. */
export type Api = Client<paths>;

/** The methods that the document has for a path. */
export type MethodOf<Path extends keyof paths> = {
  [Method in keyof paths[Path]]-?: paths[Path][Method] extends { responses: object } ? Method : never;
}[keyof paths[Path]];

type Responses<Operation> = Operation extends { responses: infer ByStatus } ? ByStatus : never;

type Body<Response> = Response extends { content: { 'application/json': infer Json } } ? Json : undefined;

/** The statuses that the document gives by number. That leaves out `default`, and ranges such as `5XX`. */
type Status<Operation> = keyof Responses<Operation> & number;

type Successful<Code extends number> = Code extends unknown
  ? `${Code}` extends `2${string}`
    ? Code
    : never
  : never;

type SuccessStatus<Operation> = Status<Operation> & Successful<Status<Operation>>;

type FailureStatus<Operation> = Exclude<Status<Operation>, SuccessStatus<Operation>>;

/** A name for each status with which the document says that the operation can fail. */
export type FailureNames<Operation> = Record<FailureStatus<Operation>, string>;

/** Refuses a name for any other status. */
export type NoOtherStatus<Operation, Names> = Record<Exclude<keyof Names, FailureStatus<Operation>>, never>;

/** The failures that any operation can have, whatever the document says. */
export type CommonFailure =
  /** The document lacks this status, or the body is not JSON. `body` is the parsed JSON, or else the text. */
  | { kind: 'unexpected'; message: string; status: number; body: unknown }
  /** No whole response arrived. The server may or may not have done the work. */
  | { kind: 'network'; message: string }
  /** Anything else, such as a bug, a timeout or an abort. */
  | { kind: 'other'; message: string };

type Failure<Operation, Names extends FailureNames<Operation>> =
  | CommonFailure
  | {
      [Code in FailureStatus<Operation>]: {
        kind: Names[Code];
        message: string;
        status: Code;
        body: Body<Responses<Operation>[Code]>;
      };
    }[FailureStatus<Operation>];

type ParamsField<Operation> = Operation extends { parameters: infer Given }
  ? {} extends Given
    ? { params?: Given }
    : { params: Given }
  : never;

type Input<Operation> = ParamsField<Operation> & RequestBodyOption<Operation>;

/** The `params` and `body` of openapi-fetch. They can be left out if the operation requires neither. */
type Params<Operation> = {} extends Input<Operation> ? Input<Operation> | undefined : Input<Operation>;

/** The routine for an operation, with a named failure for each of `Names`, and for `unexpected` and `network`. */
export type OperationRoutine<Operation, Names extends FailureNames<Operation>> = Routine<
  Params<Operation>,
  Body<Responses<Operation>[SuccessStatus<Operation>]>,
  Failure<Operation, Names>,
  unknown,
  Api,
  Params<Operation>,
  { [Name in Names[FailureStatus<Operation>] | 'unexpected' | 'network']: { kind: Name } }
>;
