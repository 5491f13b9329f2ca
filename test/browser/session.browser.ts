import assert from 'node:assert/strict';
import { openDemo } from './hooks.js';

describe('logging in and out', () => {
  it('shows the message of a failed login, and lets the user try again', async () => {
    const { claimRefusal, logIn, page, run, submitLogin } = await openDemo();
    await submitLogin('Ada', 'let me in');

    await claimRefusal('login', 401);
    await page.getByRole('alert').getByText('Wrong name or password').waitFor();
    await run('Login Ada', 'failed').waitFor();
    await logIn('Ada');
  });

  it('logs in once when the form is sent twice', async () => {
    const { hold, item, password, run, submitLogin } = await openDemo();
    const logins = await hold('login');
    await submitLogin('Hasty');
    await password.press('Enter');
    await (await logins.request(1)).release();

    await item('Bread').waitFor();
    await run('Login', 'done').waitFor();
    assert.deepEqual(await run('Login').locator('.tfr-note').allInnerTexts(), ['', 'skipped by leading']);
  });

  it('aborts the search, the save under way and the saves that wait, and sends those saves when the user returns', async () => {
    const { advance, hold, item, logIn, logout, query, results, run, ticked, unsent } = await openDemo();
    await logIn('Leaver');
    const [searches, saves] = [await hold('search'), await hold('item')];
    await query.fill('pear');
    await advance(1_000);
    await item('Bread').check();
    await item('Coffee').check();
    const requests = [await searches.request(1), await saves.request(1)];
    await logout.click();

    for (const request of requests) await request.cancelled();
    await run('"pear"', 'aborted').waitFor();
    await run('Save Bread', 'aborted').waitFor();

    await logIn('Stranger');
    await advance(5_000);
    assert.deepEqual([searches.sent(), saves.sent(), await ticked()], [['pear'], ['Bread'], []]);
    assert.equal(await query.inputValue(), '');
    assert.equal(await results.getByRole('heading').count(), 0);

    await logout.click();
    await logIn('Leaver');
    for (const number of [2, 3]) await (await saves.request(number)).release();
    await unsent(0).waitFor();
    assert.deepEqual(saves.sent(), ['Bread', 'Bread', 'Coffee']);
    assert.deepEqual(await ticked(), ['Bread', 'Coffee']);
  });
});
