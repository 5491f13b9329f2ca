/**
 * Throws a `TypeError` unless `ok` is truthy. The message names the function or option (`place`), what it
 * expected and what it got. Unlike `check`, this stays in the production build.
 */
export function demand(ok: unknown, place: string, expected: string, value: unknown): asserts ok {
  if (!ok) throw new TypeError(`${place}: expected ${expected}, got ${show(value)}`);
}

/** Returns what a callback returned, but throws if that is a promise, since nothing would wait for it. */
export function demandSync<Returned>(returned: Returned, place: string): Returned {
  const { then } = Object(returned) as Partial<PromiseLike<unknown>>;
  // The user should see the error below, and not also an unhandled rejection of this promise.
  if (returned instanceof Promise) returned.catch(() => {});
  demand(typeof then !== 'function', place, 'a callback that is not async', returned);
  return returned;
}

const show = (value: unknown): string =>
  typeof value === 'string' ? `'${value}'` : Object(value) === value ? `some ${typeof value}` : String(value);
