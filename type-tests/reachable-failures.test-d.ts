// A routine cannot be used while a pattern contradicts its error's type. A pattern that may match is no obstacle.
import { P } from 'ts-pattern';
import { expectAssignable, expectError, expectType } from 'tsd';
import {
  asyncReducer,
  bindThunkAction,
  createRoutine,
  latest,
  serializeError,
  TimeoutError,
  type CreateAsync,
  type Routine,
  type Runnable,
} from 'typescript-fsa-routines';
import { createQuery } from 'typescript-fsa-routines/query';
import { useRoutine } from 'typescript-fsa-routines/react';
import { createAsync, fetchUser, login, user, type Api, type HttpError, type State } from './fixtures.js';

type Trouble =
  | { kind: 'auth'; status: number; body?: { code: 'expired' | 'revoked'; tags: string[] } }
  | { kind: 'net'; retry: boolean };
declare function toTrouble(thrown: unknown): Trouble;
declare class ServerError extends Error {
  status: number;
  response: Response;
}
declare function isServerError(error: unknown): error is ServerError;
const troubled = fetchUser.mapError(toTrouble);
const serialized = fetchUser.mapError(serializeError);
declare function use(routine: { switch: unknown } | { (...args: never): { switch: unknown } }): void;

// A field that the error has, with a value that it cannot have.
expectError(use(troubled.failures({ a: { kind: 'atuh' } })));
expectError(use(troubled.failures({ fine: { kind: 'net' }, a: { status: '401' } })));
expectError(use(troubled.failures({ a: { kind: 'auth', body: { code: 'expird' } } })));
expectError(use(troubled.failures({ a: { body: { tags: [1] } } })));
expectError(use(troubled.failures({ a: { status: P.string } })));
expectError(use(troubled.failures({ a: { status: P.string.startsWith('4') } })));
expectError(use(troubled.failures({ a: { status: P.union('401', '403') } })));
expectError(use(troubled.failures({ a: { status: { code: 401 } } })));
expectError(use(troubled.failures({ a: P.union({ kind: 'atuh' }, { kind: 'nte' }) })));
expectError(use(troubled.failures({ a: P.intersection({ kind: 'auth' }, { status: '401' }) })));
expectError(use(login.failures({ a: { status: '401' } })));
expectError(use(fetchUser.failures({ a: { message: 404 } })));
expectError(use(fetchUser.mapError((thrown) => thrown as ServerError).failures({ a: { status: '401' } })));
expectError(use(fetchUser.mapError((thrown) => thrown as 'slow' | 'down').failures({ a: 'dwon' })));

// On a factory, and on named stages with and without a worker.
const named = createRoutine('USER').withTypes<number, typeof user, HttpError>();
expectError(use(createAsync.mapError(toTrouble).failures({ a: { kind: 'atuh' } })));
expectError(use(named.failures({ a: { status: '401' } })));
expectError(use(bindThunkAction(named, () => user).failures({ a: { status: '401' } })));

// What `serializeError` gives is no instance.
expectError(use(serialized.failures({ a: P.instanceOf(ServerError) })));
expectError(use(serialized.failures({ a: P.instanceOf(Error) })));
expectError(use(serialized.failures({ a: P.instanceOf(Response) })));
expectError(use(serialized.failures({ a: { cause: P.instanceOf(TypeError) } })));
expectError(use(serialized.failures({ a: P.union(P.instanceOf(TypeError), P.instanceOf(RangeError)) })));
expectError(use(createAsync.mapError(serializeError).failures({ a: P.instanceOf(TimeoutError) })));

// A `mapError` that comes later is held to the failures, but not to those that a factory gives every routine.
expectError(use(fetchUser.failures({ a: { kind: 'atuh' } }).mapError(toTrouble)));
expectError(use(createAsync.failures({ a: { status: '401' } }).mapError(toTrouble)));
const shared = createAsync.failures({ expired: { kind: 'expired' } })('Shared', () => 1);
use(shared.mapError(toTrouble));
use(shared.failures({ offline: { kind: 'net' } }).mapError(toTrouble));
expectError(use(shared.failures({ offline: { kind: 'nte' } }).mapError(toTrouble)));
use(
  fetchUser
    .failures({ a: { status: P.number.gte(500) }, b: { kind: P.nonNullable }, c: { kind: P.not('net') } })
    .failures({
      d: { status: P.when((status) => status === 1) },
      e: { body: P.optional({ tags: P.array() }) },
    })
    .mapError(toTrouble),
);
use(fetchUser.failures({ a: P.when(isServerError) }).mapError(serializeError));
use(fetchUser.failures({ a: P.instanceOf(ServerError) }).mapError((thrown) => thrown as ServerError | Error));

use(
  fetchUser
    .failures({ a: P.instanceOf(DOMException) })
    .mapError((thrown) => thrown as Error & { code?: string }),
);

