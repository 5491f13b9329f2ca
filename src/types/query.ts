// The helper types that the declarations of `./query` and `./react` mention. As `index.ts` explains, a name that has
// been released stays.
export type { InvalidateAction, InvalidateAllAction, RemoveAction } from '../query/state/actions.js';
export type { Pages } from '../query/state/entry.js';
export type {
  CursorFault,
  CursorOf,
  EntryParams,
  NeedsAnOptionalCursor,
  PagedQueryOptions,
  PagedRoutineFault,
  PageMembers,
} from '../query/definition/paged-types.js';
export type * from '../query/definition/params-types.js';
export type {
  HasKey,
  LoadCall,
  NamesLoad,
  NeedsARoutine,
  QueryLike,
  RoutineFault,
  UpdateOptions,
  WatchedStore,
  WithKey,
  WithMembers,
} from '../query/definition/query-types.js';
export type { SnapshotEntry } from '../query/hydration/snapshot.js';
export type * from '../react/start-types.js';
export type { PageControls, PagedState } from '../react/use-paged-query.js';
export type { UseQueryArgs } from '../react/use-query.js';
