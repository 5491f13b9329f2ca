import assert from 'node:assert/strict';
import { actionCreatorFactory } from 'typescript-fsa-routines';
import { matching } from 'typescript-fsa-routines/query';
import { mount } from '../dom.js';
import { clock, setUpBrowser, snapshotOf, under, withTime } from './set-up.js';

const saved = actionCreatorFactory()('Saved');

/** A browser that got 'Old' for user 1 from a page an hour ago, and whose user has since saved 'New' on the server. */
async function setUp() {
  const browser = setUpBrowser({ keepFor: 7_200_000, staleOn: saved });
  await mount(browser.store, under(snapshotOf({ 1: 'Old' })));
  clock.tick(3_600_000);
  return {
    ...browser,
    /** Opens a page that is made after a pause. Gives what its reader has rendered, and the requests that it has cost. */
    async open(name, pause = 6_000) {
      clock.tick(pause);
      const { length } = browser.calls;
      await mount(browser.store, under(snapshotOf({ 1: name }), browser.reader));
      return [[...browser.seen], browser.calls.length - length];
    },
  };
}

const pushes = {
  set: (users) => users.set(1, 'New'),
  update: (users) => users.update(1, () => 'New'),
  'an update of a matching': (users) => users.update(matching(), () => 'New'),
};
const invalidations = { staleOn: () => saved(), invalidate: (users) => users.invalidate(1) };

describe("Q10 a page from a server's cache, which lacks a recent save", () => {
  withTime();

  for (const [how, tell] of Object.entries({ ...pushes, ...invalidations })) {
    it(`shows, and is corrected by one reload, if the save was told by ${how}`, async () => {
      const { send, users, open, answer, seen, calls } = await setUp();
      await send(tell(users));
      assert.deepEqual(await open('Old'), [['pending Old'], 1]);
      await answer(1, 'New');
      assert.deepEqual([seen, calls.length], [['pending Old', 'done New'], 1]);
    });

    it(`never shows, and costs one reload, if the store has reloaded since ${how}`, async () => {
      const { send, users, open, answer } = await setUp();
      await send(tell(users));
      clock.tick(60_000);
      await send(users.load(1));
      await answer(1, 'New');
      assert.deepEqual(await open('Old'), [['pending New'], 1]);
    });

    it(`is trusted once keepFor has passed since ${how}`, async () => {
      const { send, users, open } = await setUp();
      await send(tell(users));
      assert.deepEqual(await open('Other', 7_200_000), [['done Other'], 0]);
    });
  }

  it('costs nothing if it has the data that was set, and makes that data fresh again', async () => {
    const { send, users, open } = await setUp();
    await send(users.set(1, 'New'));
    assert.deepEqual(await open('New', 600_000), [['done New'], 0]);
  });

  it('costs nothing if it has the data that the store has reloaded', async () => {
    const { send, users, open, answer } = await setUp();
    await send(saved());
    await send(users.load(1));
    await answer(1, 'New');
    assert.deepEqual(await open('New'), [['done New'], 0]);
  });

  it('is reloaded if it has the same data as an entry whose reload has failed', async () => {
    const { app, send, users, open, refuse } = await setUp();
    await send(saved());
    void app.dispatch(users.load(1)).outcome();
    await refuse(1);
    assert.deepEqual(await open('Old'), [['pending Old'], 1]);
  });

  it('does not answer a load that waits for a slow reload', async () => {
    const { app, send, users, open, answer } = await setUp();
    await send(saved());
    const run = app.dispatch(users.load(1));
    assert.deepEqual(await open('Old'), [['pending Old'], 1]);
    await answer(1, 'New');
    assert.equal(await run, 'New');
  });

  it('is reloaded when it is next used, if nobody watches the entry', async () => {
    const { app, store, send, users, answer, calls } = await setUp();
    await send(users.set(1, 'New'));
    clock.tick(6_000);
    await mount(store, under(snapshotOf({ 1: 'Old' })));
    assert.equal(calls.length, 0);
    const run = app.dispatch(users.load(1));
    await answer(1, 'New');
    assert.deepEqual([await run, calls.length], ['New', 1]);
  });

  it('is trusted for an entry that the change did not concern', async () => {
    const { send, users, open } = await setUp();
    await send(users.set(2, 'New'));
    assert.deepEqual(await open('Other'), [['done Other'], 0]);
  });
});
