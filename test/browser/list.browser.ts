import assert from 'node:assert/strict';
import { openDemo } from './hooks.js';

const NAMES = ['Lemons', 'Bread', 'Coffee'];

describe('the shopping list', () => {
  it('sends its saves one at a time, in the order of the clicks', async () => {
    const { hold, item, logIn, logout, run } = await openDemo();
    await logIn('Queuer');
    const saves = await hold('item');
    for (const name of NAMES) await item(name).check();

    for (const [index, name] of NAMES.entries()) {
      const save = await saves.request(index + 1);
      assert.equal(await run('Save', 'running').count(), 1);
      assert.deepEqual(saves.sent(), NAMES.slice(0, index + 1));
      await save.release();
      await run(`Save ${name}`, 'done').waitFor();
    }

    await logout.click();
    await logIn('Queuer');
    for (const name of NAMES) assert.ok(await item(name).isChecked(), `the server kept ${name}`);
  });

  it('sends them all at once with policies off, and ends the right run for each', async () => {
    const { hold, item, logIn, policies, run } = await openDemo();
    await logIn('Racer');
    await policies.uncheck();
    const saves = await hold('item');
    await item('Bread').check();
    await item('Bread').uncheck();
    await (await saves.request(2)).release();
    await run('Save Bread', 'done').waitFor();

    const endings = await run('Save').locator('.tfr-status').allInnerTexts();
    assert.deepEqual(endings, ['running', 'done']);
  });

  it('is loaded once for its two readers', async () => {
    const { list, logIn, run } = await openDemo();
    await logIn('Reader');
    await list.getByText('0 of 4 bought').waitFor();
    assert.equal(await run('LoadList').count(), 1);
  });

  it('takes back the tick of a save that failed while another is pending, and reloads after the last', async () => {
    const { claimRefusal, hold, item, list, logIn, run, ticked } = await openDemo();
    await logIn('Unlucky');
    const [saves, loads] = [await hold('item'), await hold('list')];
    for (const name of ['Bread', 'Saffron', 'Coffee']) await item(name).check();
    await list.getByText('3 of 4 bought').waitFor();
    for (const number of [1, 2]) await (await saves.request(number)).release();

    await claimRefusal('item', 409);
    await list.getByText('Sold out').waitFor();
    await run('Save Coffee', 'running').waitFor();
    await list.getByText('2 of 4 bought').waitFor();
    assert.deepEqual(await ticked(), ['Bread', 'Coffee']);
    assert.equal(await run('LoadList', 'running').count(), 0);

    await (await saves.request(3)).release();
    const reload = await loads.request(1);
    assert.deepEqual(await ticked(), ['Bread', 'Coffee']);
    await reload.release();
    await run('LoadList', 'done').nth(1).waitFor();
    assert.deepEqual(await ticked(), ['Bread', 'Coffee']);
  });

  it('keeps a new tick when a reload that lacks it lands', async () => {
    const { hold, item, logIn, run, ticked } = await openDemo();
    await logIn('Quick');
    const loads = await hold('list');
    await item('Bread').check();
    const reload = await loads.request(1);
    await hold('item');
    await item('Coffee').check();
    await reload.release();
    await run('LoadList', 'done').nth(1).waitFor();
    assert.deepEqual(await ticked(), ['Bread', 'Coffee']);
  });

  it('stays on show when a save and the reload after it both fail', async () => {
    const { claimRefusal, failureRate, hold, item, list, logIn } = await openDemo();
    await logIn('Offline');
    const saves = await hold('item');
    await item('Saffron').check();
    const save = await saves.request(1);
    await failureRate.fill('100');
    await save.release();
    await claimRefusal('item', 409);
    await claimRefusal('list', 503);
    await list.getByRole('alert').waitFor();
    await list.getByText('Sold out').waitFor();
    assert.equal(await item('Saffron').isChecked(), false);
  });

  it("shows the next user nothing of the last one's list", async () => {
    const { hold, item, list, logIn, logout, run, submitLogin, ticked } = await openDemo();
    await logIn('First');
    await item('Bread').check();
    await run('LoadList', 'done').nth(1).waitFor();
    await logout.click();
    const loads = await hold('list');
    await submitLogin('Second');
    await list.getByText('Loading…').waitFor();
    await (await loads.request(1)).release();
    await item('Bread').waitFor();
    assert.deepEqual(await ticked(), []);
  });

  it('offers another try when it fails to load, and keeps the focus', async () => {
    const { claimRefusal, failureRate, hold, item, list, page, submitLogin } = await openDemo();
    const logins = await hold('login');
    await submitLogin('Patient');
    const login = await logins.request(1);
    await failureRate.fill('100');
    await login.release();
    await claimRefusal('list', 503);
    assert.equal(await list.getByRole('alert').innerText(), 'The server is unavailable');

    await failureRate.fill('0');
    await list.getByRole('button', { name: 'Try again' }).press('Enter');
    await item('Bread').waitFor();
    assert.equal(await list.locator(':focus').count(), 1);
    await page.keyboard.press('Tab');
    await item('Bread').and(page.locator(':focus')).waitFor();
  });
});
