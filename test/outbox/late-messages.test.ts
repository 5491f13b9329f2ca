import assert from 'node:assert/strict';
import { openOutbox } from 'typescript-fsa-routines/outbox';
import { fakeTime } from '../query/set-up.js';
import { flush } from '../support/watch.js';
import { createBrowser } from './model/browser.js';
import { replace } from './model/driver.js';
import { startApp } from './model/tab.js';

/** Four open tabs on asynchronous storage. A request stays open until the test calls the `answer` of its tab. */
async function setUp() {
  const browser = createBrowser({ isAsync: true, onStored() {}, onRemoved() {}, onHeard() {} });
  function openTab() {
    const tab: any = { isDead: false, acts: () => !tab.isDead, sent: [] };
    const { dispatch, routines } = startApp((params) => {
      tab.sent.push(params);
      return new Promise((resolve) => (tab.answer = resolve));
    });
    tab.save = (params) => void dispatch(routines.save(params)).outcome();
    const restoreGlobals = replace(globalThis, {
      navigator: { locks: browser.locksOf(tab) },
      BroadcastChannel: browser.channelOf(tab),
    });
    dispatch(
      openOutbox({
        routines: [routines.save],
        user: () => 'ann',
        storage: browser.storageOf(tab),
        onCount: (count) => (tab.count = count),
      }),
    );
    restoreGlobals();
    return tab;
  }
  const tabs = [0, 1, 2, 3].map(openTab);
  async function settle(isHeldBack?) {
    do await flush();
    while (browser.runTask(0, isHeldBack));
  }
  await settle();
  return { tabs, openTab, settle, browser, kill: (tab) => browser.kill(tab, 0) };
}

describe("an outbox to which another tab's messages come late", () => {
  fakeTime();

  it('does not count a call whose save was lost, if it hears of the takeover first', async () => {
    const { tabs, settle, kill } = await setUp();
    const [dying, heir, late] = tabs;
    const isLate = ({ from, tab }) => from === dying && tab === late;
    dying.save(1);
    await settle(isLate);
    dying.save(2);
    kill(dying);
    await settle(isLate);
    await settle();
    assert.deepEqual([heir.sent, heir.count, late.count], [[1], 1, 1]);
  });

  it('does not send a call that it takes over before an older one that it has yet to hear of', async () => {
    const { tabs, settle, kill } = await setUp();
    const [first, dying, heir] = tabs;
    const isLate = ({ from, tab }) => from === first && tab === heir;
    first.save(1);
    await settle(isLate);
    dying.save(2);
    await settle((task) => isLate(task) || task.tab === first);
    kill(dying);
    await settle(isLate);
    assert.deepEqual([first.sent, heir.sent, heir.count], [[1], [], 2]);
  });

  it('does not count an ended call again on late word of an earlier takeover', async () => {
    const { tabs, settle, kill } = await setUp();
    const [maker, firstHeir, secondHeir, other] = tabs;
    const isLate = ({ from }) => from === firstHeir;
    maker.save(1);
    maker.save(2);
    await settle();
    kill(maker);
    await settle(isLate);
    firstHeir.answer();
    // The record is removed, but the tab dies before it can say so.
    await settle((task) => isLate(task) || task.line === firstHeir);
    kill(firstHeir);
    await settle(isLate);
    await settle();
    assert.deepEqual([firstHeir.sent, secondHeir.sent, secondHeir.count, other.count], [[1], [2], 1, 1]);
  });

  it('does not count an ended call whose record it was reading when it heard of the takeover', async () => {
    const { tabs, openTab, settle, browser, kill } = await setUp();
    const [maker, heir] = tabs;
    maker.save(1);
    maker.save(2);
    await settle();
    const opening = openTab();
    const isReadResult = ({ line }) => line === opening;
    await settle(isReadResult);
    // It is told the keys, and begins to read both records.
    browser.runTask(0);
    await settle(isReadResult);
    maker.answer();
    await settle((task) => isReadResult(task) || task.line === maker);
    kill(maker);
    await settle(isReadResult);
    await settle();
    assert.deepEqual([heir.sent, heir.count, opening.count], [[2], 1, 1]);
  });
});
