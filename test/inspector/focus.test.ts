import assert from 'node:assert/strict';
import { step } from '../react/dom.js';
import { inspectShop, withInspector } from './set-up.js';

const focused = () => document.activeElement!.textContent;

/** Only an element that is in the document can have the focus. */
async function inspectInPage() {
  const shop = await inspectShop();
  document.body.append(shop.container);
  return shop;
}

describe('the focus in the inspector', () => {
  withInspector();

  it('goes from Abort to its row when the run ends by itself', async () => {
    const { all, call, slow, wait } = await inspectInPage();
    await call(slow(100), slow(900));
    await step(() => all('[aria-label="Abort Slow 100"]')[0].focus());
    await wait(200);
    assert.match(focused(), /^Slow 100 done/);
  });

  it('goes to the next row when its run no longer fits the filter, and then to the heading', async () => {
    const { all, call, slow, type, wait } = await inspectInPage();
    await call(slow(100), slow(300));
    await type('Filter runs', 'running');
    await step(() => all('li button')[0].focus());
    await wait(200);
    assert.match(focused(), /^Slow 300 running/);
    await wait(200);
    assert.equal(focused(), 'Runs');
  });

  it("goes to the nearest entry when the app removes the focused one, and then to the query's heading", async () => {
    const { all, call, stock } = await inspectInPage();
    await call(...['a', 'b', 'c', 'd'].map((key) => stock.load(key)));
    await step(() => all('[aria-label^=Invalidate]')[2].focus());
    for (const [removed, next] of [
      ['c', /^"d"/],
      ['d', /^"b"/],
      ['a', /^"b"/],
      ['b', /^stock 0 entries$/],
    ] as const) {
      await call(stock.remove(removed));
      assert.match(focused(), next);
    }
  });

  it('is not taken back once it has left', async () => {
    const { all, call, slow, wait } = await inspectInPage();
    await call(slow(100));
    const [abort] = all('[aria-label="Abort Slow 100"]');
    await step(() => abort.focus());
    await step(() => abort.blur());
    await wait(200);
    assert.ok(document.activeElement === document.body);
  });
});
