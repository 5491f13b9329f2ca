import assert from 'node:assert/strict';
import { MAX_DELAY, MAX_TEXT, PASSWORD } from '../../examples/web/contract.js';
import { site } from './hooks.js';

const ask = (path: string, init?: RequestInit) => fetch(`${site.url}api/${path}`, init);
const post = (body: unknown) => ({ method: 'POST', body: JSON.stringify(body) });

async function logIn(name: string) {
  const { token } = await (await ask('login', post({ name, password: PASSWORD }))).json();
  const headers = { authorization: `Bearer ${token}` };
  return {
    list: async () => (await ask('list', { headers })).json(),
    put: (item: object, key: string) =>
      ask('item', { ...post(item), method: 'PUT', headers: { ...headers, 'idempotency-key': key } }),
  };
}

describe("the demo's server", () => {
  const refusals: [what: string, status: number, path: string, init?: RequestInit][] = [
    ['too long a delay', 400, 'search?query=a', { headers: { 'x-delay': `${MAX_DELAY + 1}` } }],
    ['a delay that is no number', 400, 'search?query=a', { headers: { 'x-delay': 'soon' } }],
    ['a negative failure rate', 400, 'search?query=a', { headers: { 'x-failure-rate': '-1' } }],
    ['a search with no query', 400, 'search'],
    ['too long a query', 400, `search?query=${'a'.repeat(MAX_TEXT + 1)}`],
    ['a body that is not JSON', 400, 'login', { method: 'POST', body: '{' }],
    ['a body of null', 400, 'login', post(null)],
    ['too large a body', 413, 'login', post({ name: 'a'.repeat(2_000) })],
    ['the list to a stranger', 401, 'list'],
    ['an unknown route', 404, 'nothing'],
  ];
  for (const [what, status, path, init] of refusals) {
    it(`refuses ${what}`, async () => {
      const response = await ask(path, init);
      assert.equal(response.status, status);
      assert.match((await response.json()).message, /\w/);
    });
  }

  it('refuses to save an unknown or a malformed item', async () => {
    const { put } = await logIn('Careless');
    const save = async (item: object, key = 'a') => (await put(item, key)).status;

    assert.equal(await save({ id: 99, bought: true }), 404);
    assert.equal(await save({ id: 0, bought: 'yes' }), 400);
    assert.equal(await save({ id: 0, bought: true }, ''), 400);
    assert.equal(await save({ id: 0, bought: true }), 200);
  });

  it('answers a repeated key as it did the first time, and changes nothing', async () => {
    const { list, put } = await logIn('Repeater');
    await put({ id: 0, bought: true }, 'a');
    await put({ id: 0, bought: false }, 'b');

    assert.equal((await (await put({ id: 0, bought: true }, 'a')).json()).bought, true);
    assert.equal((await list())[0].bought, false);
  });
});
