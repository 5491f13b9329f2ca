import assert from 'node:assert/strict';
import { abortAll, queue, resetAll, retry, whenIdle } from 'typescript-fsa-routines';
import { createPagedQuery, optimistic } from 'typescript-fsa-routines/query';
import {
  aborted,
  failed,
  itRefuses,
  itRefusesInFullBuild,
  manualWorker,
  never,
  outcomes,
  rejection,
  throwing,
} from '../support/app.js';
import { flush } from '../support/watch.js';
import { setUpFeeds, TAG } from './feeds.js';
import { clock, createAsync, fakeTime } from './set-up.js';

const twoPages = (options?) => setUpFeeds(options).loadTwo();

describe('a paged query', () => {
  fakeTime();

  it('loads the first page with no cursor, and each next one by the cursor before', async () => {
    const { load, more, answer, reads, hasMore } = setUpFeeds();
    assert.equal(hasMore(), false);
    load();
    await answer('a', { after: [1] });
    assert.equal(hasMore(), true);
    const run = more();
    await answer('b', null);
    assert.deepEqual([(await run).rows, hasMore()], ['ab', false]);
    assert.deepEqual(
      reads.map(({ params }) => params),
      [TAG, { ...TAG, cursor: { after: [1] } }],
    );
  });

  for (const cursor of [0, '', false])
    it(`takes ${JSON.stringify(cursor)} as a cursor`, async () => {
      const { load, more, answer, reads } = setUpFeeds();
      load();
      await answer('a', cursor);
      more();
      assert.equal(reads[1].params.cursor, cursor);
    });

  it('gives next the page as the server gave it, and both callbacks the params of that page', async () => {
    const given: unknown[] = [];
    const { load, more, answer } = setUpFeeds({
      next: (page, params) => (given.push([page.rows, params]), (params.cursor ?? 1) + 1),
      merge: (_feed, { params }) => (given.push(params), { rows: 'merged' }),
    });
    load();
    await answer('a');
    more();
    await answer('b');
    assert.deepEqual(given, [['a', TAG], ['b', { ...TAG, cursor: 2 }], { ...TAG, cursor: 2 }]);
  });

  it('makes no request past the last page, even if the entry is stale', async () => {
    const { load, more, answer, invalidate, reads } = setUpFeeds();
    load();
    await answer('a');
    invalidate();
    assert.deepEqual([(await more()).rows, reads.length], ['a', 1]);
  });

  it('takes the first page as the one more that an empty entry needs', async () => {
    const { more, answer, cursors } = setUpFeeds();
    const runs = [more(), more()];
    await answer('a', 2);
    assert.deepEqual([(await runs[1]).rows, cursors()], ['a', ['first']]);
  });

  it('has one entry for params that are left out, empty or only a cursor', async () => {
    const { dispatch, feeds, answer, reads, getState } = setUpFeeds();
    for (const params of [undefined, {}, { cursor: 5 }]) dispatch(feeds.load(params));
    await answer('a');
    assert.deepEqual([reads.map(({ params }) => params), feeds.select(getState()).data.rows], [[{}], 'a']);
  });

  it('has only a first page after a set', async () => {
    const { dispatch, feeds, invalidate, load, answer, cursors } = await twoPages();
    dispatch(feeds.set(TAG, { rows: 'z', next: 9 }));
    invalidate();
    load();
    await answer('y', 8);
    assert.deepEqual(cursors(), ['first']);
  });

  it('runs each page with the policies and the named failures of its routine', async () => {
    const read = (routine) => routine.with(retry({ retries: 1, delay: 10 })).failures({ gone: 410 });
    const { more, refuse, cursors, select } = await twoPages({ read });
    const run = more();
    await refuse(410);
    await clock.tickAsync(10);
    await refuse(410);
    assert.deepEqual(
      [await run.outcome(), select().failure, cursors()],
      [{ ...failed(410), failure: 'gone' }, 'gone', ['3', '3']],
    );
  });

  for (const [name, abort] of Object.entries<(feed, run) => unknown>({
    'its only caller': (_feed, run) => run.abort(),
    abortAll: (feed) => feed.dispatch(abortAll()),
    "the routine's abort": (feed) => feed.dispatch(feed.fetchFeed.abort()),
  }))
    it(`keeps its pages when a next one is aborted by ${name}, though the entry is watched`, async () => {
      const feed = await twoPages();
      feed.watch();
      const run = feed.more();
      abort(feed, run);
      assert.deepEqual([await run.outcome(), feed.cursors()], [aborted('manual'), ['3!']]);
      assert.deepEqual([feed.select().status, feed.rows()], ['done', 'ab']);
    });

  it('reads no further page after a reset that reacts to one', async () => {
    const { invalidate, load, once, dispatch, answer, cursors, rows } = await twoPages();
    invalidate();
    load();
    once('Feed_DONE', () => dispatch(resetAll()));
    await answer('A', 2);
    assert.deepEqual([cursors(), rows()], [['first'], undefined]);
  });

  it('keeps whenIdle waiting between the pages of a reload', async () => {
    const { watch, invalidate, dispatch, fetchFeed, answer } = await twoPages();
    let isIdle = false;
    watch();
    invalidate();
    dispatch(whenIdle(fetchFeed)).then(() => (isIdle = true));
    await answer('A', 2);
    assert.equal(isIdle, false);
    await answer('B');
    assert.equal(isIdle, true);
  });
});

