// Each test counts what arrives, how long it takes, and how many requests it costs.
import assert from 'node:assert/strict';
import { abortAll, debounce, queue, whenIdle } from 'typescript-fsa-routines';
import { setActive } from 'typescript-fsa-routines/query';
import { isProduction } from '../support/app.js';
import { takeLogged } from '../support/watch.js';
import { clock, fakeTime, takeReports } from './set-up.js';
import { PAGE, setUpTimedFeed } from './timed-feed.js';

const wait = (ms = 20_000) => clock.tickAsync(ms);

describe('Q11 a safe edit', () => {
  fakeTime();

  for (const [when, takes] of [
    ['confirmed before the page lands', 100],
    ['still pending when the page lands', 1_000],
  ] as const)
    it(`costs page 21 no time and no request, if it is ${when}`, async () => {
      const feed = await setUpTimedFeed({ pages: 20 });
      const more = feed.more();
      await wait(50);
      feed.like({ takes });
      await wait();
      assert.deepEqual([more.shown, more.took, feed.asked()], [PAGE, PAGE, '21']);
      for (const { rows } of [more.result, feed.select().data])
        assert.deepEqual(rows.slice(-2), ['20L', '21L']);
    });

  it('shows all the while, and holds up no page that is wanted meanwhile', async () => {
    const feed = await setUpTimedFeed();
    feed.like({ takes: 1_000 });
    const more = feed.more();
    assert.deepEqual([feed.select().status, feed.rows()], ['pending', '1L 2L 3L']);
    await wait();
    assert.deepEqual([more.shown, feed.asked(), feed.rows()], [PAGE, '4', '1L 2L 3L 4L']);
  });

  it('leaves no trace if it is undone while it waits at a debounce, and the user scrolls meanwhile', async () => {
    const feed = await setUpTimedFeed();
    const removal = feed.writer({ policies: [debounce(5_000)] })('D');
    await wait(1_000);
    const more = feed.more();
    await wait(3_000);
    assert.deepEqual([more.shown, feed.rows()], [PAGE, '1D 2D 3D 4D']);
    removal.abort();
    await wait(1_000);
    const load = feed.load();
    await wait();
    assert.deepEqual([feed.asked(), load.took, feed.rows()], ['4', 0, '1 2 3 4']);
  });

  it('lets a reload go on, and a waiting load gets the answer with the change', async () => {
    const feed = await setUpTimedFeed({ isWatched: false });
    feed.invalidate('e');
    const load = feed.load();
    await wait(250);
    feed.like();
    const late = feed.load();
    await wait();
    assert.deepEqual([load.took, load.result.rows, feed.asked()], [3 * PAGE, ['1eL', '2eL', '3eL'], '1 2 3']);
    assert.deepEqual([late.took, late.result.rows], [0, ['1L', '2L', '3L']]);
  });

  it('does not keep a waiting load from its answer when a push has spoiled the request', async () => {
    const feed = await setUpTimedFeed({ pages: 1 });
    feed.invalidate('e');
    const load = feed.load();
    feed.like({ takes: 10_000 });
    await wait(100);
    feed.push('p');
    await wait();
    // The like rewrites a row that someone else has changed, so the entry is reloaded once more after it.
    assert.deepEqual([load.took, load.result.rows, feed.asked()], [100 + PAGE, ['1epL'], '1! 1 1']);
  });

  it('is asked for again if it throws on the answer', async () => {
    const feed = await setUpTimedFeed();
    const more = feed.more();
    const apply = (data) => (data.rows.length > 3 ? assert.fail('oops') : data);
    feed.like({ apply });
    await wait();
    assert.deepEqual([more.shown, feed.asked(), takeReports().length], [2 * PAGE, '4 4', 1]);
  });

  for (const [ending, settings, rows] of [
    ['succeeds by default', { reload: true }, '1L 2L 3L 4L'],
    ['fails', { fails: true }, '1 2 3 4'],
  ] as const)
    it(`lets the page land, and reloads once, if it ${ending}`, async () => {
      const feed = await setUpTimedFeed();
      const more = feed.more();
      feed.like(settings);
      await wait();
      assert.deepEqual([more.shown, feed.asked(), feed.rows()], [PAGE, '4 1 2 3 4', rows]);
    });
});

