import assert from 'node:assert/strict';
import { createApi } from '../../examples/checkout/api.js';
import { CARDS, PASSWORD } from '../../examples/checkout/contract.js';
import { startServer } from '../../examples/checkout/server.js';
import { bindActions, createStore } from '../../examples/checkout/store/store.js';
import { view } from '../../examples/checkout/view.js';
import { run } from '../../scripts/tools.js';
import { compile } from '../support/compile.js';

describe('npm start', () => {
  it('runs programs that compile', async () => {
    const imports = ['login', 'checkout'].map((name) => `import '../../examples/${name}/main.js';`);
    assert.equal(await compile({ 'start.ts': imports.join('\n') }, { types: ['node'] }), '');
  });

  it('runs the login and then a whole visit to the checkout, and exits', () => {
    const lines = run('npm', ['start', '--silent'], { timeout: 50_000 })
      .trim()
      .replace(/ +/g, ' ')
      .split(/\n+/);
    const checkout = lines.findIndex((line) => !line.startsWith('session/Login'));
    assert.match(lines[checkout - 1], /Login_DONE Welcome, demo/);
    assert.deepEqual(lines.slice(checkout), [
      'The customer logs in and fills a cart. The teapot is sold out.',
      'shop/Login_STARTED Please log in',
      'shop/Login_DONE Cart of Ada: empty, $0.00',
      'shop/Add_STARTED Cart of Ada: empty, $0.00 (saving)',
      'shop/Add_DONE Cart of Ada: tea, $4.50',
      'shop/Add_STARTED Cart of Ada: tea, $4.50 (saving)',
      'shop/Add_DONE Cart of Ada: tea, mug, $13.50',
      'shop/Add_STARTED Cart of Ada: tea, mug, $13.50 (saving)',
      'shop/Add_DONE Cart of Ada: tea, mug, scone, $16.50',
      'shop/Remove_STARTED Cart of Ada: tea, mug, scone, $16.50 (saving)',
      'shop/Remove_DONE Cart of Ada: tea, mug, $13.50',
      'shop/Add_STARTED Cart of Ada: tea, mug, $13.50 (saving)',
      'shop/Add_FAILED Cart of Ada: tea, mug, $13.50 | The teapot is back in 3 days',
      'Three cards fail, each in its own way.',
      'shop/GoToPayment To pay: $13.50',
      'shop/Pay_STARTED Paying…',
      'shop/Pay_FAILED To pay: $13.50 | The card that ends in 0003 was declined',
      'shop/Pay_STARTED Paying…',
      'shop/Pay_FAILED To pay: $13.50 | The card is $11.50 short',
      'shop/Pay_STARTED Paying…',
      'shop/Pay_FAILED To pay: $13.50 | The bank did not answer',
      'A good card and a double click make one payment.',
      'shop/Pay_STARTED Paying…',
      'shop/Pay_DONE Thank you for order 1',
      'The customer logs out.',
      'shop/Logout_STARTED Thank you for order 1',
      'shop/Logout_DONE Please log in',
    ]);
  });
});

describe('the checkout example', () => {
  let server, store, shop, actions;
  const screen = () => view(store.getState());

  beforeEach(async () => {
    server = await startServer();
    actions = [];
    store = createStore(
      createApi(server.url),
      () => (next) => (action) => (actions.push(action), next(action)),
    );
    shop = bindActions(store);
  });
  afterEach(() => server.close());

  async function fillCart() {
    await shop.login({ name: 'Ada', password: PASSWORD });
    await shop.add('tea');
  }

  it('stays at the login after a wrong password', async () => {
    await shop.login({ name: 'Ada', password: 'guess' }).outcome();
    assert.equal(screen(), 'Please log in | Wrong name or password');
  });

  it('gives a failure with no name to the shared case', async () => {
    await fillCart();
    await shop.add('piano').outcome();
    assert.equal(screen(), 'Cart of Ada: tea, $4.50 | The shop sells no piano');
  });

  it('takes no payment before the payment step', async () => {
    await fillCart();
    assert.equal((await shop.pay(CARDS.good).outcome()).status, 'aborted');
    assert.equal(screen(), 'Cart of Ada: tea, $4.50');
  });

  it('goes back to the cart after a declined card, and drops the problem', async () => {
    await fillCart();
    shop.goToPayment();
    await shop.pay(CARDS.stolen).outcome();
    shop.backToCart();
    assert.equal(screen(), 'Cart of Ada: tea, $4.50');
  });

  it('does not go back to the cart during a payment', async () => {
    await fillCart();
    shop.goToPayment();
    const payment = shop.pay(CARDS.good);
    shop.backToCart();
    assert.equal(screen(), 'Paying…');
    assert.deepEqual(await payment, { order: 1, total: 450 });
    assert.equal(screen(), 'Thank you for order 1');
  });

  it('keeps nothing after a logout that is asked for during a payment', async () => {
    const initial = store.getState();
    await fillCart();
    shop.goToPayment();
    await Promise.all([shop.pay(CARDS.good), shop.logout()]);
    assert.deepEqual(store.getState(), initial);
  });

  it("keeps the password and the card's number out of the actions", async () => {
    await fillCart();
    shop.goToPayment();
    await shop.pay(CARDS.good);
    const logged = JSON.stringify(actions);
    assert.match(logged, /"name":"Ada".*"lastDigits":"0001"/);
    assert.ok(!logged.includes(PASSWORD) && !logged.includes(CARDS.good));
  });
});
