import assert from 'node:assert/strict';
import type { Browser, Locator, Route } from 'playwright-core';
import { PATIENCE, until } from '../browser/until.js';

export type Visit = Awaited<ReturnType<typeof visit>>;

/** `next dev` compiles a page when it is first asked for. */
export const COMPILE_TIME = 180_000;

const IS_HYDRATED = `history.state?.__NA && Object.keys(document.querySelector('main') ?? {}).length > 0`;

/** Notes the page's text after every change of the DOM or of what is hidden, so that a test sees what was there for a single frame. */
const RECORD = `{
  const texts = (window.texts = []);
  const note = () => texts.push([...document.querySelectorAll('header, main')].map((part) => part.innerText).join('\\n'));
  new MutationObserver(note).observe(document.body, { subtree: true, childList: true, characterData: true, attributeFilter: ['style'] });
}`;

/** Waits until the elements have exactly these texts. */
export async function shows(locator: Locator, ...expected: string[]) {
  let texts: string[] = [];
  const isSame = async () => (texts = await locator.allInnerTexts()).join('\0') === expected.join('\0');
  await until('texts', isSame).catch(() => assert.deepEqual(texts, expected));
}

export async function visit(browser: Browser, baseURL: string) {
  const page = await browser.newPage({ baseURL, viewport: { width: 1000, height: 700 } });
  page.setDefaultTimeout(PATIENCE);
  page.setDefaultNavigationTimeout(COMPILE_TIME);
  const logged: string[] = [];
  const allowed: RegExp[] = [];
  const requests: string[] = [];
  page.on('pageerror', (error) => logged.push(`uncaught: ${error.stack}`));
  page.on('console', (message) => {
    if (['warning', 'error', 'assert'].includes(message.type()))
      logged.push(`${message.location().url} ${message.text()}`);
  });
  const nameOf = (request) => `${request.method()} ${request.url().replace(`${baseURL}/api/`, '')}`;
  page.on('request', (request) => request.url().includes('/api/') && requests.push(nameOf(request)));

  const button = (name: string) => page.getByRole('button', { name, exact: true });
  const link = (name: string) => page.getByRole('link', { name, exact: true });
  const hydrated = () => page.waitForFunction(IS_HYDRATED, null, { timeout: COMPILE_TIME });

  return {
    page,
    button,
    link,
    hydrated,
    heading: page.locator('h1:visible'),
    titles: page.locator('article h2:visible'),
    comments: page.locator('main li p:visible'),
    alerts: page.locator('main [role=alert]'),
    account: page.locator('header b'),
    likeOf: (title: string) => page.locator('article:visible', { hasText: title }).locator('[aria-pressed]'),

    /** Each request to the API so far, such as `GET posts/1`. */
    requests,
    /** Those of them that are a query's. */
    loads: () => requests.filter((name) => name.startsWith('GET') && !name.endsWith('/events')),

    async open(path: string) {
      await page.goto(path, { waitUntil: 'commit' });
      await hydrated();
    },

    async submit(label: string, text: string) {
      await page.getByLabel(label).fill(text);
      await page.getByLabel(label).press('Enter');
    },

    scrollToEnd: () => page.locator('main > :last-child').scrollIntoViewIfNeeded(),
    refreshRouter: () => page.evaluate('next.router.refresh()'),

    /** Calls the API as this user, unknown to the page. */
    async send(method: string, path: string, data?: object) {
      const response = await page.request.fetch(`/api/${path}`, { method, data, timeout: COMPILE_TIME });
      assert.ok(response.ok(), await response.text());
      return response.json();
    },

    /** Holds the requests whose names match, on their way to the server, until `release`. */
    async hold(name: RegExp) {
      const routes: Route[] = [];
      let isHeld = true;
      await page.route('**/api/**', (route) =>
        isHeld && name.test(nameOf(route.request())) ? void routes.push(route) : route.fallback(),
      );
      const reached = () => until(`a request like ${name}`, () => routes[0]);
      return {
        reached,
        async release() {
          await reached();
          isHeld = false;
          await Promise.all(routes.map((route) => route.continue()));
        },
      };
    },

    /** Waits for the answer to a request that is yet to be made, or released. */
    answerTo: (name: string) => page.waitForEvent('requestfinished', (request) => nameOf(request) === name),

    /** Starts to record, and gives a function that lists each text that the page has had since. */
    async record() {
      await page.evaluate(RECORD);
      return async () => {
        const texts = await page.evaluate<string[]>('texts');
        assert.ok(texts.length > 0, 'The page has not changed');
        return texts;
      };
    },

    /** Chromium logs each response with an error status. */
    allowStatus: (status: number) => allowed.push(new RegExp(`Failed to load resource: .* of ${status} `)),

    /** Closes the page, and returns the errors and warnings that it has logged. */
    async close() {
      await page.evaluate('0'); // All that the page has logged arrives before this answer.
      await page.context().close();
      return logged.filter((line) => !allowed.some((pattern) => pattern.test(line)));
    },
  };
}