describe('Q11 an unsafe write', () => {
  fakeTime();

  it('drops a next page when it is sent, and only that page is asked for again', async () => {
    const feed = await setUpTimedFeed();
    const more = feed.more();
    feed.writer({ reload: false, policies: [debounce(50)] })('W');
    await wait(49);
    assert.equal(feed.asked(), '4');
    await wait();
    assert.deepEqual([more.shown, feed.asked(), feed.rows()], [150 + PAGE, '4! 4', '1W 2W 3W 4W']);
  });

  it('drops a reload, which is made again after it, and a waiting load gets what is shown', async () => {
    const feed = await setUpTimedFeed();
    feed.invalidate('e');
    const load = feed.load();
    await wait(250);
    feed.writer({ reload: false })('W');
    assert.equal(feed.select().status, 'done');
    await wait();
    assert.deepEqual([load.took, load.result.rows], [250, ['1W', '2W', '3W']]);
    assert.deepEqual([feed.asked(), feed.rows()], ['1 2! 1 2 3', '1eW 2eW 3eW']);
  });

  it('holds up a next page until the writes called before it have ended too', async () => {
    const feed = await setUpTimedFeed();
    feed.like({ takes: 1_000 });
    feed.writer({ reload: false })('W');
    const more = feed.more();
    await wait();
    assert.deepEqual([more.shown, feed.asked(), feed.rows()], [1_000 + PAGE, '4', '1LW 2LW 3LW 4WL']);
  });

  it('asks for the page once, and reloads once, after ten in a queue', async () => {
    const feed = await setUpTimedFeed();
    const write = feed.writer({ policies: [queue()] });
    for (const mark of 'abcdefghij') write(mark);
    const more = feed.more();
    await wait();
    assert.deepEqual([more.shown, feed.asked()], [1_000 + PAGE, '4 1 2 3 4']);
  });

  it('does not have the page wait for a later write that is not sent yet', async () => {
    const feed = await setUpTimedFeed();
    feed.writer({ reload: false })('W');
    feed.writer({ reload: false, policies: [debounce(5_000)] })('D');
    const more = feed.more();
    await wait();
    assert.deepEqual([more.shown, feed.asked(), feed.rows()], [100 + PAGE, '4', '1WD 2WD 3WD 4WD']);
  });
});

