// Everything that the customer can do: two plain actions, and a routine for each request.
import { P } from 'ts-pattern';
import {
  actionCreatorFactory,
  asyncFactory,
  leading,
  queue,
  serializeError,
  when,
} from 'typescript-fsa-routines';
import type { Api } from '../api.js';
import type { Credentials } from '../contract.js';

export type Step = 'login' | 'cart' | 'payment' | 'paying' | 'receipt';

/** The part of the state that the routines read. Any store whose state has it can dispatch them. */
interface State {
  step: Step;
}

const create = actionCreatorFactory('shop');

// `serializeError` turns what a worker throws into plain data, which is what Redux wants in an action.
const createAsync = asyncFactory<State, Api>(create).mapError(serializeError);

// The requests take turns. So an older cart never replaces a newer one, and nothing lands after a logout.
const inTurn = queue({ group: 'shop' });

export const goToPayment = create('GoToPayment');
export const backToCart = create('BackToCart');

export const login = createAsync('Login', (form: Credentials, _dispatch, _getState, api) => api.login(form))
  .mapParams(({ name }) => ({ name })) // The password stays out of the actions.
  .with(inTurn);

export const logout = createAsync('Logout', (_: void, _dispatch, _getState, api) => api.logout()).with(
  inTurn,
);

export const add = createAsync('Add', (item: string, _dispatch, _getState, api) => api.add(item))
  .failures({ soldOut: { status: 409, backInDays: P.number } })
  .with(inTurn);

export const remove = createAsync('Remove', (item: string, _dispatch, _getState, api) =>
  api.remove(item),
).with(inTurn);

export const pay = createAsync('Pay', (card: string, _dispatch, _getState, api) => api.pay(card))
  .mapParams((card) => ({ lastDigits: card.slice(-4) })) // The card's number stays out of the actions.
  .failures({ declined: { code: 'declined' }, tooLittleMoney: { code: 'funds', missing: P.number } })
  .with(
    leading(), // A double click pays once.
    inTurn,
    when((_card, state) => state.step === 'payment'),
  );
