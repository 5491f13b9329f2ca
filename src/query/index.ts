export { invalidateAll } from './state/actions.js';
export { createQuery } from './create/create-query.js';
export { matching } from './definition/matching.js';
export { optimistic, type OptimisticOptions } from './writes/optimistic.js';
export { createPagedQuery } from './create/create-paged-query.js';
export type { PagedQuery } from './definition/paged-types.js';
export type { Query, QueryOptions, QueryState, WatchOptions } from './definition/query-types.js';
export { setActive } from './readers/set-active.js';
export { dehydrate, type Snapshot } from './hydration/snapshot.js';
