import { demand } from '../../checks/demand.js';
import { copyData } from '../../values/copy-data.js';
import type { Definition } from './definition.js';

/** A key, and the params that load its entry. */
export interface KeyedParams {
  readonly key: string;
  readonly params: unknown;
  /** A copy of the params as they were given, in case the app mutates the original later. */
  readonly copy: unknown;
}

/** Remembers params, so that later requests can use them. */
export const keyedParams = (key: string, params: unknown): KeyedParams => ({
  key,
  params,
  copy: copyData(params),
});

/**
 * Gives the params for a new request: the original object, or the copy if the app has mutated the original so that its
 * key differs. Otherwise the response for one key would be stored under another.
 */
export function currentParams({ label, keyOf }: Definition, { key, params, copy }: KeyedParams): unknown {
  if (keyOf(params) === key) return params;
  demand(keyOf(copy) === key, label, 'params that keep their key while they are in use', params);
  return copyData(copy);
}
