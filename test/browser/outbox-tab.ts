// Drives one tab of `outbox.page.ts`.
import assert from 'node:assert/strict';
import { isDeepStrictEqual } from 'node:util';
import type { BrowserContext } from 'playwright-core';
import type * as App from './outbox.page.js';
import { until } from './until.js';

declare const app: typeof App;
type View = Awaited<ReturnType<typeof App.read>>;

/** Waits until `ask` gives the expected value. If it never does, the failure shows the last one that it gave. */
export async function becomes(ask: () => unknown, expected: unknown) {
  let actual: unknown;
  await until('a value', async () => isDeepStrictEqual((actual = await ask()), expected)).catch((error) => {
    if (!(error instanceof assert.AssertionError)) throw error;
  });
  assert.deepEqual(actual, expected);
}

/** Loads the page and its list. The outbox stays closed until `open`. Whatever the page logs is added to `logged`. */
export async function loadTab(context: BrowserContext, url: string, logged: string[]) {
  const page = await context.newPage();
  page.on('pageerror', (error) => logged.push(`uncaught: ${error.stack}`));
  page.on('console', (message) => logged.push(message.text()));
  await page.goto(url);
  await page.evaluate(() => app.load());
  const devTools = await context.newCDPSession(page);

  return {
    page,
    open: () => page.evaluate(() => app.open()),
    add: (...names: string[]) => page.evaluate((added) => app.add(...added), names),
    close: () => page.close(),

    /** Waits until the tab has these values, all at the same time. */
    has: (expected: Partial<View>) =>
      becomes(async () => {
        const view = await page.evaluate(() => app.read());
        return Object.fromEntries(Object.keys(expected).map((name) => [name, view[name]]));
      }, expected),

    /** Ends the tab's process, so that none of its code runs again. */
    async crash() {
      const crashed = page.waitForEvent('crash');
      devTools.send('Page.crash').catch(() => {}); // It never replies.
      await crashed;
    },

    /** Stops the tab's timers and messages while it keeps its locks, and returns a function that wakes it. */
    async freeze() {
      await devTools.send('Debugger.enable');
      const paused = new Promise((resolve) => devTools.once('Debugger.paused', resolve));
      const evaluated = devTools.send('Runtime.evaluate', { expression: 'debugger' });
      await paused;
      return () => Promise.all([devTools.send('Debugger.resume'), evaluated]);
    },
  };
}
