import { expectError, expectType } from 'tsd';
import { createRoutine, queue, type Routine } from 'typescript-fsa-routines';
import { createQuery } from 'typescript-fsa-routines/query';
import { useRuns, type ListedRun } from 'typescript-fsa-routines/react';
import { createAsync, login, type Credentials } from './fixtures.js';

const rename = createAsync('Rename', (name: string) => name.length);
const refresh = createAsync('Refresh', () => 1);
const turnTo = createAsync('TurnTo', (_page?: number) => 1);

// The params are those of the routine, or the union of several routines'.
expectType<readonly ListedRun<string>[]>(useRuns(rename));
expectType<readonly ListedRun<Credentials>[]>(useRuns(login));
expectType<readonly ListedRun<string | Credentials>[]>(useRuns(rename.with(queue()), login));
expectType<readonly ListedRun<void>[]>(useRuns(refresh));
expectType<readonly ListedRun<number | undefined>[]>(useRuns(turnTo));
expectType<readonly ListedRun<never>[]>(useRuns());

const writes = [rename, login];
expectType<readonly ListedRun<string | Credentials>[]>(useRuns(...writes));

// They are the real params, whatever the actions carry.
expectType<readonly ListedRun<string>[]>(useRuns(rename.mapParams((name) => name.length)));

// A generic hook keeps its own type of params.
export const useParams = <Params>(routine: Routine<Params, number>): Params[] =>
  useRuns(routine).map(({ params }) => params);

const run = useRuns(rename)[0]!;
expectType<number>(run.id);
expectType<'waiting' | 'running'>(run.status);
expectType<() => void>(run.abort);
expectError((run.status = 'running'));
expectError((useRuns(rename)[0] = run));

// Only a routine with a worker has runs.
const names = createQuery('names', rename);
expectError(useRuns(names));
expectError(useRuns(names.load));
expectError(useRuns(rename('a')));
expectError(useRuns([rename]));
expectError(useRuns(undefined));
expectError(useRuns(createRoutine('Plain')));