describe('Q9 pages lose nothing', () => {
  fakeTime();

  it('reloads as many pages as were shown, by the new cursors, and shows them in one step', async () => {
    const { watch, invalidate, answer, cursors, rows, more } = await twoPages();
    watch();
    invalidate();
    await answer('A', 20);
    assert.equal(rows(), 'ab');
    await answer('B', 30);
    assert.equal(rows(), 'AB');
    more();
    assert.deepEqual(cursors(), ['first', '20', '30']);
  });

  it('stops a reload at the last page, and at as many as were shown if the cursor repeats', async () => {
    const { watch, invalidate, answer, cursors, rows } = await twoPages();
    watch();
    invalidate();
    await answer('A', 1);
    await answer('A', 1);
    invalidate();
    await answer('Z');
    assert.deepEqual([cursors(), rows()], [['first', '1', 'first'], 'Z']);
  });

  it('keeps the old data if a page of a reload fails, and then reloads before a next page', async () => {
    const { invalidate, load, more, answer, refuse, select, cursors, rows } = await twoPages();
    invalidate();
    load();
    await answer('A', 20);
    await refuse();
    assert.deepEqual([select().status, rows()], ['failed', 'ab']);
    const run = more();
    for (const [page, next] of [['A', 20], ['B', 30], ['C']]) await answer(page, next);
    assert.deepEqual([(await run).rows, cursors().slice(2)], ['ABC', ['first', '20', '30']]);
  });

  it('reloads after a failed reload, though the last page was on show', async () => {
    const { load, more, answer, invalidate, refuse, cursors } = setUpFeeds();
    load();
    await answer('a');
    invalidate();
    load();
    await refuse();
    const run = more();
    await answer('A');
    assert.deepEqual([(await run).rows, cursors()], ['A', ['first', 'first', 'first']]);
  });

  it('asks for that page alone after a failed next page', async () => {
    const { more, refuse, answer, cursors, select } = await twoPages();
    more();
    await refuse();
    assert.equal(select().status, 'failed');
    more();
    await answer('c');
    assert.deepEqual([cursors(), select().status, select().data.rows], [['3', '3'], 'done', 'abc']);
  });

  it('shares a request between the calls for one next page, until the last has left', async () => {
    const { more, answer, cursors } = await twoPages();
    const runs = [more(), more(), more()];
    runs[0].abort();
    await answer('c', 4);
    assert.deepEqual([(await runs[1]).rows, (await runs[2]).rows, cursors()], ['abc', 'abc', ['3']]);
  });

  for (const [meeting, play, before] of [
    ['a reload', (feed) => (feed.invalidate(), feed.load(), feed.more()), []],
    ['a stale entry', (feed) => (feed.invalidate(), feed.more()), []],
    [
      'a load of what is no longer fresh',
      (feed) => [clock.tick(30_000), feed.more(), feed.load()][1],
      ['3!'],
    ],
    ['a pending write', (feed) => [feed.write('x'), feed.more(), feed.commit()][1], []],
  ] as const)
    it(`reloads an entry that nobody watches before a next page that meets ${meeting}`, async () => {
      const feed = await twoPages();
      const run = play(feed);
      await flush();
      for (const [page, next] of [['A', 20], ['B', 30], ['C']]) await feed.answer(page, next);
      assert.deepEqual([(await run).rows, feed.cursors()], ['ABC', [...before, 'first', '20', '30']]);
    });

  it('reloads before it gives a next page that an invalidation has overtaken while nobody watched', async () => {
    const { more, invalidate, answer, cursors } = await twoPages();
    const run = more();
    invalidate();
    await answer('c', 4);
    for (const [page, next] of [['A', 20], ['B', 30], ['C']]) await answer(page, next);
    assert.deepEqual([(await run).rows, cursors()], ['ABC', ['3', 'first', '20', '30']]);
  });

  it('reads a next page straight after a write that needs no reload', async () => {
    const { write, more, commit, answer, cursors } = await twoPages();
    write('x', { reload: false });
    const run = more();
    assert.deepEqual(cursors(), []);
    await commit();
    await answer('c');
    assert.deepEqual([(await run).rows, cursors()], ['xabc', ['3']]);
  });

  it('keeps an idempotent push that comes while a next page is in flight', async () => {
    const { more, dispatch, feeds, answer, cursors } = await twoPages();
    const run = more();
    dispatch(feeds.update(TAG, (feed) => ({ ...feed, rows: feed.rows.toUpperCase() }), { idempotent: true }));
    await answer('c');
    assert.deepEqual([(await run).rows, cursors()], ['ABC', ['3']]);
  });

  it('ends a waiting next page with the failure of the reload, or with its data if that has no more', async () => {
    const { invalidate, more, refuse, answer } = await twoPages();
    invalidate();
    const first = more();
    await refuse();
    const second = more();
    await answer('A');
    const [one, two] = await outcomes(first, second);
    assert.deepEqual([one, two.result.rows], [failed('down'), 'A']);
  });

  it('reloads all for a load after a failed next page, though they are not old', async () => {
    const { more, refuse, load, cursors } = await twoPages();
    more();
    await refuse();
    load();
    assert.deepEqual(cursors(), ['3', 'first']);
  });

  it('has no next page while the first is in flight, and stores no cursor after the last', async () => {
    const { load, hasMore, answer, getState } = setUpFeeds();
    load();
    assert.equal(hasMore(), false);
    await answer('a', null);
    assert.deepEqual(getState().feeds.table[0].pages, { count: 1 });
  });

  it('makes the earlier pages neither fresher nor staler by a next one', async () => {
    const { more, answer, load, cursors } = await twoPages();
    clock.tick(29_999);
    more();
    load();
    await answer('c', 4);
    load();
    clock.tick(1);
    load();
    assert.deepEqual(cursors(), ['3', 'first']);
  });

  it('asks by the new cursor if another caller leaves in reaction to the reload', async () => {
    const { invalidate, more, once, answer, cursors } = await twoPages();
    invalidate();
    more();
    const other = more();
    once('typescript-fsa-routines/query/answered', () => other.abort());
    await answer('A', 4);
    await answer('B', 5);
    assert.deepEqual(cursors(), ['first', '4', '5']);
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

  it('makes a dropped reload again during a safe write, and once more for a page after it has failed', async () => {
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
    assert.deepEqual(feed.cursors(), ['first!', 'first', 'first']);
  });
});

describe('a callback of a paged query that goes wrong', () => {
  fakeTime();
  const oops = throwing(new Error('oops'));
  const onThird = (give, otherwise) => (page, other) =>
    (other.result ?? page).rows === 'c' ? give() : otherwise(page, other);
  const circular: any = {};
  circular.self = circular;
  const next = (give) => ({ next: onThird(give, (page) => page.next) });
  const merge = (give) => ({
    merge: onThird(give, (feed, { result }) => ({ ...result, rows: feed.rows + result.rows })),
  });

  for (const [options, message] of [
    [next(oops), 'query feeds: the next callback threw: oops'],
    ...[
      [new Date(0), 'the Date 1970-01-01T00:00:00.000Z; give its toISOString() or getTime() instead'],
      [
        { id: 1, after: [new Date(0)] },
        'the Date 1970-01-01T00:00:00.000Z; give its toISOString() or getTime() instead',
      ],
      [{ id: 7n }, 'the bigint 7; give its toString() instead'],
      [new Map(), 'an instance of Map; give a string or a number that stands for it instead'],
      [circular, 'some object'],
    ].map(([cursor, got]) => [
      next(() => cursor),
      `query feeds: expected next to give a cursor that is plain data, got ${got}`,
    ]),
    [next(() => NaN), 'query feeds: expected next to give a cursor that is plain data, got NaN'],
    [merge(oops), 'query feeds: the merge callback threw: oops'],
    [merge(() => {}), 'query feeds: expected merge to return the new data, got undefined'],
  ] as [object, string][])
    it(`fails the request with "${message}", and keeps the pages and their cursor`, async () => {
      const { more, answer, select, cursors } = await twoPages(options);
      const run = more();
      await answer('c', 4);
      assert.equal((await rejection(run)).message, message);
      assert.deepEqual([select().error.message, select().data.rows], [message, 'ab']);
      more();
      assert.deepEqual(cursors(), ['3', '3']);
    });

  const make = (options) => createPagedQuery('feeds', createAsync('Feed', never), options);
  itRefuses([
    [
      () => setUpFeeds().feeds.load('news'),
      "query feeds: expected params that are a plain object, or none, got 'news'",
    ],
  ]);
  itRefusesInFullBuild([
    [() => make({ merge: oops }), 'createPagedQuery next: expected a function, got undefined'],
    [() => make({ next: oops }), 'createPagedQuery merge: expected a function, got undefined'],
    [
      () => make({ next: oops, merge: oops, reloadUntil: 1 }),
      'createPagedQuery reloadUntil: expected a function, got 1',
    ],
    [
      () => make({ pages: 2 }),
      "createPagedQuery: expected one of next, merge, reloadUntil, freshFor, keepFor, key, slice, keepSettled, got 'pages'",
    ],
  ]);
});
