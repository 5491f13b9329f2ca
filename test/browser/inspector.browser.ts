import assert from 'node:assert/strict';
import { fileURLToPath } from 'node:url';
import type { Locator } from 'playwright-core';
import { openDemo } from './hooks.js';
import { until } from './until.js';

const MODULE = JSON.stringify(`/@fs/${fileURLToPath(new URL('inspector.page.ts', import.meta.url))}`);

async function openInspector({ inline = true, width = 1200 } = {}) {
  const demo = await openDemo(width);
  const inPage = (name: string, ...args: unknown[]) =>
    demo.page.evaluate(`import(${MODULE}).then((page) => page.${name}(...${JSON.stringify(args)}))`);
  await inPage('mount', { inline });
  await (inline ? demo.inspector : demo.page.getByRole('button', { name: 'Inspector' })).waitFor();
  return {
    ...demo,
    call: (routine: string, ...calls: unknown[]) => inPage('call', routine, ...calls),
    button: (name: string) => demo.page.getByRole('button', { name, exact: true }),
  };
}

const summaryOf = (row: Locator) => row.getByRole('button').first();
const boxOf = async (element: Locator) => (await element.boundingBox())!;
const upTo = (count: number) => [...Array(count).keys()];

describe('the inspector in a browser', () => {
  it('draws the wait of a debounced call, and then an attempt that grows until it ends', async () => {
    const { advance, call, run } = await openInspector();
    await call('search', 'pear');
    await advance(100);
    await run('Search', 'waiting').getByText('for debounce').waitFor();
    await advance(300);
    await run('Search', 'running').getByText('400 ms').waitFor();
    const [wait, attempt] = ['Wait for debounce', 'Attempt 1'].map((title) =>
      run('Search').getByTitle(title),
    );
    const share = async () => ((await boxOf(attempt!)).width / (await boxOf(wait!)).width).toFixed(1);
    assert.equal(await share(), '0.3');

    await advance(2_000);
    await run('Search', 'done').getByText('700 ms').waitFor();
    assert.equal(await share(), '1.3');
  });

  it('shows a skipped call with its gate, and no password', async () => {
    const { call, inspector, page, run } = await openInspector();
    const credentials = { name: 'Ada', password: 'hunter2' };
    await call('login', credentials, credentials);
    await call('user', { id: 7, token: 'hunter2' });
    await run('Login Ada', 'aborted').getByText('skipped by leading').waitFor();
    await run('FetchUser', 'done').waitFor();
    const closed = inspector.getByRole('button', { expanded: false });
    while (await closed.count()) await closed.first().click();
    assert.doesNotMatch(await page.content(), /hunter2/);
  });

  it('draws each attempt of a retry, and tells of their errors when the row is opened', async () => {
    const { advance, call, run } = await openInspector();
    await call('sync', null);
    await advance(1_000);
    await run('Sync', 'done').getByText('3 attempts').click();
    assert.equal(
      await run('Sync')
        .getByTitle(/^Attempt/)
        .count(),
      3,
    );
    await run('Sync').getByText('200 ms · failed · Offline (2)').waitFor();
  });

  it('indents a child under its parent, and aborts both by the button of the parent', async () => {
    const { button, call, run } = await openInspector();
    await call('checkout', 1);
    const indent = (name: string) =>
      run(name)
        .getByText(name)
        .evaluate((node) => getComputedStyle(node).paddingLeft);
    assert.deepEqual([await indent('Checkout'), await indent('Charge')], ['0px', '14px']);
    await button('Abort Checkout 1').click();
    await run('Checkout manual', 'aborted').waitFor();
    await run('Charge parent', 'aborted').waitFor();
  });

  it("shows an entry's data on demand, and invalidates and removes it", async () => {
    const { button, call, entry } = await openInspector();
    await call('user', { id: 7 }, { id: 8 });
    await entry('7 fresh', 'done').getByText('{ id: 7 }').click();
    await entry('7').getByText('name: "User 7"').waitFor();
    await button('Invalidate users { id: 7 }').click();
    await entry('7 stale').waitFor();
    await button('Remove users { id: 7 }').click();
    await entry('7').waitFor({ state: 'detached' });
    await entry('8 fresh').waitFor();
  });

  it('shows markup in params as text', async () => {
    const { call, page, run } = await openInspector();
    await call('search', '<b>x</b>');
    await summaryOf(run('<b>x</b>')).click();
    assert.equal(await page.locator('b').count(), 0);
  });

  it('works from the keyboard alone, with a ring around the focus, which it never drops', async () => {
    const { button, call, entry, inspector, page, run } = await openInspector({ inline: false });
    async function reach(control: Locator, ...keys: string[]) {
      for (const key of keys) await page.keyboard.press(key);
      await control.and(page.locator(':focus')).waitFor();
      assert.equal(await control.evaluate((node) => getComputedStyle(node).outlineStyle), 'solid');
    }
    const toggle = page.getByRole('button', { name: 'Inspector' });
    await call('user', { id: 7 }, { id: 8 });
    await call('search', 'pear');

    await toggle.focus();
    await reach(page.getByLabel('Filter runs'), 'Enter', 'Tab');
    await reach(summaryOf(run('Search')), 'Tab', 'Tab');
    await reach(summaryOf(run('FetchUser 8')), 'ArrowUp');
    await reach(summaryOf(run('users.load 7')), 'Home', 'Enter');
    await run('users.load 7').getByText('Outcome').waitFor();
    await reach(button('Abort Search "pear"'), 'End', 'Tab');
    await reach(summaryOf(run('Search', 'aborted')), 'Enter');

    await reach(summaryOf(entry('7')), 'Tab', 'Tab');
    await reach(summaryOf(entry('8')), 'Tab', 'Tab', 'Enter');
    await reach(inspector.getByRole('heading', { name: 'users 0 entries' }), 'Tab', 'Tab', 'Space');
    await reach(toggle, 'Escape');
    assert.equal(await inspector.count(), 0);
  });

  it('follows the newest run, but not while the list is scrolled up or under the pointer', async () => {
    const { call, page, run, runs } = await openInspector();
    const list = runs.getByRole('list');
    const top = () => list.evaluate((node) => node.scrollTop);
    /** A row has bars only while it is in view. */
    const inView = (words: string) => run(words).getByTitle('Attempt 1').waitFor();
    await call('ping', ...upTo(40));
    await inView('Ping 39');

    await list.hover();
    const held = await top();
    await call('ping', 1040);
    await run('Ping 1040', 'done').waitFor();
    assert.equal(await top(), held);
    await page.mouse.move(0, 0);
    await call('ping', ...upTo(20), 1041);
    await inView('Ping 1041');

    await list.evaluate((node) => node.scrollTo(0, 0));
    await until('the first row to have its bar', () =>
      list.locator('li').first().getByTitle('Attempt 1').count(),
    );
    await call('ping', 1042);
    await run('Ping 1042 done').waitFor();
    assert.equal(await top(), 0);
  });

  for (const way of ['Clear', 'Clear, with many runs still live', 'a filter']) {
    it(`follows new runs again after it was scrolled up and then shortened by ${way}`, async () => {
      const { advance, button, call, page, run, runs } = await openInspector();
      const list = runs.getByRole('list');
      if (way.endsWith('live')) await call('checkout', ...upTo(10));
      await call('ping', ...upTo(40));
      await run('Ping 39').getByTitle('Attempt 1').waitFor();
      await list.evaluate((node) => node.scrollTo(0, 0));
      await list.locator('li').first().locator('.tfr-track').waitFor();

      if (way === 'a filter') await page.getByLabel('Filter runs').fill('777');
      else await button('Clear').click();
      await advance(100);
      await run('Ping 39').waitFor({ state: 'detached' });
      await call('ping', ...upTo(40).map((count) => 77700 + count));
      await run('Ping 77739').getByTitle('Attempt 1').waitFor();
    });
  }

  for (const width of [1200, 375]) {
    it(`brings the details of the last run and the last entry into view, ${width} pixels wide`, async () => {
      const { call, entry, page, run } = await openInspector({ inline: false, width });
      await call('user', ...upTo(20).map((id) => ({ id: 100 + id })));
      await page.getByRole('button', { name: 'Inspector' }).click();
      for (const row of [run('FetchUser 119'), entry('119')]) {
        await summaryOf(row).click();
        await row.locator('.tfr-details').waitFor();
        const [opened, list] = [
          await boxOf(row),
          await boxOf(page.locator('.tfr-list').filter({ has: page.locator(':focus') })),
        ];
        assert.ok(
          opened.y >= list.y - 1 && opened.y + opened.height <= list.y + list.height + 1,
          JSON.stringify({ opened, list }),
        );
      }
    });
  }

  it('keeps the focus on the row of a run that ends under its Abort button', async () => {
    const { advance, button, call, page, run } = await openInspector();
    await call('search', 'pear');
    await button('Abort Search "pear"').focus();
    await advance(1_000);
    await summaryOf(run('Search', 'done')).and(page.locator(':focus')).waitFor();
  });

  for (const [width, least] of [
    [1200, 24],
    [375, 44],
  ] as const) {
    it(`has no control under ${least} pixels in a window ${width} pixels wide`, async () => {
      const { button, call, page } = await openInspector({ inline: false, width });
      await call('user', ...upTo(51).map((id) => ({ id })));
      await call('search', 'pear');
      await page.getByRole('button', { name: 'Inspector' }).click();
      for (const name of ['Abort Search "pear"', 'Show 1 more']) await button(name).waitFor();
      const sizes = await page
        .locator('button, input')
        .evaluateAll((controls: HTMLElement[]) =>
          controls.flatMap((each) => [each.offsetWidth, each.offsetHeight]),
        );
      assert.ok(Math.min(...sizes) >= least, `the smallest is ${Math.min(...sizes)}`);
    });
  }

  it('puts the queries beside the runs in a wide panel, and under them in a narrow one, with no overflow', async () => {
    const { call, entry, inspector, page, runs } = await openInspector();
    await call('search', 'W'.repeat(300));
    await call('user', { id: 'W'.repeat(300) });
    assert.ok((await boxOf(entry('W'))).x >= (await boxOf(runs)).width);

    await page.setViewportSize({ width: 320, height: 800 });
    const [panel, above, row] = await Promise.all([inspector, runs, entry('W')].map(boxOf));
    assert.ok(row!.y >= above!.y + above!.height);
    for (const control of await inspector.getByRole('button').all()) {
      const { x, width } = await boxOf(control);
      assert.ok(x + width <= panel!.x + panel!.width, await control.innerText());
    }
  });

  for (const colorScheme of ['light', 'dark'] as const) {
    it(`has a contrast of at least 4.5 for all its text in ${colorScheme}, whatever the page's own rules`, async () => {
      const { advance, call, inspector, page, run } = await openInspector();
      await page.emulateMedia({ colorScheme });
      await page.addStyleTag({
        content: 'body button, body span, body h2 { color: #888; background: #888 }',
      });
      await call('login', { name: 'Ada' }, { name: 'Ada' });
      await call('user', { id: 7 });
      await call('search', 'pear');
      await advance(100);
      await summaryOf(run('FetchUser', 'done')).click();

      const pairs = await inspector.evaluate((panel) =>
        [...panel.querySelectorAll('*')]
          .filter((node) => node.firstChild?.nodeType === Node.TEXT_NODE)
          .map((node) => {
            let behind = node;
            while (getComputedStyle(behind).backgroundColor === 'rgba(0, 0, 0, 0)')
              behind = behind.parentElement!;
            return [getComputedStyle(node).color, getComputedStyle(behind).backgroundColor];
          }),
      );
      assert.ok(pairs.length > 20);
      for (const pair of pairs) {
        const [text, back] = pair.map(luminanceOf) as [number, number];
        const [lighter, darker] = colorScheme === 'dark' ? [text, back] : [back, text];
        assert.ok((lighter + 0.05) / (darker + 0.05) >= 4.5, pair.join(' on '));
      }
    });
  }
});

/** The relative luminance of an `rgb(…)` colour, as WCAG defines it. */
function luminanceOf(colour: string): number {
  const linear = colour
    .match(/\d+/g)!
    .map((part) => Number(part) / 255)
    .map((part) => (part <= 0.04045 ? part / 12.92 : ((part + 0.055) / 1.055) ** 2.4));
  return 0.2126 * linear[0]! + 0.7152 * linear[1]! + 0.0722 * linear[2]!;
}
