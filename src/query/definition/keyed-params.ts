import { demand } from '../../checks/demand.js';
import { copyData } from '../../values/copy-data.js';
import type { Definition } from './definition.js';

/** A key, and the params that load its entry. */
export interface KeyedParams {
  readonly key: string;
  readonly params: unknown;
  /** The params as they were given, in case their owner changes them later. */
  readonly copy: unknown;
}

/** Notes params for later requests. */
export const keyedParams = (key: string, params: unknown): KeyedParams => ({
  key,
  params,
  copy: copyData(params),
});

/** Gives the params themselves if they still have their key, or else their copy: no answer lands under another. */
export function currentParams({ label, keyOf }: Definition, { key, params, copy }: KeyedParams): unknown {
  if (keyOf(params) === key) return params;
  demand(keyOf(copy) === key, label, 'params that keep their key while they are in use', params);
  return copyData(copy);
}
