// Runs the files of docs/outbox.md: its page in jsdom, against its server on a free port of this machine.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { abortAll } from 'typescript-fsa-routines';
import { inScratch } from '../support/compile.js';
import { filesOf } from './pages.js';

const files = filesOf(['docs/outbox.md']);

/** Imports some of the page's files afresh, as a browser does after a reload, and gives all that they export. */
const load = (...names) =>
  inScratch(files, async (folder) => {
    const exported: any = {};
    for (const name of names) Object.assign(exported, await import(pathToFileURL(join(folder, name)).href));
    return exported;
  });

async function until(condition: () => boolean) {
  for (const end = performance.now() + 20_000; !condition(); await delay(5))
    assert.ok(performance.now() < end, `it never came true: ${condition.toString()}`);
}

describe("the outbox's example", () => {
  const realFetch = fetch;
  let server, origin, window, page, network, keysSent, originals;

  const saved = async () => (await realFetch(`${origin}/api/todos`)).json();
  const textOf = (id) => window.document.getElementById(id).textContent;
  const clickAdd = () => window.document.getElementById('add').click();

  async function unreliableFetch(path, init) {
    const isWrite = init.method === 'POST';
    if (isWrite && network === 'drops writes') throw new TypeError('Failed to fetch');
    const response = await realFetch(origin + path, { ...init, signal: undefined });
    if (isWrite) keysSent.push(init.headers['Idempotency-Key']);
    if (isWrite && network === 'loses replies') throw new TypeError('Failed to fetch');
    return response;
  }

  async function openPage() {
    page?.store.dispatch(abortAll());
    window.document.body.innerHTML = files['index.html'];
    page = await load('main.ts', 'todos.ts', 'session.ts');
    await until(() => page.todos.select(page.store.getState()).data !== undefined);
  }

  beforeEach(async () => {
    const { JSDOM } = await import('jsdom');
    ({ window } = new JSDOM('', { url: 'http://localhost/' }));
    const { document, localStorage, crypto } = window;
    const globals = Object.entries({ document, localStorage, crypto, fetch: unreliableFetch });
    originals = globals.map(([name]) => [name, Object.getOwnPropertyDescriptor(globalThis, name)]);
    for (const [name, value] of globals)
      Object.defineProperty(globalThis, name, { value, configurable: true });

    const { env } = process;
    process.env = { ...env, PORT: '0' };
    ({ server } = await load('server.js').finally(() => (process.env = env)));
    if (!server.listening) await once(server, 'listening');
    origin = `http://127.0.0.1:${server.address().port}`;
    [page, network, keysSent] = [undefined, 'works', []];
    await openPage();
  });

  afterEach(() => {
    page.store.dispatch(abortAll());
    server.close();
    server.closeAllConnections();
    window.close();
    for (const [name, original] of originals) {
      if (original) Object.defineProperty(globalThis, name, original);
      else delete globalThis[name];
    }
  });

  it('shows unsent to-dos again after a reload, and then saves them in order', async () => {
    network = 'drops writes';
    clickAdd();
    clickAdd();
    const added = page.todos.select(page.store.getState()).data;
    await openPage();
    assert.deepEqual(
      [textOf('unsent'), textOf('list'), await saved()],
      ['2 unsent', `${added[0].title}, ${added[1].title}`, []],
    );

    network = 'works';
    await until(() => textOf('unsent') === '0 unsent');
    assert.deepEqual([await saved(), window.localStorage.length], [added, 1]); // Only the user's id is left.
  });

  it('saves a to-do once, though it is sent again after its reply was lost', async () => {
    network = 'loses replies';
    clickAdd();
    const added = page.todos.select(page.store.getState()).data;
    await until(() => keysSent.length === 1);

    network = 'works';
    await openPage();
    await until(() => textOf('unsent') === '0 unsent');
    assert.deepEqual([keysSent, await saved()], [[keysSent[0], keysSent[0]], added]);
    assert.equal(textOf('list'), added[0].title);
  });

  it("keeps a to-do through a logout and another user's login, and sends it when its user returns", async () => {
    network = 'drops writes';
    clickAdd();
    page.logOut();
    network = 'works';
    page.logIn('grace');
    await page.store.dispatch(page.addTodo({ id: 'g', title: "Grace's" }));
    assert.equal((await saved()).length, 1);

    page.logOut();
    page.logIn('ada');
    await until(() => keysSent.length === 2);
    assert.equal((await saved()).length, 2);
  });

  it('discards unsent to-dos at a logout that asks for it', () => {
    network = 'drops writes';
    clickAdd();
    clickAdd();
    assert.equal(window.localStorage.length, 3);
    page.logOut({ discardUnsent: true });
    assert.equal(window.localStorage.length, 0);
  });
});
