/**
 * Prevents an unhandled rejection from a promise that was created before its run. Normally the run handles the
 * rejection, but a run that is aborted before its worker starts never looks at the promise.
 */
export function quieten(promise: PromiseLike<unknown>): void {
  // Any other thenable may be lazy, and would do its work once for each `then`.
  if (promise instanceof Promise) promise.catch(() => {});
}
