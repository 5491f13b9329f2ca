import type { Browser } from 'playwright-core';
import { controlsOf } from './controls.js';
import { hold } from './hold.js';
import { PATIENCE, until } from './until.js';

export type Visit = Awaited<ReturnType<typeof visit>>;

/**
 * Opens the demo with no server delay and with the page's clock stopped. A debounce, a retry or a timeout
 * happens only when the test calls `advance`, however slow the machine is.
 */
export async function visit(browser: Browser, url: string, width: number) {
  const context = await browser.newContext({ viewport: { width, height: 800 } });
  const page = await context.newPage();
  const controls = controlsOf(page);
  const logged: string[] = [];
  context.setDefaultTimeout(PATIENCE);
  context.on('weberror', (event) => logged.push(`uncaught: ${event.error().stack}`));
  context.on('console', (message) => {
    // The development builds of Vite and React greet at the levels `debug` and `info`.
    if (!['debug', 'info'].includes(message.type()))
      logged.push(`${message.location().url} ${message.text()}`);
  });

  await page.clock.install({ time: 0 });
  await page.clock.pauseAt(3_600_000);
  await page.goto(url);
  // The page's own choice of focus is put back, for the tests that use only the keyboard.
  const focused = await page.locator(':focus').elementHandle();
  await controls.delay.fill('0');
  await focused.focus();

  return {
    ...controls,
    page,
    advance: (ms: number) => page.clock.runFor(ms),
    hold: (path: string) => hold(page, path),

    /** Opens the demo in another tab, which shares this one's storage, clock and log. */
    async openTab() {
      const tab = await context.newPage();
      await tab.goto(url);
      return { ...controlsOf(tab), page: tab };
    },

    /** Chromium logs each response with an error status. This waits for one such line, and claims it. */
    async claimRefusal(path: string, status: number) {
      const line = `${url}api/${path} Failed to load resource: the server responded with a status of ${status} `;
      const found = await until(line, () => logged.find((text) => text.startsWith(line)));
      logged.splice(logged.indexOf(found), 1);
    },

    /** Closes the page, and returns what it logged that no one claimed. */
    async close() {
      // All that a page has logged arrives before its answer.
      for (const tab of context.pages()) await tab.evaluate('0');
      await context.close();
      return logged;
    },
  };
}
