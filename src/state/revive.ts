import { demand } from '../checks/demand.js';
import { isContainer, withValues } from '../values/fields.js';
import { REFUSED, walker, WITHIN_LIMITS, type Opened } from '../values/walk.js';
import { settle, type Slot } from './fold.js';

type Fields = Record<string, unknown>;

/**
 * Clears what was pending in saved state, since those runs will never end. Give it one slice or the whole
 * state. Whatever needs no change is returned as the same object.
 * @example createStore(reducer, revive(JSON.parse(saved)), enhancer)
 */
export function revive<State>(state: State): State {
  const revived = walker({ open, leaf: (value) => value })(state);
  demand(revived !== REFUSED, 'revive', `state that is not circular, of ${WITHIN_LIMITS}`, state);
  return revived as State;
}

function open(object: object): Opened<unknown> | undefined {
  if (!isContainer(object)) return undefined;
  if (countsRuns(object)) return { parts: [], join: () => settle(object as unknown as Slot) };
  const fields = withoutPending(object);
  const keys = Object.keys(fields);
  return { parts: keys.map((key) => fields[key]), join: (values) => withValues(fields, keys, values) };
}

function withoutPending(fields: Fields): Fields {
  if (typeof fields.entryKey === 'string' && 'shown' in fields && 'state' in fields) {
    // This is a query's entry with optimistic updates, whose writes will never end now, so the updates are dropped. The
    // server may have applied those writes, so `loadedAt` is dropped too, which makes the entry stale.
    const { shown, confirmed, loadedAt, ...rest } = fields;
    // A write that had succeeded behind one of them is kept.
    return confirmed === undefined ? rest : { ...rest, state: { ...(rest.state as Slot), data: confirmed } };
  }
  // This pair is what `fieldsReducer` writes on a start.
  return fields.loading === true && fields.error === null ? { ...fields, loading: false } : fields;
}

/**
 * Whether an object is a routine's state that counts runs in flight. An app's own data may have a `status` of
 * `'pending'` too, so `running` and `settled` are checked as well.
 */
function countsRuns(fields: Fields): boolean {
  const { status, running, settled } = fields;
  if (typeof running !== 'number') return false;
  if (status === 'pending') return settled === 'idle' || settled === 'done' || settled === 'failed';
  return status === 'idle' && Object.keys(fields).length === 2;
}
