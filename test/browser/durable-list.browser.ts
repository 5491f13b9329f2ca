import assert from 'node:assert/strict';
import { PASSWORD, type Item } from '../../examples/web/contract.js';
import { openDemo, site } from './hooks.js';

/** Logs in, and notes each save that any tab sends. */
async function openList(name: string) {
  const demo = await openDemo();
  const sent: { name: string; key: string | undefined }[] = [];
  demo.page.context().on('request', (request) => {
    if (request.method() === 'PUT')
      sent.push({ name: request.postDataJSON().name, key: request.headers()['idempotency-key'] });
  });
  await demo.logIn(name);

  /** Asks the server itself which items are bought. */
  async function bought() {
    const body = JSON.stringify({ name, password: PASSWORD });
    const { token } = await (await fetch(`${site.url}api/login`, { method: 'POST', body })).json();
    const response = await fetch(`${site.url}api/list`, { headers: { authorization: `Bearer ${token}` } });
    return ((await response.json()) as Item[]).filter((item) => item.bought).map((item) => item.name);
  }
  return { ...demo, sent, sentNames: () => sent.map((save) => save.name), bought };
}

describe('the shopping list with no network', () => {
  it('keeps its ticks through a reload and in a second tab, and saves each once, in order', async () => {
    const first = await openList('Traveller');
    await first.network.uncheck();
    for (const name of ['Lemons', 'Bread']) await first.item(name).check();
    await first.unsent(2).waitFor();

    await first.page.reload();
    await first.unsent(2).waitFor();
    assert.deepEqual(await first.ticked(), ['Bread', 'Lemons']);
    await first.run('Save Lemons', 'waiting').getByText('for the network').waitFor();

    const second = await first.openTab();
    await second.unsent(2).waitFor();
    assert.deepEqual(await second.ticked(), ['Bread', 'Lemons']);
    await second.item('Coffee').check();
    await second.run('Save Coffee', 'waiting').getByText('for another tab').waitFor();
    for (const tab of [first, second]) {
      await tab.unsent(3).waitFor();
      await tab.list.getByText('3 of 4 bought').waitFor();
    }
    assert.deepEqual([first.sent, await first.bought()], [[], []]);

    await second.network.check();
    for (const tab of [first, second]) {
      await tab.unsent(0).waitFor();
      assert.deepEqual(await tab.ticked(), ['Bread', 'Coffee', 'Lemons']);
    }
    await first.run('Save Coffee', 'done').getByText('in another tab').waitFor();
    assert.deepEqual(first.sentNames(), ['Lemons', 'Bread', 'Coffee']);
    assert.deepEqual(await first.bought(), ['Bread', 'Coffee', 'Lemons']);
    const keys: string[] = await first.page.evaluate('Object.keys(localStorage)');
    assert.deepEqual(
      keys.filter((key) => key.startsWith('fsa-outbox/')),
      [],
    );
  });

  it("sends a closed tab's ticks from the other tab, which takes back the one that is refused", async () => {
    const first = await openList('Forgetful');
    await first.network.uncheck();
    const second = await first.openTab();
    for (const name of ['Saffron', 'Coffee']) await second.item(name).check();
    await first.unsent(2).waitFor();
    await second.page.close();
    await first.network.check();

    await first.claimRefusal('item', 409);
    await first.unsent(0).waitFor();
    await first.list.getByText('Sold out').waitFor();
    assert.deepEqual(first.sentNames(), ['Saffron', 'Coffee']);
    assert.deepEqual([await first.ticked(), await first.bought()], [['Coffee'], ['Coffee']]);
  });

  it('sends a save again, with the same key, if the cut has lost its reply', async () => {
    const { advance, bought, hold, item, network, run, sent, unsent } = await openList('Tunneller');
    const saves = await hold('item');
    await item('Bread').check();
    const save = await saves.request(1);
    await network.uncheck();
    await save.release();
    await run('Save Bread', 'waiting').getByText('for the network · attempt 1 failed').waitFor();
    assert.deepEqual(await bought(), ['Bread']);

    await network.check();
    await (await saves.request(2)).release();
    await unsent(0).waitFor();
    await advance(60_000);
    assert.deepEqual(sent, [sent[0], sent[0]]);
  });

  it('keeps a tick while the server is unavailable, and saves it afterwards', async () => {
    const { advance, bought, claimRefusal, failureRate, item, run, ticked, unsent } =
      await openList('Stubborn');
    await failureRate.fill('100');
    await item('Bread').check();
    await claimRefusal('item', 503);
    await run('Save Bread', 'running').getByText('attempt 1 failed').waitFor();
    assert.deepEqual([await ticked(), await bought()], [['Bread'], []]);

    await failureRate.fill('0');
    await advance(1_000);
    await unsent(0).waitFor();
    assert.deepEqual(await bought(), ['Bread']);
  });

  it('logs out every tab', async () => {
    const first = await openList('Tidy');
    const second = await first.openTab();
    await second.logout.click();
    await first.password.waitFor();
    assert.deepEqual(await first.page.evaluate('Object.keys(localStorage)'), []);
  });
});
