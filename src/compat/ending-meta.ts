import { isPlainObject } from '../values/plain-object.js';

/**
 * Chooses the `meta` of a failed action: `given` is the app's own, and `flagged` is the run's, which may have the
 * `aborted` flag. An action written for an older library may have an id or an array as its `meta`, which its reducer
 * needs unchanged. So `flagged` is used only if `given` is a plain object, or missing.
 */
export const endingMeta = (given: unknown, flagged: unknown): unknown =>
  given === undefined || given === null || isPlainObject(given) ? flagged : given;
