// Installs the app once. Each test gets a new database, and fails if a page or the server logs anything unclaimed.
import assert from 'node:assert/strict';
import type { Browser } from 'playwright-core';
import { launchChromium } from '../browser/chromium.js';
import { installApps, type App } from './app.js';
import { openGate } from './gate.js';
import { visit, type Visit } from './visit.js';

const SET_UP_TIME = 20 * 60_000;

/** In development, Redux Toolkit and Next.js warn of what took long, which on a busy machine anything may. */
const SLOW_MACHINE =
  /InvariantMiddleware took|If your state or actions are very large|It is disabled in production|Slow filesystem/;

export let app: App;
let withCacheComponents: App;
export let gate: Awaited<ReturnType<typeof openGate>>;
export let server: Awaited<ReturnType<typeof app.serve>>;
let browser: Browser;
const visits: Visit[] = [];

/** Opens a browser with cookies of its own, at no page yet. */
export async function newVisitor(user?: 'reader' | 'editor') {
  const visitor = await visit(browser, server.url);
  visits.push(visitor);
  if (user) await visitor.send('PUT', 'session', { user });
  return visitor;
}

/** Serves the app for the tests of a suite. */
export function served(command: 'start' | 'dev', { cacheComponents = false } = {}) {
  before(async function () {
    this.timeout(SET_UP_TIME);
    const chosen = cacheComponents ? withCacheComponents : app;
    if (command === 'start') await chosen.build();
    server = await chosen.serve(command);
  });
  beforeEach(async () => assert.ok((await fetch(`${server.url}/probe/reset`, { method: 'POST' })).ok));
  after(() => server?.stop());
}

export const mochaHooks = {
  async beforeAll(this: Mocha.Context) {
    this.timeout(SET_UP_TIME);
    gate = await openGate();
    ({ app, withCacheComponents } = installApps(gate.url));
    browser = await launchChromium();
  },
  async afterEach() {
    const logged = await Promise.all(visits.splice(0).map((visitor) => visitor.close()));
    gate.reset();
    const lines = [...logged.flat(), server?.takeErrors() ?? ''].flatMap((text) => text.split('\n'));
    const unclaimed = lines.filter((line) => line.trim() && !SLOW_MACHINE.test(line));
    // A hook that throws ends the whole run. This fails the test alone.
    if (unclaimed.length > 0) this.test.error(new Error(`Unclaimed: ${unclaimed.join('\n')}`));
  },
  async afterAll() {
    await browser?.close();
    gate?.close();
  },
};
