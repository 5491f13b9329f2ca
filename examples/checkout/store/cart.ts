// A slice written with `Switch.Dict`: one reducer for two routines and two single actions.
import { Switch } from 'typescript-fsa-routines';
import type { Cart } from '../contract.js';
import { add, logout, pay, remove } from './actions.js';

export interface CartState extends Cart {
  saving: boolean;
  problem: string | null;
}

const empty: CartState = { items: [], total: 0, saving: false, problem: null };

const cartActions = Switch.Dict({ add, remove, paid: pay.async.done, loggedOut: logout.async.done });

// Delete any case below, or name another failure of `add` or `remove`, and this does not compile.
export const cart = cartActions.reducer(
  empty,
  // The cases that belong to one entry. `remove` needs none.
  {
    add: {
      soldOut: (state, { params, error }) => ({
        ...state,
        saving: false,
        problem: `The ${params} is back in ${error.backInDays} days`,
      }),
    },
    paid: empty,
    loggedOut: empty,
  },
  // The cases that `add` and `remove` share.
  {
    started: (state) => ({ ...state, saving: true, problem: null }),
    done: (state, { result }) => ({ ...state, ...result, saving: false }),
    failed: (state, { error }) => ({ ...state, saving: false, problem: error.message }),
  },
);
