// A small shop on a free loopback port. It keeps a cart for each session, in memory.
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { json } from 'node:stream/consumers';
import { CARDS, PASSWORD, type Cart } from './contract.js';

type Answer = [status: number, body: object];
type Fields = Partial<Record<string, unknown>>;

const PRICES = new Map([
  ['tea', 450],
  ['mug', 900],
  ['scone', 300],
  ['teapot', 2400],
]);
const SOLD_OUT = new Set(['teapot']);
const BALANCES = new Map([
  [CARDS.good, 100_000],
  [CARDS.nearlyEmpty, 200],
]);

const cartOf = (items: Set<string>): Cart => ({
  items: [...items],
  total: [...items].reduce((sum, item) => sum + (PRICES.get(item) ?? 0), 0),
});

/** Makes a shop with no sessions, as a function that answers one request. */
function createShop(): (path: string, token: string, fields: Fields) => Answer {
  const carts = new Map<string, Set<string>>();
  let orders = 0;

  function logIn({ name, password }: Fields): Answer {
    if (password !== PASSWORD) return [401, { message: 'Wrong name or password' }];
    const token = randomUUID();
    carts.set(token, new Set());
    return [200, { name, token }];
  }

  function add(items: Set<string>, item: string): Answer {
    if (!PRICES.has(item)) return [404, { message: `The shop sells no ${item}` }];
    if (SOLD_OUT.has(item)) return [409, { message: 'Sold out', backInDays: 3 }];
    return [200, cartOf(items.add(item))];
  }

  function pay(items: Set<string>, card: string): Answer {
    const { total } = cartOf(items);
    const balance = BALANCES.get(card);
    if (total === 0) return [400, { message: 'The cart is empty' }];
    if (card === CARDS.bankIsDown) return [502, { message: 'The bank did not answer' }];
    if (balance === undefined) return [402, { message: 'Declined', code: 'declined' }];
    if (balance < total) return [402, { message: 'Declined', code: 'funds', missing: total - balance }];
    items.clear();
    orders += 1;
    return [200, { order: orders, total }];
  }

  return (path, token, fields) => {
    if (path === '/login') return logIn(fields);
    const items = carts.get(token);
    if (!items) return [401, { message: 'Please log in' }];

    switch (path) {
      case '/cart/add':
        return add(items, String(fields.item));
      case '/cart/remove':
        items.delete(String(fields.item));
        return [200, cartOf(items)];
      case '/pay':
        return pay(items, String(fields.card));
      case '/logout':
        carts.delete(token);
        return [200, {}];
      default:
        return [404, { message: 'Not found' }];
    }
  };
}

/** Starts the shop. The program cannot exit until it has called `close`. */
export async function startServer(): Promise<{ url: string; close: () => void }> {
  const answer = createShop();
  const server = createServer(async (request, response) => {
    const fields: Fields = Object(await json(request).catch(() => ({})));
    const [status, body] = answer(request.url ?? '', request.headers.authorization ?? '', fields);
    response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address() as AddressInfo;
  return { url: `http://127.0.0.1:${port}`, close: () => server.close().closeAllConnections() };
}
