// A slice written with Redux Toolkit's `createSlice`. `addCases` makes its extra reducers exhaustive.
import { createSlice } from '@reduxjs/toolkit';
import { addCases, Switch } from 'typescript-fsa-routines';
import type { Receipt } from '../contract.js';
import { dollars } from '../money.js';
import { backToCart, logout, pay } from './actions.js';

export interface PaymentState {
  receipt: Receipt | null;
  problem: string | null;
}

const unpaid: PaymentState = { receipt: null, problem: null };

// A list of action creators is one entry, which matches any of them.
const paymentActions = Switch.Dict({ pay, left: [backToCart, logout.async.done] });

export const payment = createSlice({
  name: 'payment',
  initialState: unpaid,
  reducers: {},
  extraReducers: (builder) =>
    // As anywhere in `createSlice`, a case may change its draft of the state, or give a new state.
    addCases(builder, paymentActions, {
      pay: {
        started: unpaid,
        done: (state, { result }) => {
          state.receipt = result;
        },
        declined: (state, { params }) => {
          state.problem = `The card that ends in ${params.lastDigits} was declined`;
        },
        tooLittleMoney: (state, { error }) => {
          state.problem = `The card is ${dollars(error.missing)} short`;
        },
        failed: (state, { error }) => {
          state.problem = error.message;
        },
      },
      left: unpaid,
    }),
});
