// How a call is stored. Later releases must read all of this, so none of it can change: see docs/outbox.md.
import { demand } from '../checks/demand.js';
import type { LiveRun } from '../run/records.js';
import { jsonCopier } from '../values/json-copy.js';
import { MAX_VALUES } from '../values/walk.js';

/** What a record holds. */
export interface SavedCall {
  /** The routine's type. */
  readonly routine: string;
  readonly params?: unknown;
  readonly meta?: LiveRun['meta'];
}

const ID = /^\d{15}-[a-z0-9]+$/;

/** What the keys of one user's records begin with. The rest of a key is the call's id. */
export const prefixOf = (user: string): string => `fsa-outbox/${encodeURIComponent(user)}/`;

/** Makes a call's id. Ids sort as text in the order of their calls. The maker tells which opening has made the call. */
export const idOf = (time: number, maker: string): string => `${String(time).padStart(15, '0')}-${maker}`;

export const isId = (text: string): boolean => ID.test(text);
export const timeOf = (id: string): number => Number(id.slice(0, 15));
export const makerOf = (id: string): string => id.slice(16);

/** Gives a run's record, or throws if JSON would change its params or its `meta`. */
export function encode({ plan, params, meta }: LiveRun): string {
  const copy = jsonCopier(MAX_VALUES);
  for (const [name, value] of Object.entries({ params, meta }))
    demand(value === undefined || copy(value) !== undefined, plan.name, `${name} that JSON can hold`, value);
  return JSON.stringify({ v: 1, routine: plan.name, params, meta });
}

/** Reads a record, or throws if it is damaged or of another version. */
export function decode(id: string, text: unknown): SavedCall {
  demand(isId(id), 'openOutbox', 'a key that ends with an id', id);
  const record = Object(JSON.parse(text as string)) as SavedCall & { readonly v?: unknown };
  demand(record.v === 1, 'openOutbox', 'a record of version 1', record.v);
  demand(
    typeof (record.meta ?? {}) === 'object',
    'openOutbox',
    "a record's meta to be an object",
    record.meta,
  );
  return record;
}
