// The thunks that give an entry data from elsewhere, such as a socket.
import { check, checkFunction, checkOptions } from '../../checks/arguments.js';
import type { Send } from '../../run/records.js';
import { cacheOf } from '../cache/caches.js';
import type { Definition } from '../definition/definition.js';
import type { UpdateOptions } from '../definition/query-types.js';
import { editOf, replayOf, type Edit } from '../owner/write.js';

type Thunk = (dispatch: Send, getState: () => unknown, extra: unknown) => void;

/** Makes the thunk of a query's `set`. */
export function setEntry(definition: Definition, args: readonly unknown[]): Thunk {
  const { name, keyOf, paging } = definition;
  const [params, value] = args.length > 1 ? args : [undefined, args[0]];
  check(
    typeof value !== 'function',
    `${name}.set`,
    `the data; to edit it with a function, use ${name}.update`,
    value,
  );
  const key = keyOf(params);
  const pages = paging?.firstPage(value, params);
  return (dispatch, getState, extra) => {
    const cache = cacheOf(definition, { dispatch, getState, extra });
    cache.recentChanges.add({ key }, 'other');
    cache.ownerOf(key).dataSet({ step: { kind: 'done', value }, loadedAt: Date.now(), stale: false, pages });
  };
}

/** Makes the thunk of a query's `update`. */
export function updateEntries(definition: Definition, args: readonly unknown[]): Thunk {
  const place = `${definition.name}.update`;
  const hasParams = typeof args[0] !== 'function' || typeof args[1] === 'function';
  const [params, callback, options = {}] = (hasParams ? args : [undefined, ...args]) as [
    unknown,
    Edit,
    UpdateOptions?,
  ];
  checkFunction(callback, `${place} edit`);
  checkOptions(options, place, ['idempotent']);
  const selection = definition.selectionOf(params);
  const edit = editOf(place, 'edit', callback);
  const replay = options.idempotent ? replayOf(place, edit) : undefined;
  return (dispatch, getState, extra) =>
    cacheOf(definition, { dispatch, getState, extra }).pushed(selection, edit, replay);
}
