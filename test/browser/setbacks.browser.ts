import assert from 'node:assert/strict';
import type { Locator } from 'playwright-core';
import { openDemo } from './hooks.js';

const abort = (row: Locator) => row.getByRole('button', { name: /^Abort/ }).click();
const tryAgain = (card: Locator) => card.getByRole('button', { name: 'Try again' }).press('Enter');

describe('the demo after an abort or a failure', () => {
  it('says that a save was cancelled, though the one before it was saved', async () => {
    const { hold, item, list, logIn, policies, run, ticked } = await openDemo();
    await logIn('Undecided');
    await item('Bread').check();
    await list.getByText('Saved', { exact: true }).waitFor();
    await policies.uncheck();
    assert.equal(await list.getByRole('status').first().innerText(), 'Saved');
    await hold('item');
    await item('Bread').uncheck();
    await abort(run('Save Bread', 'running'));

    await list.getByText('Cancelled').waitFor();
    assert.deepEqual(await ticked(), ['Bread']);
  });

  for (const [status, pause] of [
    ['waiting', 0],
    ['running', 250],
  ] as const) {
    it(`says that a ${status} search was cancelled, shows no other search's hits, and tries again`, async () => {
      const { advance, hold, logIn, query, results, run } = await openDemo();
      await logIn('Searcher');
      await query.fill('pear');
      await advance(250);
      await results.getByText('Up to date').waitFor();
      const searches = await hold('search');
      await query.fill('lemon');
      await advance(pause);
      await results.getByText('Searching…').waitFor();
      if (status === 'running') await searches.request(1);
      await abort(run('"lemon"', status));

      await results.getByText('The search was cancelled').waitFor();
      assert.doesNotMatch(await results.innerText(), /Up to date|pear/);
      await tryAgain(results);
      await advance(250);
      await (await searches.request(status === 'running' ? 2 : 1)).release();
      await results.getByText('found for “lemon”').waitFor();
    });
  }

  it('offers another try of a search that failed, and keeps the focus', async () => {
    const { claimRefusal, failureRate, logIn, page, policies, query, results } = await openDemo();
    await logIn('Searcher');
    await policies.uncheck();
    await failureRate.fill('100');
    await query.fill('pear');
    await claimRefusal('search?query=pear', 503);
    await failureRate.fill('0');
    await tryAgain(results);

    await results.and(page.locator(':focus')).getByText('4 found for “pear”').waitFor();
  });

  it('says that the first load of the list was cancelled, and tries again', async () => {
    const { hold, item, list, run, submitLogin } = await openDemo();
    const loads = await hold('list');
    await submitLogin('Impatient');
    await loads.request(1);
    await abort(run('LoadList', 'running'));

    await list.getByText('Loading was cancelled').waitFor();
    await tryAgain(list);
    await (await loads.request(2)).release();
    await item('Bread').waitFor();
  });

  it('says that a login was cancelled, and not why the one before it failed', async () => {
    const { claimRefusal, hold, page, run, submitLogin } = await openDemo();
    await submitLogin('Ada', 'let me in');
    await claimRefusal('login', 401);
    await page.getByRole('alert').getByText('Wrong name or password').waitFor();
    await hold('login');
    await submitLogin('Ada');
    await abort(run('Login', 'running'));

    await page.getByRole('alert').getByText('The login was cancelled').waitFor();
  });
});
