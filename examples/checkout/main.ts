// One customer's visit to a real local server. It prints each action, and what the screen shows after it.
import { isAction, type Middleware } from '@reduxjs/toolkit';
import { createApi } from './api.js';
import { CARDS, PASSWORD } from './contract.js';
import { startServer } from './server.js';
import { bindActions, createStore, type RootState } from './store/store.js';
import { view } from './view.js';

const print: Middleware<object, RootState> = (store) => (next) => (action) => {
  const result = next(action);
  if (isAction(action)) console.log(action.type.padEnd(22), view(store.getState()));
  return result;
};

const server = await startServer();
const shop = bindActions(createStore(createApi(server.url), print));

try {
  console.log('\nThe customer logs in and fills a cart. The teapot is sold out.');
  await shop.login({ name: 'Ada', password: PASSWORD });
  await Promise.all([shop.add('tea'), shop.add('mug'), shop.add('scone')]);
  await shop.remove('scone');
  // A run that fails rejects. Its `outcome()` does not, which suits a failure that the reducers handle.
  await shop.add('teapot').outcome();

  console.log('\nThree cards fail, each in its own way.');
  shop.goToPayment();
  for (const card of [CARDS.stolen, CARDS.nearlyEmpty, CARDS.bankIsDown]) await shop.pay(card).outcome();

  console.log('\nA good card and a double click make one payment.');
  await Promise.all([shop.pay(CARDS.good).outcome(), shop.pay(CARDS.good).outcome()]);

  console.log('\nThe customer logs out.');
  await shop.logout();
} finally {
  server.close();
}
