import assert from 'node:assert/strict';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { BrowserContext } from 'playwright-core';
import { launchProfile } from './chromium.js';
import { site } from './hooks.js';
import { bundlePage, serve } from './outbox-server.js';
import { becomes, loadTab } from './outbox-tab.js';

/** A debounce that no test outlasts. */
const LONG_DEBOUNCE = '&debounce=3600000';

let script: Promise<string> | undefined;

for (const storage of ['localStorage', 'IndexedDB']) {
  describe(`an outbox on ${storage}`, () => {
    let server: Awaited<ReturnType<typeof serve>>;
    let context: BrowserContext;
    let profile: string | undefined;
    let logged: string[];

    const logIn = (user: string) => context.addCookies([{ name: 'user', value: user, url: server.url }]);
    const load = (settings = '') => loadTab(context, `${server.url}?storage=${storage}${settings}`, logged);
    const receives = (...writes: string[]) => becomes(server.received, writes);

    async function openTab(settings = '') {
      const tab = await load(settings);
      await tab.open();
      return tab;
    }

    /** Closes the browser, and starts one whose storage is on disk. Within a test, it is the same storage each time. */
    async function startProfile() {
      await context.close();
      profile ??= await mkdtemp(join(tmpdir(), 'outbox-'));
      context = await launchProfile(profile);
      await logIn('ann');
    }

    beforeEach(async () => {
      server = await serve(await (script ??= bundlePage()));
      context = await site.browser.newContext();
      profile = undefined;
      logged = [];
      await logIn('ann');
    });

    afterEach(async function () {
      await context.close();
      server.close();
      if (profile) await rm(profile, { recursive: true, maxRetries: 5 });
      // The outbox logs its problems. A hook that throws ends the whole run, but this fails the test alone.
      if (logged.length > 0) (this.test as Mocha.Hook).error(new Error(`Logged: ${logged.join('\n')}`));
    });

    it('sends only the last call of a debounce in which its tab was closed', async () => {
      const first = await openTab(LONG_DEBOUNCE);
      await first.add('m', 'mi', 'milk');
      await first.has({ shown: ['milk'], count: 1, stored: 1, story: [] });
      await first.close();
      assert.deepEqual(server.received(), []);

      const next = await openTab(LONG_DEBOUNCE);
      await next.has({ shown: ['milk'], count: 0, stored: 0, story: ['started milk', 'done milk'] });
      assert.deepEqual(server.received(), ['ann: milk']);
    });

    for (const ending of ['close', 'crash'] as const) {
      it(`repeats a request under the same key after a ${ending} in mid-request, and then sends the rest`, async () => {
        // Until another tab sees a record, it may still be on its way out of the tab that is to crash.
        const [first, next] = await Promise.all([openTab(), load()]);
        server.hold();
        await first.add('milk', 'eggs');
        await receives('ann: milk');
        await next.has({ stored: 2 });
        await first[ending]();
        server.release();

        await next.open();
        await next.has({ shown: ['milk', 'eggs'], count: 0, stored: 0 });
        assert.deepEqual(server.received(), ['ann: milk', 'ann: milk', 'ann: eggs']);
        assert.deepEqual(server.namesOf('ann'), ['milk', 'eggs']);
      });

      it(`takes over in call order after the ${ending} of a tab beside it`, async () => {
        const [first, second] = await Promise.all([openTab(), openTab()]);
        server.hold();
        await first.add('milk', 'eggs');
        await receives('ann: milk');
        await second.has({ shown: ['milk', 'eggs'], stored: 2 });
        await second.add('tea');
        await first[ending]();
        await receives('ann: milk', 'ann: milk');
        server.release();

        await second.has({ shown: ['milk', 'eggs', 'tea'], count: 0, stored: 0 });
        assert.deepEqual(server.received(), ['ann: milk', 'ann: milk', 'ann: eggs', 'ann: tea']);
        assert.deepEqual(server.namesOf('ann'), ['milk', 'eggs', 'tea']);
      });
    }

    it('shows and sends the saved calls when the browser is started again', async () => {
      await startProfile();
      const first = await openTab();
      await context.setOffline(true);
      await first.has({ online: false });
      await first.add('milk', 'eggs');
      await first.has({ count: 2, stored: 2, story: [] });

      await startProfile();
      server.hold();
      const next = await openTab();
      await next.has({ shown: ['milk', 'eggs'], count: 2, story: ['started milk'] });
      await receives('ann: milk');
      server.release();
      await next.has({ shown: ['milk', 'eggs'], count: 0, stored: 0 });
      assert.deepEqual(server.received(), ['ann: milk', 'ann: eggs']);
    });

    it('shows the calls of two offline tabs in both, and sends each once, in call order', async () => {
      const tabs = await Promise.all([openTab(), openTab()]);
      const names = ['milk', 'eggs', 'tea', 'jam'];
      await context.setOffline(true);
      for (const tab of tabs) await tab.has({ online: false });
      for (const [index, name] of names.entries()) {
        await tabs[index % 2]!.add(name);
        for (const tab of tabs)
          await tab.has({ shown: names.slice(0, index + 1), count: index + 1, story: [] });
      }

      await context.setOffline(false);
      for (const [place, tab] of tabs.entries()) {
        const story = names.flatMap((name, index) =>
          ['started', 'done'].map((stage) => `${stage} ${name}${index % 2 === place ? '' : ' elsewhere'}`),
        );
        await tab.has({ shown: names, count: 0, stored: 0, story });
      }
      assert.deepEqual(server.received(), ['ann: milk', 'ann: eggs', 'ann: tea', 'ann: jam']);
    });

    it('shows the calls of a live tab in a second tab that opens, and leaves them to the first', async () => {
      const first = await openTab();
      server.hold();
      await first.add('milk', 'eggs');
      await receives('ann: milk');
      const second = await openTab();
      await second.add('tea');
      for (const tab of [first, second]) await tab.has({ shown: ['milk', 'eggs', 'tea'], count: 3 });

      server.release();
      for (const tab of [first, second])
        await tab.has({ shown: ['milk', 'eggs', 'tea'], count: 0, stored: 0 });
      assert.deepEqual(server.received(), ['ann: milk', 'ann: eggs', 'ann: tea']);
    });

    it("sends nothing as someone who has logged in since, and keeps the calls for their user's return", async () => {
      const [anns, bobs] = await Promise.all([openTab(), load()]);
      await context.setOffline(true);
      await anns.has({ online: false });
      await anns.add('milk');
      await bobs.has({ stored: 1 });

      await bobs.page.evaluate(() => void (document.cookie = 'user=bob'));
      await becomes(() => anns.page.evaluate(() => document.cookie), 'user=bob');
      await bobs.open();
      await bobs.add('beer');
      await bobs.has({ shown: ['beer'], count: 1, stored: 2 });
      await context.setOffline(false);
      await anns.has({ count: 0, stored: 1 });
      await bobs.has({ shown: ['beer'], count: 0, stored: 1 });
      assert.deepEqual(server.received(), ['bob: beer']);

      await logIn('ann');
      await (await openTab()).has({ shown: ['milk'], count: 0, stored: 0 });
      assert.deepEqual(server.received(), ['bob: beer', 'ann: milk']);
    });

    it('takes over from a frozen tab that holds up a call, and that tab works again when it wakes', async () => {
      const [sleeper, other] = await Promise.all([openTab(LONG_DEBOUNCE), openTab()]);
      await sleeper.add('milk');
      await other.has({ shown: ['milk'], stored: 1 });
      const wake = await sleeper.freeze();
      await other.add('eggs');
      await other.has({ shown: ['milk', 'eggs'], count: 0, stored: 0 });

      await wake();
      await sleeper.has({ count: 0 });
      await other.add('tea');
      await sleeper.has({ shown: ['milk', 'eggs', 'tea'], count: 0, stored: 0 });
      assert.deepEqual(server.received(), ['ann: milk', 'ann: eggs', 'ann: tea']);
    });
  });
}
