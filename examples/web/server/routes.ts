import { randomUUID } from 'node:crypto';
import { PASSWORD, type Answer, type Item } from '../contract.js';
import { GROCERIES } from './groceries.js';
import { readText } from './input.js';
import { Refusal } from './refusal.js';

interface Call {
  query: string | null;
  token: string | undefined;
  /** The `idempotency-key` header. */
  key: unknown;
  body: Record<string, unknown>;
}

const FIRST_LIST = ['Bread', 'Saffron', 'Coffee', 'Lemons'];
const SOLD_OUT = 'Saffron';

interface Account {
  name: string;
  token: string;
  list: Item[];
  /** The reply to each save that has been made, by its key. A real server would drop these after some days. */
  replies: Map<string, Item>;
}

const accounts: Account[] = [];

function accountOf(token: string | undefined) {
  const account = accounts.find((each) => each.token === token);
  if (!account) throw new Refusal(401, 'Log in again');
  return account;
}

export const routes: Record<string, (call: Call) => unknown> = {
  'POST /login'({ body }) {
    const name = readText(body.name, 'name').trim();
    if (body.password !== PASSWORD) throw new Refusal(401, 'Wrong name or password');
    let account = accounts.find((each) => each.name === name);
    if (!account) {
      const list = FIRST_LIST.map((name, id) => ({ id, name, bought: false }));
      accounts.push((account = { name, token: randomUUID(), list, replies: new Map() }));
    }
    return { name, token: account.token };
  },

  'GET /search'(call): Answer {
    const query = readText(call.query, 'query');
    return { query, hits: GROCERIES.filter((name) => name.includes(query.toLowerCase())) };
  },

  'GET /list': ({ token }) => accountOf(token).list,

  'PUT /item'({ token, key: header, body: { id, bought } }) {
    const { list, replies } = accountOf(token);
    const key = readText(header, 'idempotency key');
    // A save comes again if its reply was lost. Making it again could undo a later one.
    if (replies.has(key)) return replies.get(key);
    const item = list.find((each) => each.id === id);
    if (!item) throw new Refusal(404, 'No such item');
    if (typeof bought !== 'boolean') throw new Refusal(400, 'bought must be true or false');
    if (bought && item.name === SOLD_OUT) throw new Refusal(409, `${SOLD_OUT} is sold out`);
    item.bought = bought;
    replies.set(key, { ...item });
    return item;
  },
};
