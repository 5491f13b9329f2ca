// The HTTP client. The store hands it to every worker, as redux-thunk's extra argument.
import type { Cart, Credentials, Receipt } from './contract.js';

export interface Api {
  login(credentials: Credentials): Promise<{ name: string }>;
  logout(): Promise<void>;
  add(item: string): Promise<Cart>;
  remove(item: string): Promise<Cart>;
  pay(card: string): Promise<Receipt>;
}

export function createApi(url: string): Api {
  // The token stays here, as a cookie would stay in a browser, so no action or state holds it.
  let token = '';

  /** A refusal is thrown as an error with the status and the body's fields. Named failures match on those. */
  async function post<Result>(path: string, fields: object = {}): Promise<Result> {
    const response = await fetch(url + path, {
      method: 'POST',
      headers: { authorization: token, 'content-type': 'application/json' },
      body: JSON.stringify(fields),
    });
    const body = await response.json();
    if (!response.ok) throw Object.assign(new Error(body.message), body, { status: response.status });
    return body;
  }

  return {
    async login(credentials) {
      const session = await post<{ name: string; token: string }>('/login', credentials);
      token = session.token;
      return { name: session.name };
    },
    async logout() {
      await post('/logout');
      token = '';
    },
    add: (item) => post('/cart/add', { item }),
    remove: (item) => post('/cart/remove', { item }),
    pay: (card) => post('/pay', { card }),
  };
}
