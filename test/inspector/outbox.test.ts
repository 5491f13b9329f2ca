import assert from 'node:assert/strict';
import { debounce, queue } from 'typescript-fsa-routines';
import { durable } from 'typescript-fsa-routines/outbox';
import { asyncStorage } from '../outbox/origin.js';
import { networkError, setUpWorld } from '../outbox/set-up.js';
import { step } from '../react/dom.js';
import { inspect, withInspector } from './set-up.js';

/** Opens a tab's outbox under the inspector. Its rows are given without their times, which a back-off makes random. */
async function inspectTab(world, name, settings?) {
  const tab = world.createTab(name, settings);
  const view = await inspect(tab);
  await step(() => void tab.open());
  await view.wait(100);
  return {
    ...view,
    tab,
    add: (item) => step(() => void tab.add(item)),
    rows: () =>
      view
        .runs()
        .filter((row) => row.startsWith('Add'))
        .map((row) => row.replace(/ [\d.]+ m?s$/, '')),
  };
}

describe('durable calls in the inspector', () => {
  withInspector();

  it('says that a call waits for the network, and afterwards that it has', async () => {
    const { add, detailsOf, rows, tab, wait } = await inspectTab(setUpWorld(), 'A', { isOnline: false });
    await add('tea');
    await add('jam');
    await wait(300);
    assert.deepEqual(rows(), ['Add "tea" waiting for the network', 'Add "jam" waiting for queue']);

    await step(() => tab.report(true));
    await wait(400);
    assert.deepEqual(await detailsOf(0), [
      'Params: "tea"',
      'Wait for the network: 300 ms',
      'Attempt 1: 100 ms · done',
      'Outcome: done · after waiting for the network',
    ]);
  });

  it('tells a wait for the network between two tries from a back-off', async () => {
    const world = setUpWorld();
    const { add, rows, tab, wait } = await inspectTab(world, 'A');
    world.respond = () => {
      throw networkError();
    };
    await add('tea');
    await wait(300);
    assert.deepEqual(rows(), ['Add "tea" running attempt 1 failed']);

    await step(() => tab.report(false));
    await wait(1_000);
    assert.deepEqual(rows(), ['Add "tea" waiting for the network · attempt 1 failed']);

    world.respond = () => 'saved';
    await step(() => tab.report(true));
    await wait(50);
    assert.deepEqual(rows(), ['Add "tea" running attempt 2']);
    await wait(200);
    assert.deepEqual(rows(), ['Add "tea" done 2 attempts']);
  });

  it('says where a call was waiting when it was aborted', async () => {
    const { add, press, rows, wait } = await inspectTab(setUpWorld(), 'A', { isOnline: false });
    await add('tea');
    await wait(100);
    await press('Abort Add "tea"');
    await wait(100);
    assert.deepEqual(rows(), ['Add "tea" aborted manual while waiting for the network']);
  });

  it("shows another tab's call, and a call behind it, as waiting for that tab", async () => {
    const world = setUpWorld();
    const other = world.openTab('B', { isOnline: false });
    const { add, detailsOf, rows, wait } = await inspectTab(world, 'A');
    await step(() => void other.add('tea'));
    await add('jam');
    await wait(300);
    assert.deepEqual(rows(), ['Add "tea" waiting for another tab', 'Add "jam" waiting for another tab']);

    await step(() => other.report(true));
    await wait(400);
    assert.deepEqual(rows(), [
      'Add "tea" done in another tab',
      'Add "jam" done after waiting for another tab',
    ]);
    assert.deepEqual(await detailsOf(0), [
      'Params: "tea"',
      'Wait for another tab: 400 ms',
      'Outcome: done · in another tab',
    ]);
  });

  it('says that a call has failed, or was aborted, in another tab', async () => {
    const world = setUpWorld();
    const other = world.openTab('B');
    const { rows, wait } = await inspectTab(world, 'A');
    world.respond = () => {
      throw new Error('Sold out');
    };
    let jam;
    await step(() => void (other.add('tea'), (jam = other.add('jam'))));
    await step(() => void jam.abort());
    await wait(300);
    assert.deepEqual(rows(), ['Add "tea" failed in another tab', 'Add "jam" aborted in another tab']);
  });

  it('leaves out the moments that storage takes, so that they hide no real wait', async () => {
    const { add, detailsOf, rows, wait } = await inspectTab(setUpWorld({ storage: asyncStorage(10) }), 'A', {
      policies: () => [durable(), debounce(200), queue()],
    });
    await add('tea');
    await add('jam');
    await wait(600);
    assert.deepEqual(rows(), ['Add "tea" aborted superseded at debounce', 'Add "jam" done after debounce']);

    const queued = await inspectTab(setUpWorld({ storage: asyncStorage(10) }), 'A');
    await queued.add('tea');
    await queued.add('jam');
    await queued.wait(600);
    assert.deepEqual(queued.rows(), ['Add "tea" done', 'Add "jam" done after queue']);
    for (const lines of [await detailsOf(1), await queued.detailsOf(0), await queued.detailsOf(1)])
      assert.doesNotMatch(lines.join('\n'), /storage|outbox/);
  });

  it('does show storage that is slow', async () => {
    const { add, rows, wait } = await inspectTab(setUpWorld({ storage: asyncStorage(500) }), 'A');
    await add('tea');
    await wait(200);
    assert.deepEqual(rows(), ['Add "tea" waiting for the outbox']);
    await wait(400);
    assert.deepEqual(rows(), ['Add "tea" waiting for storage']);
    await wait(600);
    assert.deepEqual(rows(), ['Add "tea" done after waiting for storage']);
  });

  it('blames no other tab for a restored call that is sent at once', async () => {
    const world = setUpWorld();
    const earlier = world.openTab('B', { isOnline: false });
    earlier.add('tea');
    earlier.close();
    const { rows, wait } = await inspectTab(world, 'A');
    await wait(200);
    assert.deepEqual(rows(), ['Add "tea" done']);
  });
});
