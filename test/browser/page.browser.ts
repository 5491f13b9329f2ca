import assert from 'node:assert/strict';
import type { Locator } from 'playwright-core';
import { MAX_TEXT, PASSWORD } from '../../examples/web/contract.js';
import { openDemo } from './hooks.js';

describe('the page', () => {
  it('shows markup in a name or a query as text', async () => {
    const { advance, logIn, page, query, results, run } = await openDemo();
    await logIn('<b>x</b>');
    await query.fill('<b>x</b>');
    await advance(1_000);

    await results.getByText('0 found for “<b>x</b>”').waitFor();
    await page.getByText('Logged in as <b>x</b>').waitFor();
    await run('Search "<b>x</b>"', 'done').waitFor();
    assert.equal(await page.locator('b').count(), 0);
  });

  it('works from the keyboard alone, with a ring around the focus', async () => {
    const demo = await openDemo();
    const { keyboard } = demo.page;
    async function reach(control: Locator, ...keys: string[]) {
      for (const key of keys) await keyboard.press(key);
      await control.and(demo.page.locator(':focus')).waitFor();
      assert.equal(await control.evaluate((node) => getComputedStyle(node).outlineStyle), 'solid');
    }

    await reach(demo.name);
    await keyboard.type('Typist');
    await reach(demo.password, 'Tab');
    await keyboard.type(PASSWORD);
    await reach(demo.query, 'Enter');
    await keyboard.type('pear');
    await demo.advance(1_000);
    await demo.results.getByText('4 found for “pear”').waitFor();

    await demo.item('Bread').waitFor();
    await reach(demo.item('Bread'), 'Tab', 'Space');
    await demo.list.getByRole('status').getByText('Saved', { exact: true }).waitFor();
    await reach(demo.item('Bread'));
    await reach(demo.logout, 'Tab', 'Tab', 'Tab', 'Tab');
    await reach(demo.name, 'Enter');

    await reach(demo.failureRate, 'Shift+Tab', 'ArrowRight');
    await reach(demo.delay, 'Shift+Tab', 'ArrowRight');
    await reach(demo.network, 'Shift+Tab', 'Space');
    await reach(demo.policies, 'Shift+Tab', 'Space');
    assert.equal(await demo.failureRate.getAttribute('aria-valuetext'), '10%');
    assert.equal(await demo.delay.getAttribute('aria-valuetext'), '100 ms');
    assert.equal(await demo.network.isChecked(), false);
    assert.equal(await demo.policies.isChecked(), false);
  });

  it('does not overflow sideways on a narrow phone, even with the longest text', async () => {
    const { advance, logIn, page, query, results } = await openDemo(320);
    const overflow = () =>
      page.locator('html').evaluate(({ scrollWidth, clientWidth }) => scrollWidth - clientWidth);
    assert.equal(await overflow(), 0);

    await logIn('W'.repeat(MAX_TEXT));
    await query.fill('W'.repeat(MAX_TEXT));
    await advance(1_000);
    await results.getByRole('heading').waitFor();
    assert.equal(await overflow(), 0);
  });
});