describe('Q11 a next page goes before a reload', () => {
  fakeTime();

  it('reads page 21 during a reload of 20 pages on focus, which then goes on where it was', async () => {
    const feed = await setUpTimedFeed({ pages: 20 });
    await wait(30_000);
    feed.server.marks = 'e';
    feed.dispatch(setActive(true));
    await wait(1);
    const more = feed.more();
    const statuses = new Set();
    const stop = feed.subscribe(() => statuses.add(feed.select().status));
    await wait(4_000);
    stop();
    assert.deepEqual([[...statuses], feed.select().data.rows.slice(-2)], [['pending'], ['20', '21e']]);
    await wait();
    const later = Array.from({ length: 20 }, (_, index) => index + 2);
    assert.deepEqual([more.shown, feed.asked()], [2 * PAGE - 1, ['1 21', ...later].join(' ')]);
    assert.deepEqual([more.took, more.result.rows.slice(-2)], [22 * PAGE - 1, ['20e', '21e']]);
  });

  it('shows a page that is in flight at an invalidation, and ends the run of more after the reload', async () => {
    const feed = await setUpTimedFeed({ pages: 1 });
    const more = feed.more();
    feed.invalidate('e');
    await wait();
    assert.deepEqual(
      [more.shown, more.took, more.result.rows, feed.asked()],
      [PAGE, 3 * PAGE, ['1e', '2e'], '2 1 2'],
    );
  });

  it('shows a page that is in flight when an old entry gets another watcher', async () => {
    const feed = await setUpTimedFeed({ pages: 1 });
    await wait(30_000);
    const more = feed.more();
    feed.query.watch(feed.store);
    await wait();
    assert.deepEqual([more.shown, feed.asked()], [PAGE, '2 1 2']);
  });

  it('shows the page and ends the run of more during a safe write, and reloads again after that write', async () => {
    const feed = await setUpTimedFeed({ pages: 1 });
    feed.like({ takes: 1_000 });
    feed.invalidate('e');
    const more = feed.more();
    await wait();
    assert.deepEqual(
      [more.shown, more.took, more.result.rows, feed.asked()],
      [2 * PAGE, 2 * PAGE, ['1eL', '2eL'], '1 2 1 2'],
    );
  });

  it('reloads before the page if the last reload has failed', async () => {
    const feed = await setUpTimedFeed({ pages: 2 });
    feed.server.fails = () => true;
    feed.invalidate();
    await wait();
    feed.server.fails = () => false;
    const more = feed.more();
    await wait();
    assert.deepEqual([more.shown, feed.asked()], [3 * PAGE, '1 1 2 3']);
  });

  for (const [failures, outcome] of [
    [1, 'done'],
    [2, 'failed'],
  ] as const)
    it(`hides the first of ${failures} failures of the page, and asks for it again after the reload`, async () => {
      const feed = await setUpTimedFeed({ pages: 2 });
      let left: number = failures;
      feed.server.fails = (page) => page === 3 && left-- > 0;
      feed.invalidate();
      const more = feed.more();
      await wait(3 * PAGE - 1);
      assert.deepEqual([feed.select().status, more.status], ['pending', undefined]);
      await wait();
      assert.deepEqual([more.status, feed.select().status, feed.asked()], [outcome, outcome, '1 3 2 3']);
    });

  it('does not end the count of restarts, so a reload still lands under a stream of invalidations', async () => {
    const feed = await setUpTimedFeed({ pages: 1 });
    for (let count = 0; count < 8; count++) feed.invalidate();
    feed.more();
    feed.invalidate();
    await wait(PAGE);
    for (let count = 0; count < 5; count++) feed.invalidate();
    assert.equal(feed.asked(), `${'1! '.repeat(8)}2 1! 1! 1`);
  });

  it('dispatches actions of the stored format for its start, a push and its failure', async () => {
    const feed = await setUpTimedFeed({ pages: 1 });
    feed.server.fails = () => true;
    feed.actions.length = 0;
    feed.more();
    feed.push('p', true);
    await wait();
    const events = feed.types().flatMap((type) => /query\/(.*)/.exec(type)?.[1] ?? []);
    assert.deepEqual(events, ['requested', 'updated', 'answered']);
  });

  it('lets the reload go on if the caller of more leaves', async () => {
    const feed = await setUpTimedFeed();
    feed.invalidate('e');
    const more = feed.more();
    await wait(250);
    more.abort();
    await wait();
    assert.deepEqual([feed.asked(), feed.rows()], ['1 4! 2 3', '1e 2e 3e']);
  });

  for (const [name, end] of Object.entries<(feed, more) => unknown>({
    'its last watcher and caller leave': (feed, more) => (feed.stop(), more.abort()),
    'all runs are aborted': (feed) => feed.dispatch(abortAll()),
    "its routine's runs are aborted": (feed) => feed.dispatch(feed.fetchPage.abort()),
  }))
    it(`drops the resting reload, and leaves the entry not fresh, when ${name}`, async () => {
      const feed = await setUpTimedFeed();
      feed.invalidate();
      const more = feed.more();
      await wait(250);
      end(feed, more);
      await feed.dispatch(whenIdle());
      await wait(1_000);
      assert.deepEqual([feed.asked(), feed.select().status], ['1 4!', 'done']);
      feed.load();
      assert.equal(feed.asked(), '1 4! 1');
    });
});

