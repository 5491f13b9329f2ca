import assert from 'node:assert/strict';
import { inspectShop, withInspector } from './set-up.js';

describe("the inspector's filters", () => {
  withInspector();

  for (const [filter, params] of [
    ['pear', ['pear']],
    ['FAILED', ['plum']],
    ['sold out', ['plum']],
    [' done  pe ', ['pear']],
    ['pear failed', []],
  ] as const) {
    it(`find ${params.join(' and ') || 'nothing'} among runs and entries by "${filter}", and count that`, async () => {
      const { all, call, entries, find, press, runs, stock, type } = await inspectShop();
      const fruits = ['fig', 'pear', 'plum'];
      await call(...fruits.map((fruit) => stock.load(fruit)));
      await press('Clear');
      await call(...fruits.map((fruit) => find(fruit)));
      await type('Filter runs', filter);
      await type('Filter entries', filter);

      for (const rows of [runs(), entries()])
        assert.deepEqual(
          rows.map((row) => row.split('"')[1]),
          params,
        );
      const [ofRuns, ...ofEntries] = all('.tfr-count').map((count) => count.textContent.split(' · ')[0]);
      assert.equal(ofRuns, `${params.length} of 3 runs`);
      assert.deepEqual(ofEntries, Array(params.length > 0 ? 2 : 1).fill(`${params.length} of 3 entries`));
    });
  }

  it('count only the live runs that fit, and drop a run once it no longer fits', async () => {
    const { call, runs, slow, text, type, wait } = await inspectShop();
    await call(slow(100), slow(900));
    await type('Filter runs', '900');
    assert.match(text(), /1 of 2 runs · 1 live/);
    await type('Filter runs', 'running');
    assert.match(text(), /Runs2 runs · 2 live/);
    await wait(200);
    assert.deepEqual(runs(), ['Slow 900 running 200 ms']);
  });

  it('find the entries that are stale', async () => {
    const { call, entries, stock, type } = await inspectShop();
    await call(stock.load('fig'), stock.load('pear'));
    await call(stock.invalidate('pear'));
    await type('Filter entries', 'stale');
    assert.match(entries().join(), /^"pear" done stale[^,]*$/);
  });
});
