import { queue } from 'typescript-fsa-routines';
import {
  durable,
  idempotencyKey,
  isUnreachable,
  openOutbox,
  type OutboxOptions,
  type OutboxProblem,
  type OutboxStorage,
} from 'typescript-fsa-routines/outbox';
import { createAsync, store, type Book } from './app.js';
import { eagerBuy } from './queries.js';

export const keeping = durable({ retryWhen: (error) => isUnreachable(error) || error === 'busy' });
export const shelve = createAsync('Shelve', (book: Book, dispatch) => ({
  ...book,
  key: idempotencyKey(dispatch),
})).with(durable(), queue());
export const durableBuy = eagerBuy.with(keeping);
export const durableFactory = createAsync.with(keeping);

export const opening = openOutbox({
  routines: [shelve, durableBuy],
  user: () => 'ada',
  storage: localStorage,
});
export const close = store.dispatch(opening);

export const partsOf = (options: OutboxOptions) => ({ ...options });
export const firstOf = ({ routines }: OutboxOptions) => routines[0];
export const readFrom = (storage: OutboxStorage) => storage.getItem('key');
export const fieldsOf = (problem: OutboxProblem) => ({ ...problem });