describe('Q11 a push that is not idempotent', () => {
  fakeTime();

  it('has a next page read once more, and nothing else', async () => {
    const feed = await setUpTimedFeed();
    const more = feed.more();
    await wait(100);
    feed.push('p');
    await wait();
    assert.deepEqual([more.shown, feed.asked(), feed.rows()], [2 * PAGE, '4 4', '1p 2p 3p 4p']);
  });

  it('lets the page show after a second try, with no edit doubled, and the entry then reloads', async () => {
    const feed = await setUpTimedFeed({ pages: 1 });
    const more = feed.more();
    feed.push('p');
    await wait(300);
    feed.push('q');
    await wait(100);
    assert.deepEqual([more.shown, feed.rows()], [2 * PAGE, '1pq 2p']);
    await wait();
    assert.deepEqual([more.result.rows, feed.asked()], [['1pq', '2pq'], '2 2 1 2']);
  });

  it('that spoils the last page of a reload does not strand the next page', async () => {
    const feed = await setUpTimedFeed({ pages: 1 });
    feed.invalidate();
    const more = feed.more();
    await wait(100);
    feed.push('p');
    await wait();
    assert.deepEqual([more.shown, more.result.rows, feed.asked()], [100 + PAGE, ['1p', '2p'], '1! 2 1 2']);
  });

  for (const delay of [0, 1_850, 1_950])
    it(`every 2 s costs a page of ten that is wanted after ${delay} ms two requests at most`, async () => {
      const feed = await setUpTimedFeed({ pages: 10 });
      for (let time = 2_000; time <= 60_000; time += 2_000) setTimeout(() => feed.push('p'), time);
      await wait(delay);
      const more = feed.more();
      await wait(60_000);
      assert.deepEqual([more.shown, feed.asked()], delay ? [2 * PAGE, '11 11'] : [PAGE, '11']);
      assert.equal(feed.select().data.rows.at(-1), `11${'p'.repeat(30)}`);
    });

  it('every 50 ms lets each page show within three page times, and logs once that a reload has landed stale', async () => {
    const feed = await setUpTimedFeed();
    for (let time = 50; time <= 20_000; time += 50) setTimeout(() => feed.push('p'), time);
    const waits: number[] = [];
    for (let page = 0; page < 6; page++) {
      const more = feed.more();
      await wait(3_010);
      waits.push(more.shown);
    }
    await wait();
    assert.deepEqual(
      waits.filter((ms) => !(ms <= 3 * PAGE)),
      [],
    );
    assert.deepEqual(
      feed.rows().split(' '),
      Array.from({ length: 9 }, (_, index) => `${index + 1}${'p'.repeat(400)}`),
    );
    assert.deepEqual(
      takeLogged().map(([text]) => /^query feed: .*idempotent: true/.test(text)),
      isProduction ? [] : [true],
    );
  });
});

describe('Q11 a poll', () => {
  fakeTime();

  for (const idempotent of [true, false])
    it(`of 10 s is not put off by ${idempotent ? 'a safe' : 'an unsafe'} edit every 8 s`, async () => {
      const feed = await setUpTimedFeed({ pages: 1, pollEvery: 10_000 });
      const write = feed.writer({ idempotent, reload: false });
      for (let time = 8_000; time < 123_000; time += 8_000) setTimeout(() => write('x'), time);
      await wait(123_000);
      // One poll falls due during a write. If that is safe, the poll goes at once, and the entry reloads after the write.
      assert.equal(feed.requests(), idempotent ? 13 : 12);
    });

  for (const [meanwhile, act] of Object.entries<(feed) => unknown>({
    'nothing else': () => {},
    'a next page': (feed) => feed.more(),
    'a set': (feed) => feed.dispatch(feed.query.set({ rows: ['1'], next: 2 })),
  }))
    it(`that falls due during an unsafe write is made after the last such write, with ${meanwhile} in between`, async () => {
      const feed = await setUpTimedFeed({ pages: 1, pollEvery: 1_000 });
      const polls = () =>
        feed
          .asked()
          .split(' ')
          .filter((page) => page === '1').length;
      feed.like({ takes: 1_500, idempotent: false });
      feed.like({ takes: 2_000, idempotent: false });
      await wait(1_100);
      act(feed);
      await wait(899);
      assert.equal(polls(), 0);
      // A next page that has waited for the writes goes first.
      await wait(meanwhile === 'a next page' ? 1 + PAGE : 1);
      assert.equal(polls(), 1);
    });
});
