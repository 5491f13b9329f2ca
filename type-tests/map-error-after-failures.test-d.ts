// A failure that no error matches may be brought to life by a later `mapError`. Release 1.1 compiled all of these.
import { P } from 'ts-pattern';
import { expectType } from 'tsd';
import {
  asyncReducer,
  bindThunkAction,
  createRoutine,
  effects,
  latest,
  matchOutcome,
  serializeError,
  type Routine,
} from 'typescript-fsa-routines';
import { createQuery } from 'typescript-fsa-routines/query';
import { useRoutine } from 'typescript-fsa-routines/react';
import {
  createAsync,
  fetchUser,
  store,
  user,
  type Api,
  type HttpError,
  type State,
  type User,
} from './fixtures.js';

declare class Locked extends Error {
  until: number;
}
declare function toError(thrown: unknown): Error;
declare function toText(thrown: unknown): { status: string };
declare function toHttp(thrown: unknown): HttpError;
const locked = P.instanceOf(Locked);
const serialized = fetchUser.mapError(serializeError);

// The routine is whole again.
const revived = serialized.failures({ locked: P.instanceOf(Locked) }).mapError(toError);
expectType<Routine<number, User, Error, State, Api, number, { locked: Locked }>>(revived);
matchOutcome(await store.dispatch(revived(1)).outcome(), {
  done: 0,
  locked: ({ error }) => expectType<number>(error.until),
  failed: 0,
  aborted: 0,
});
asyncReducer(revived);
createQuery('users', revived);
useRoutine(revived);

// With any pattern, and with a map that is written in place or has its type stated.
const texts = fetchUser.mapError(toText);
texts.failures({ gone: { status: 404 } }).mapError(toHttp)(1);
texts
  .failures({ gone: { status: P.number.gte(400) }, other: { status: P.union(P.number, P.boolean) } })
  .mapError(toHttp)(1);
texts.failures({ gone: { status: 404 } }).mapError((thrown) => ({ status: Number(thrown) }))(1);
texts.failures({ gone: { status: 404 } }).mapError<HttpError>(toHttp)(1);
serialized.failures({ locked: { cause: locked } }).mapError((thrown) => thrown)(1);
export const stated: Routine<number, User, { kind: 'a' }, State, Api, number, { a: { kind: 'a' } }> =
  fetchUser
    .mapError(() => ({ kind: 1 }))
    .failures({ a: { kind: 'a' } })
    .mapError(() => ({ kind: 'a' }));

// Only the last `mapError` counts.
fetchUser
  .failures({ gone: { status: 404 } })
  .mapError(toText)
  .mapError(toHttp)(1);
texts
  .failures({ gone: { status: 404 } })
  .mapError(toText)
  .mapError(toText)
  .mapError(toHttp)(1);

// Any method may come between, and keeps its types.
const between = serialized
  .failures({ locked })
  .with(
    latest({ key: (id) => id.toFixed() }),
    effects({ onDone: (result) => expectType<User>(result), onFailed: (error) => error.message }),
  )
  .mapParams((id) => id.toFixed())
  .failures({ gone: { status: 404 } })
  .with(latest())
  .mapError(toError);
between.switch({ started: (id) => id.length, done: 0, locked: 0, gone: 0, failed: 0 });

// The routine in between may be kept, for what knows nothing of failures.
export const base = serialized.failures({ locked });
base.mapError(toError)(1);
base.async.started(1);
store.dispatch(base.abort());

// On a factory, the `mapError` may be its own or a routine's. A routine may also replace the failure.
export const factory = createAsync.mapError(serializeError).failures({ locked });
factory.mapError(toError)('A', () => 1)();
factory
  .with(latest())
  .failures({ gone: { status: 404 } })
  .mapError(toError)('A', () => 1)();
createAsync
  .failures({ gone: { status: 404 } })
  .mapError(toText)
  .mapError(toHttp)('A', () => 1)();
const own = factory('A', (id: number, _dispatch, getState) => id + getState().count)
  .with(latest())
  .mapError(toError);
expectType<number>(await store.dispatch(own(1)));
own.switch({ started: 0, done: 0, locked: 0, failed: 0 });
factory('A', () => 1).failures({ locked: { name: 'Locked' } })();

// With named stages, the failures may come before the worker or after it.
const named = createRoutine('USER').withTypes<number, User, { status: string }>();
export const unbound = named.failures({ gone: { status: 404 } }).failures({ other: { status: '500' } });
expectType<'USER/TRIGGER'>(unbound(1).type);
expectType<'USER/SUCCESS'>(unbound.SUCCESS);
unbound.success(user);
unbound.withTypes<number, User, HttpError>().stages.gone;
export const bound = bindThunkAction(named.failures({ gone: { status: 404 } }), (id) => ({ ...user, id }));
expectType<User>(await store.dispatch(bound.mapError(toHttp)(1)));
bound.with(latest()).mapParams(String).failures({ locked }).mapError(toError).stages.locked;
bindThunkAction(named, () => user)
  .failures({ gone: { status: 404 } })
  .mapError(toHttp)(1);
bindThunkAction(named, () => user)
  .failures({ gone: { status: '404' } })
  .mapError(toHttp)
  .mapError(toText)(1);
bindThunkAction(createRoutine('A').failures({ odd: { message: 1 } }), (id: number) => id).mapError(() => ({
  message: 1,
}))(1);
bindThunkAction(fetchUser.async, () => user)
  .mapError(serializeError)
  .failures({ locked })
  .mapError(toError)(1);
