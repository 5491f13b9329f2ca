import { keyedReducer, merge, queue, timeout } from 'typescript-fsa-routines';
import { durable, idempotencyKey } from 'typescript-fsa-routines/outbox';
import { createQuery, optimistic } from 'typescript-fsa-routines/query';
import type { Item } from '../contract.js';
import { factories } from './create.js';

const { createAsync } = factories('list');

const loadList = createAsync('LoadList', (_: void, _dispatch, _getState, api, { signal }) =>
  api.list(signal),
);

export const list = createQuery('list', loadList);

const bareSave = createAsync('Save', (item: Item, dispatch, _getState, api, { signal }) =>
  api.save(item, idempotencyKey(dispatch), signal),
);

export const racingSave = bareSave.failures({ soldOut: { status: 409 } }).with(
  durable(), // The save outlives its tab, and is tried until it reaches the server.
  // The tick shows at once. If the save fails, that tick goes and the others stay. After the last, the list reloads.
  optimistic(list, { apply: (items, item) => merge.replaceById(items, item), idempotent: true }),
  timeout(10_000), // A request that hangs is tried again, and so cannot hold up the other tabs for ever.
);

// One at a time, so the server sees the changes in the order in which they were made.
export const save = racingSave.with(queue());

/** How each item's last save has ended, whichever tab has sent it. */
export const saves = keyedReducer(save, { key: ({ id }) => id });
