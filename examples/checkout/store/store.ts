import { bindActionCreators, combineReducers, configureStore, type Middleware } from '@reduxjs/toolkit';
import { thunkToAction } from 'typescript-fsa-routines';
import type { Api } from '../api.js';
import { add, backToCart, goToPayment, login, logout, pay, remove } from './actions.js';
import { cart } from './cart.js';
import { payment } from './payment.js';
import { session } from './session.js';
import { step } from './step.js';

const reducer = combineReducers({ session, cart, payment: payment.reducer, step });

export type RootState = ReturnType<typeof reducer>;

export const createStore = (api: Api, ...middleware: Middleware<object, RootState>[]) =>
  configureStore({
    reducer,
    middleware: (defaults) => defaults({ thunk: { extraArgument: api } }).concat(middleware),
  });

/**
 * Gives what the customer can do as plain functions, so that a caller needs no `dispatch`.
 * `thunkToAction` tells the compiler that a bound routine returns its run, and not a thunk.
 */
export const bindActions = ({ dispatch }: ReturnType<typeof createStore>) =>
  bindActionCreators(
    {
      login: thunkToAction(login),
      logout: thunkToAction(logout),
      add: thunkToAction(add),
      remove: thunkToAction(remove),
      pay: thunkToAction(pay),
      goToPayment,
      backToCart,
    },
    dispatch,
  );
