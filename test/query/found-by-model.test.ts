// Faults that the random searches in model/ have found, each in its plainest form.
import assert from 'node:assert/strict';
import { abortAll, queue } from 'typescript-fsa-routines';
import { optimistic } from 'typescript-fsa-routines/query';
import { manualWorker, never } from '../support/app.js';
import { flush } from '../support/watch.js';
import { setUpFeeds, TAG } from './feeds.js';
import { clock, createAsync, fakeTime, setUpLoaded } from './set-up.js';

describe('rare meetings of edits and requests', () => {
  fakeTime();

  it('calls no worker for a write that is aborted in reaction to the request that it drops', async () => {
    const app = setUpLoaded();
    app.watch();
    app.invalidate(1);
    app.once('Fetch_FAILED', () => app.dispatch(abortAll()));
    const write = app.writing(app.change())('b');
    assert.equal((await write.outcome()).status, 'aborted');
    assert.equal(app.writes.length, 0);
  });

  it('reloads an unwatched list that has been invalidated, instead of reading its spoiled page again', async () => {
    const feed = await setUpFeeds().loadTwo();
    const more = feed.more();
    feed.dispatch(feed.feeds.update(TAG, (data) => ({ ...data, rows: `p${data.rows}` })));
    feed.invalidate();
    await feed.answer('c', 4);
    await feed.answer('pa', 2);
    await feed.answer('b', 3);
    await feed.answer('c', 4);
    assert.deepEqual(feed.cursors(), ['3', 'first', '2', '3']);
    assert.equal((await more).rows, 'pabc');
  });

  it('asks for no page before the next write of a queue, when a safe write ends a wait for an unsafe one', async () => {
    const feed = await setUpFeeds().loadTwo();
    const [server, inTurn] = [manualWorker(), queue({ group: 'saves' })];
    const write = (idempotent, ...gates) => {
      const change = optimistic(feed.feeds, {
        entry: () => TAG,
        apply: (data) => data,
        idempotent,
        reload: false,
      });
      void feed.dispatch(createAsync('Save', server).with(change, ...gates)());
    };
    const answer = (index) => (server.calls[index].resolve(), flush());
    write(true, inTurn);
    write(false);
    write(false, inTurn);
    feed.more();
    await answer(1);
    await answer(0);
    assert.deepEqual(feed.cursors(), []);
    await answer(2);
    assert.deepEqual(feed.cursors(), ['3']);
  });

  it('reloads before a next page after a failed reload, also if the list was invalidated during that', async () => {
    const feed = await setUpFeeds().loadTwo();
    feed.invalidate();
    feed.load();
    feed.invalidate();
    await feed.refuse();
    feed.watch();
    feed.more();
    await feed.answer('A', 20);
    await feed.answer('B', 30);
    assert.deepEqual(feed.cursors(), ['first', 'first', '20', '30']);
  });

  it('asks for a failed page again after the reload that a waiting load gets during a safe write', async () => {
    const feed = await setUpFeeds().loadTwo();
    feed.watch();
    const more = feed.more();
    feed.invalidate();
    feed.load();
    feed.write('w', { idempotent: true, reload: false, apply: (data) => data });
    await feed.refuse();
    await feed.answer('A', 20);
    await feed.answer('B', 30);
    await feed.answer('C', 40);
    assert.deepEqual(feed.cursors(), ['3', 'first', '20', '30']);
    assert.equal((await more).rows, 'ABC');
  });

  it('tries a failed page again at once, while a safe write holds back a reload that was dropped', async () => {
    const feed = await setUpFeeds().loadTwo();
    feed.watch();
    feed.invalidate();
    feed.write('u', { reload: false });
    const change = optimistic(feed.feeds, { entry: () => TAG, apply: (data) => data, idempotent: true });
    void feed.dispatch(createAsync('Save', never).with(change)());
    await feed.commit();
    feed.more();
    await feed.refuse();
    feed.more();
    assert.deepEqual(feed.cursors(), ['first!', '3', '3']);
  });

  it('lets an entry expire on time that was edited in reaction to the abort of its request', () => {
    const app = setUpLoaded({ options: { keepFor: 1_000 } });
    app.invalidate(1);
    const load = app.load();
    app.once('Fetch_FAILED', () => app.dispatch(app.lists.update(1, (list) => [...list, 'b'])));
    load.abort();
    clock.tick(1_000);
    app.set(2, []);
    assert.deepEqual(app.keys(), ['2']);
  });
});
