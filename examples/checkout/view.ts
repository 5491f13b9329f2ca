// What a screen would show, as one line of text.
import { Switch } from 'typescript-fsa-routines';
import { dollars } from './money.js';
import type { CartState } from './store/cart.js';
import type { RootState } from './store/store.js';

const contents = ({ items, total, saving }: CartState): string =>
  `${items.join(', ') || 'empty'}, ${dollars(total)}${saving ? ' (saving)' : ''}`;

const withProblem = (text: string, { problem }: { problem: string | null }): string =>
  problem === null ? text : `${text} | ${problem}`;

// There is no fallback, so a new step does not compile until it has a line here.
const screen = Switch.withTypes<RootState>()([
  [{ step: 'login' }, 'Please log in'],
  [{ step: 'cart' }, ({ session, cart }) => withProblem(`Cart of ${session.user}: ${contents(cart)}`, cart)],
  [{ step: 'payment' }, ({ cart, payment }) => withProblem(`To pay: ${dollars(cart.total)}`, payment)],
  [{ step: 'paying' }, 'Paying…'],
  [{ step: 'receipt' }, ({ payment }) => `Thank you for order ${payment.receipt?.order}`],
]);

// A logout can fail at any step, so the session's problem shows on every screen.
export const view = (state: RootState): string => withProblem(screen(state), state.session);
