// Turns any operation of the document into a routine whose failures are named by status.
import type { Middleware } from 'openapi-fetch';
import { actionCreatorFactory, asyncFactory, serializeError } from 'typescript-fsa-routines';
import type { Api, FailureNames, MethodOf, NoOtherStatus, OperationRoutine } from './operation-types.js';
import type { paths } from './schema.js';

/** A failure as plain data. `OperationRoutine` has the exact type for each operation. */
interface Failure {
  kind: string;
  message: string;
  status?: number;
  body?: unknown;
}

class RequestError extends Error {
  constructor(readonly failure: Failure) {
    super(failure.message);
  }
}

const createAsync = asyncFactory<unknown, Api>(actionCreatorFactory('library')).mapError((thrown): Failure =>
  thrown instanceof RequestError
    ? thrown.failure
    : { kind: 'other', message: serializeError(thrown).message },
);

function throwNetworkError(cause: unknown): never {
  throw new RequestError({ kind: 'network', message: serializeError(cause).message });
}

function parse(text: string): { body: unknown; isReadable: boolean } {
  try {
    return { body: text === '' ? undefined : JSON.parse(text), isReadable: true };
  } catch {
    return { body: text, isReadable: false };
  }
}

/** Throws for every end but a success. As a middleware, it cannot take a bug elsewhere for a dead network. */
const throwFailures = (names: Partial<Record<number, string>>): Middleware => ({
  onError: ({ error }) => throwNetworkError(error),
  async onResponse({ response }) {
    const { ok, status } = response;
    const { body, isReadable } = parse(await response.clone().text().catch(throwNetworkError));
    if (ok && isReadable) return;
    // A proxy's page of HTML may have a status that the document has too, but it lacks the promised fields.
    const kind = (isReadable ? names[status] : undefined) ?? 'unexpected';
    throw new RequestError({ kind, message: `The server answered ${status}`, status, body });
  },
});

/**
 * Makes the routine for an operation. `names` must name each status with which the document says that it can fail.
 * @example operation('Return', 'delete', '/books/{id}/loan', { 404: 'noSuchBook' })
 */
export function operation<
  Path extends keyof paths,
  Method extends MethodOf<Path>,
  const Names extends FailureNames<paths[Path][Method]>,
>(
  type: string,
  method: Method,
  path: Path,
  names: Names & NoInfer<NoOtherStatus<paths[Path][Method], Names>>,
): OperationRoutine<paths[Path][Method], Names>;
// The compiler cannot follow an operation that is not yet known, so the body has a looser signature.
export function operation(
  type: string,
  method: string,
  path: string,
  names: Record<number, string>,
): unknown {
  const middleware = [throwFailures(names)];
  const kinds = [...Object.values(names), 'unexpected', 'network'];
  const patterns: {} = Object.fromEntries(kinds.map((kind) => [kind, { kind }]));

  return createAsync(type, async (input: object | undefined, _dispatch, _getState, api, { signal }) => {
    const request = api.request as (
      method: string,
      path: string,
      init: object,
    ) => Promise<{ data?: unknown }>;
    const { data } = await request(method, path, { ...input, signal, middleware });
    return data;
  }).failures(patterns);
}
