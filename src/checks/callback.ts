import { checkSync } from './arguments.js';

/**
 * Wraps what a user's callback threw in an error that names the callback, so that nobody takes it for the
 * worker's error.
 */
export function callbackError(name: string, callback: string, cause: unknown): Error {
  return Object.assign(new Error(`${name}: the ${callback} callback threw${detail(cause)}`), { cause });
}

/**
 * Calls a user's callback that must be synchronous, and returns its result. If the callback throws, the error
 * is wrapped in one that names the routine and the callback.
 */
export function consult<Returned>(name: string, callback: string, ask: () => Returned): Returned {
  let returned: Returned;
  try {
    returned = ask();
  } catch (cause) {
    throw callbackError(name, callback, cause);
  }
  checkSync(returned, `${name} ${callback}`);
  return returned;
}

/** The message of a cause, ready to append to another message. */
export function detail(cause: unknown): string {
  const text = (cause as Error | undefined)?.message ?? cause;
  return typeof text === 'string' ? `: ${text}` : '';
}
