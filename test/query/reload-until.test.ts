import assert from 'node:assert/strict';
import { itInFullBuild, throwing } from '../support/app.js';
import { setUpFeeds } from './feeds.js';
import { clock, fakeTime } from './set-up.js';
import { setUpTimedFeed } from './timed-feed.js';

describe('reloadUntil', () => {
  fakeTime();

  async function reloading(reloadUntil) {
    const feed = await setUpFeeds({ reloadUntil }).loadTwo();
    feed.watch();
    feed.invalidate();
    return feed;
  }
  const untilOldest = (reloaded, shown) => reloaded.rows.includes(shown.rows.at(-1));

  it('reads more pages than were shown, until the oldest row is back, and shows them in one step', async () => {
    const { answer, rows, cursors, more } = await reloading(untilOldest);
    for (const [page, next] of [
      ['y', 2],
      ['z', 3],
      ['a', 4],
    ])
      await answer(page, next);
    assert.equal(rows(), 'ab');
    await answer('b', 5);
    more();
    assert.deepEqual([rows(), cursors()], ['yzab', ['first', '2', '3', '4', '5']]);
  });

  it('ends at the last page if it is never true', async () => {
    const { answer, rows, select } = await reloading(() => false);
    await answer('A', 2);
    await answer('B');
    assert.deepEqual([rows(), select().status], ['AB', 'done']);
  });

  it('reloads the first page alone if it is always true, and more goes on from there', async () => {
    const { answer, rows, cursors, more } = await reloading(() => true);
    await answer('A', 20);
    more();
    assert.deepEqual([rows(), cursors()], ['A', ['first', '20']]);
  });

  it('is not asked on a first load or a next page', async () => {
    const { more, answer, rows } = setUpFeeds({ reloadUntil: throwing(new Error('oops')) });
    for (const page of 'ab') await (more(), answer(page, 2));
    assert.equal(rows(), 'ab');
  });

  it('gets the confirmed data on show, with a next page that has landed meanwhile', async () => {
    const asked: string[] = [];
    const feed = await setUpTimedFeed({
      pages: 2,
      reloadUntil: (reloaded, shown) => (
        asked.push(`${reloaded.rows} of ${shown.rows}`),
        reloaded.next >= shown.next
      ),
    });
    feed.invalidate();
    feed.like({ takes: 10_000 });
    feed.more();
    await clock.tickAsync(9_000);
    assert.deepEqual(asked, ['1 of 1,2', '1,2 of 1,2,3', '1,2,3 of 1,2,3']);
  });

  it('fails the reload if it throws, and the old data stays', async () => {
    const { answer, rows, select } = await reloading(throwing(new Error('oops')));
    await answer('A', 2);
    assert.deepEqual(
      [rows(), select().error.message],
      ['ab', 'query feeds: the reloadUntil callback threw: oops'],
    );
  });

  itInFullBuild('fails the reload if it is async', async () => {
    const { answer, select } = await reloading(async () => false);
    await answer('A', 2);
    assert.match(select().error.message, /expected a callback that is not async/);
  });
});