// These may match.
declare const status: number, anything: any, wide: P.Pattern<Trouble>;
use(
  troubled.failures({
    a: { kind: 'auth', status: P.number.gte(400), body: { code: 'expired', tags: ['a', ...P.array()] } },
    b: { kind: P.union('net', 'auth'), status: P.union(401, 403) },
    c: { status, extra: true },
    d: { kind: P.not('auth') },
    e: { body: P.nullish },
    f: { body: P.optional({ code: P.string }), retry: P.select() },
    g: { status: P.when((given) => given === 401), kind: P._ },
    h: { status: anything },
    i: anything,
    j: wide,
    k: P.shape({ kind: 'net' }),
    l: {},
    m: { kind: P.nonNullable },
  }),
);
use(
  serialized.failures({
    a: { status: '401' },
    b: { name: 'TimeoutError', cause: { code: P.string } },
    c: P.when(isServerError),
    d: P.instanceOf(Object),
    e: { details: { field: 'name' } },
    f: P.shape({ status: 401 }),
    g: P.nonNullable,
  }),
);

// A type that was only claimed says nothing of a class, a string or a timeout.
use(login.failures({ a: P.instanceOf(TimeoutError), b: 'offline', c: P.string }));
use(
  createAsync<void, void, { name: 'Refused' }>('Claimed', () => {}).failures({
    slow: { name: 'TimeoutError' },
  }),
);
use(fetchUser.mapError((thrown) => thrown as Trouble | Error).failures({ a: { kind: 'other' } }));
use(fetchUser.mapError((thrown) => thrown).failures({ a: { status: '401' }, b: P.instanceOf(ServerError) }));
use(
  fetchUser
    .mapError((thrown) => thrown as any)
    .failures({ a: { status: '401' }, b: P.instanceOf(ServerError) }),
);
enum Kind {
  Auth = 'auth',
}
fetchUser
  .mapError((thrown) => thrown as { kind: Kind; id: string & { brand: 'id' } })
  .failures({ a: { kind: 'auth', id: '7' }, b: { kind: Kind.Auth } });

// Nor is a helper refused, whichever type it leaves open.
export const anyError = <Params, Result, Err>(routine: Routine<Params, Result, Err>) =>
  routine.failures({ gone: { status: 404 } });
export const someError = <Err extends HttpError>(routine: Routine<void, void, Err>) =>
  routine.failures({ gone: { status: 404 } });
export const anyStatus = <Status extends number>(code: Status) => login.failures({ met: { status: code } });
export const anyMap = <Mapped>(map: (thrown: unknown) => Mapped) =>
  fetchUser.failures({ gone: { status: 404 } }).mapError(map);
export const anyFailures = <Failures>(factory: CreateAsync<unknown, unknown, Error, Failures>) =>
  factory('Any', () => 1)
    .failures({ gone: { status: 404 } })
    .mapError(toTrouble);
expectType<number>(anyMap(() => 1).async.failed({ params: 1, error: 1 }).payload.error);
use(anyError(null! as Routine<void, void, { status: string }>));
use(anyMap(() => ({ status: '' })));

// A union of routines has the methods too, and a factory or a `Runnable` fits a type with a wider error.
const differing = [
  fetchUser.failures({ gone: { status: 404 } }),
  createAsync('Other', (text: string) => text),
];
differing.forEach((routine) => use(routine.mapError(serializeError)));
differing.forEach((routine) => use(routine.failures({ busy: { status: 503 } })));
expectAssignable<CreateAsync<State, Api, unknown>>(createAsync);
expectAssignable<CreateAsync<State, Api>>(createAsync.mapError((thrown) => thrown as ServerError));
declare const runnable: Runnable<number, number, ServerError, State, Api, { gone: { status: 404 } }>;
expectAssignable<Runnable<number, number, Error, State, Api>>(runnable);

// Nothing that would run it or read its failures takes such a routine, whatever else is added to it.
const typo = troubled.failures({ a: { kind: 'atuh' } });
expectError(typo(1));
expectError(typo.action(1));
expectError(typo.stages);
expectError(asyncReducer(typo));
expectError(createQuery('users', typo));
expectError(useRoutine(typo));
expectError(
  use(
    typo
      .with(latest())
      .mapParams(String)
      .failures({ b: { kind: 'net' } }),
  ),
);
expectError(use(typo.mapError(toTrouble)));
const namedTypo = named.failures({ a: { status: '401' } });
expectError(namedTypo.stages);
expectError(asyncReducer(namedTypo));
expectError(use(namedTypo.failures({ b: { status: 401 } })));
expectError(bindThunkAction(namedTypo, () => user)(1));
expectError(
  use(
    bindThunkAction(namedTypo, () => user)
      .with(latest())
      .mapParams(String)
      .failures({ b: {} }),
  ),
);
const factoryTypo = createAsync.mapError(toTrouble).failures({ a: { kind: 'atuh' } });
expectError(factoryTypo.with(latest()).failures({ b: { kind: 'net' } })('A', () => 1)());
expectError(use(factoryTypo.mapError(toTrouble)));
