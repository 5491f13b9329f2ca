// Support for workers that dispatch a thunk from Redux Toolkit's `createAsyncThunk`. Such a thunk dispatches
// its own `pending` action, and later `fulfilled` or `rejected`. A stopped worker's `dispatch` drops actions,
// so without this file the thunk's state would stay pending for ever.
import { onStop, stoppedBy } from './attempt.js';
import type { Attempt } from './records.js';

interface ToolkitPromise extends PromiseLike<unknown> {
  readonly requestId?: unknown;
  readonly abort?: () => void;
  readonly arg?: { readonly endpointName?: unknown; readonly type?: unknown } | null;
  readonly queryCacheKey?: unknown;
}

/**
 * If `result` is the promise of a `createAsyncThunk` thunk, aborts that thunk when the attempt is stopped.
 * Returns `result`.
 */
export function tieToolkitThunk(attempt: Attempt, result: unknown): unknown {
  const { requestId, abort, arg, then, queryCacheKey } = Object(result) as ToolkitPromise;
  if (!requestId || !abort || !then || queryCacheKey) return result;
  // RTK Query finds its store by the identity of `dispatch`, so it needs `detachThunks`. Its request is not
  // aborted, because other subscribers may be waiting for the response.
  const isQuery = Boolean(arg?.endpointName && arg.type);
  checkDetached(attempt, isQuery);
  if (!isQuery) {
    const withdraw = onStop(attempt, () => abort());
    (result as ToolkitPromise).then(withdraw, withdraw);
  }
  return result;
}

function checkDetached({ run }: Attempt, isQuery: boolean): void {
  if (isQuery) console.error(`${run.plan.name}: RTK Query needs .with(detachThunks())`);
}

/**
 * Whether a worker's action may reach the store. Until the attempt is stopped, every action may. After that,
 * only the `fulfilled` or `rejected` of a Redux Toolkit thunk whose `pending` was let through.
 */
export function admitAction(attempt: Attempt, action: unknown): boolean {
  const meta = (action as { meta?: { requestId?: unknown; requestStatus?: unknown } } | undefined)?.meta;
  const isLive = !stoppedBy(attempt);
  if (!meta?.requestStatus) return isLive;
  if (meta.requestStatus !== 'pending') return attempt.requests?.delete(meta.requestId) || isLive;
  if (isLive) (attempt.requests ??= new Set()).add(meta.requestId);
  return isLive;
}
