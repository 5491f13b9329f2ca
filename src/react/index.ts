'use client';

export { Hydrate } from './hydrate.js';
export type { ListedRun } from './run-list.js';
export { skipToken } from './skip-token.js';
export { usePagedQuery } from './use-paged-query.js';
export { useQueries } from './use-queries.js';
export { useQuery, type UseQueryOptions } from './use-query.js';
export { useRoutine } from './use-routine.js';
export { useRun, type UseRunOptions } from './use-run.js';
export { useRuns } from './use-runs.js';
export { useSuspenseQuery } from './use-suspense-query.js';
