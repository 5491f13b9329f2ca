import { expectAssignable, expectError, expectType } from 'tsd';
import { type AsyncState, type RoutineCall, type Run } from 'typescript-fsa-routines';
import { createPagedQuery, createQuery, type Query } from 'typescript-fsa-routines/query';
import { useQuery, useRoutine, useRun } from 'typescript-fsa-routines/react';
import {
  createAsync,
  fetchUser,
  login,
  store,
  user,
  type Credentials,
  type HttpError,
  type User,
} from './fixtures.js';

interface Feed {
  rows: string[];
  next?: number;
}

const users = createQuery('users', fetchUser);
const team = createQuery(
  'team',
  createAsync('Team', () => [user]),
);
const pages = createQuery(
  'pages',
  createAsync('Page', (_page?: number) => [user]),
);
const guarded = createQuery(
  'guarded',
  createAsync<number, User, HttpError>('Guarded', () => user).failures({ missing: { status: 404 } }),
);
const feeds = createPagedQuery(
  'feeds',
  createAsync('Feed', (_params: { tag: string; cursor?: number }): Feed => ({ rows: [] })),
  { next: (page) => page.next, merge: (_feed, { result }) => result },
);
const guardedState = useQuery(guarded, 1);

// useRoutine takes a query's load and more, with their params, data and failures.
const [find, found] = useRoutine(users.load);
expectType<Run<User>>(find(1));
expectType<Run<User>>(find(1, { signal: AbortSignal.abort() }));
expectType<AsyncState<User>>(found);
expectError(find());
expectError(find('1'));
expectType<Run<User[]>>(useRoutine(team.load)[0]());
expectError(useRoutine(team.load)[0](1));
expectType<Run<User[]>>(useRoutine(pages.load)[0]());
expectType<Run<User[]>>(useRoutine(pages.load)[0](2));
expectType<Run<Feed>>(useRoutine(feeds.more)[0]({ tag: 'a' }));
expectType<AsyncState<Feed>>(useRoutine(feeds.load)[1]);
expectError(useRoutine(feeds.more)[0]({ tag: 'a', cursor: 2 }));
const guardedRun = store.dispatch(guarded.load(1));
expectType<typeof guardedRun>(useRoutine(guarded.load)[0](1));
expectType<typeof guardedState>(useRoutine(guarded.load)[1]);

export const useLazy = <Params, Data>(query: Query<Params, Data>) => useRoutine(query.load);
expectType<Run<User>>(useLazy({} as Query<number, User>)[0](1));

// It takes no other function, and nothing else takes a load for a routine.
expectError(useRoutine(users));
expectError(useRoutine(users.invalidate));
expectError(useRoutine(fetchUser.action));
expectError(useRoutine((id: number) => users.load(id)));
expectError(useRun(users.load, 1));

// reset needs no test for undefined, and may be an onClick.
const [start, state] = useRoutine(login);
expectType<void>(start.reset());
expectType<void>(find.reset());
expectAssignable<(event: MouseEvent) => void>(start.reset);
expectError(start.reset(1));

// A function with no reset can still stand for a start, and any function of the right type for a load.
declare const run: Run<User, HttpError>;
declare const plainCall: RoutineCall<Credentials, Run<User, HttpError>>;
export const mockStart: typeof start = () => run;
export const mockResult: ReturnType<typeof useRoutine<Credentials, User, HttpError, unknown, unknown>> = [
  plainCall,
  state,
];
export const asPlainCall: typeof plainCall = start;
export const startArguments: Parameters<typeof start> = [{ name: 'a', password: 'b' }];
export const mockQuery: typeof users = { ...users, load: (id: number) => fetchUser(id) };

declare function callWith<Params, Return>(call: RoutineCall<Params, Return>): [Params, Return];
expectType<[Credentials, Run<User, HttpError>]>(callWith(start));
expectType<number>(callWith(users.load)[0]);
expectType<void>(callWith(team.load)[0]);
expectType<number | undefined>(callWith(pages.load)[0]);
expectType<void>(callWith(useRoutine(team.load)[0])[0]);
