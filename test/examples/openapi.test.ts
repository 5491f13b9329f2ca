import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { borrowBook, listBooks, returnBook } from '../../examples/openapi/routines.js';
import { startServer } from '../../examples/openapi/server.js';
import { createStore } from '../../examples/openapi/store.js';
import { run } from '../../scripts/tools.js';

const loan = (id, days) => ({ params: { path: { id } }, body: { days } });

describe('the OpenAPI example', () => {
  let close = () => {};
  afterEach(() => close());

  async function library() {
    const server = await startServer();
    close = server.close;
    return { server, store: createStore(server.url) };
  }

  /** A store whose requests go to a server that breaks the document's promises. */
  async function storeBehind(listener: RequestListener) {
    const server = createServer(listener);
    await once(server.listen(0, '127.0.0.1'), 'listening');
    close = () => server.close().closeAllConnections();
    return createStore(`http://127.0.0.1:${(server.address() as AddressInfo).port}`);
  }

  async function failureOf(store, params = loan(1, 7)) {
    const { status, failure, error } = await store.dispatch(borrowBook(params)).outcome();
    assert.equal(status, 'failed');
    assert.equal(error.kind, failure ?? 'other');
    return [failure, error.status, error.body];
  }

  it('has generated types that match its document', () => {
    assert.equal(run('npm', ['run', '--silent', 'openapi', '--', '--check']), '');
  });

  it('prints a whole visit, and exits', () => {
    assert.deepEqual(
      run('npm', ['run', '--silent', 'demo:openapi'], { timeout: 50_000 }).trim().split(/\n+/),
      [
        'The library has Emma and Middlemarch.',
        'Book 1 for 14 days: You have borrowed Emma',
        'Three failures that the document lists.',
        'Book 9 for 14 days: The library has no such book',
        'Book 1 for 7 days: It is back in 14 days',
        'Book 2 for 90 days: A loan lasts from 1 to 28 days',
        'The first book is returned.',
        'Book 1 for 7 days: You have borrowed Emma',
        'Two failures that it does not list: a 502 from a proxy, and no answer at all.',
        'Book 2 for 7 days: The library is out of order (502)',
        'Book 2 for 7 days: The library cannot be reached',
      ],
    );
  });

  it('gives the body of a success, or undefined if it has none', async () => {
    const { store } = await library();
    assert.deepEqual(await store.dispatch(borrowBook(loan(1, 7))), { id: 1, title: 'Emma', onLoan: true });
    assert.equal(await store.dispatch(returnBook({ params: { path: { id: 1 } } })), undefined);
    await store.dispatch(listBooks());
    assert.deepEqual(store.getState().books.data?.[0], { id: 1, title: 'Emma', onLoan: false });
  });

  it('names each status that the document lists, and keeps its body', async () => {
    const { store } = await library();
    await store.dispatch(borrowBook(loan(1, 3)));
    assert.deepEqual(await failureOf(store, loan(9, 7)), ['noSuchBook', 404, undefined]);
    assert.deepEqual(await failureOf(store, loan(1, 7)), ['onLoan', 409, { backInDays: 3 }]);
    assert.deepEqual(await failureOf(store, loan(2, 0)), ['badLength', 422, { maxDays: 28 }]);
  });

  it("calls a proxy's 502 unexpected, in the outcome and in the state", async () => {
    const { server, store } = await library();
    server.breakDown();
    assert.deepEqual(await failureOf(store), ['unexpected', 502, '<h1>Bad Gateway</h1>']);
    await store.dispatch(listBooks()).outcome();
    assert.equal(store.getState().books.failure, 'unexpected');
  });

  for (const [what, status, text, body] of [
    ['JSON with a status that the document lacks', 429, '{"wait":5}', { wait: 5 }],
    ['HTML with a failing status that the document lists', 409, '<p>No</p>', '<p>No</p>'],
    ['HTML with the status of a success', 200, '<p>Log in</p>', '<p>Log in</p>'],
  ] as const) {
    it(`calls ${what} unexpected`, async () => {
      const store = await storeBehind((_request, response) => response.writeHead(status).end(text));
      assert.deepEqual(await failureOf(store), ['unexpected', status, body]);
    });
  }

  it('blames the network for a connection that is dropped', async () => {
    const store = await storeBehind((request) => request.socket.destroy());
    assert.deepEqual(await failureOf(store), ['network', undefined, undefined]);
  });

  it('blames the network for a body that is cut off', async () => {
    const store = await storeBehind((request, response) => {
      response.writeHead(201, { 'content-length': 100 }).write('{"id"', () => request.socket.end());
    });
    assert.deepEqual(await failureOf(store), ['network', undefined, undefined]);
  });

  it('does not blame the network for a request that cannot be built', async () => {
    const { store } = await library();
    // Half of a surrogate pair cannot be encoded in a URL.
    assert.deepEqual(await failureOf(store, loan('\ud800', 7)), [undefined, undefined, undefined]);
  });

  it('closes the request of a run that is aborted, and shows no failure', async function () {
    // Node's own `fetch` cannot be aborted once `test:bare` has taken this away.
    if (!('DOMException' in globalThis)) this.skip();
    let arrive;
    const arrived = new Promise<NodeJS.EventEmitter>((resolve) => (arrive = resolve));
    const store = await storeBehind((_request, response) => arrive(response));
    const borrowing = store.dispatch(borrowBook(loan(1, 7)));
    const closed = once(await arrived, 'close');
    borrowing.abort();
    assert.equal((await borrowing.outcome()).status, 'aborted');
    await closed;
    assert.equal(store.getState().notice, '');
  });
});
