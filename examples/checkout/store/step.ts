// The steps of the checkout, as a state machine: the next step depends on this step and on the action.
import type { Action } from 'redux';
import { P } from 'ts-pattern';
import { Switch } from 'typescript-fsa-routines';
import { backToCart, goToPayment, login, logout, pay, type Step } from './actions.js';

const nextStep = Switch.withTypes<[Step, Action]>()<Step>(
  [
    [['login', login.async.done], 'cart'],
    [['cart', goToPayment], 'payment'],
    [['payment', pay.async.started], 'paying'],
    [['paying', pay.async.done], 'receipt'],
    [['paying', pay.async.failed], 'payment'],
    [[P.union('payment', 'receipt'), backToCart], 'cart'],
    [[P._, logout.async.done], 'login'],
  ],
  // Any other pair changes nothing. For example, there is no way back to the cart during a payment.
  ([current]) => current,
);

export const step = (current: Step = 'login', action: Action): Step => nextStep([current, action]);
