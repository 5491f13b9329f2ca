import assert from 'node:assert/strict';
import { debounce, latest, leading, queue, trailing } from 'typescript-fsa-routines';
import { setActive } from 'typescript-fsa-routines/query';
import { clock, fakeTime } from './set-up.js';
import { PAGE, setUpTimedFeed } from './timed-feed.js';
import { counting, READ, setting, setUpTimedRecord } from './timed-record.js';

const rename = setting({ name: 'Grace' });
const MINUTE = 60_000;

describe('a reload during a safe write', () => {
  fakeTime();

  const WRITES = {
    'an idempotent upload': (app) => app.write(rename, { takes: MINUTE + 20_000 }),
    'an undo window': (app) =>
      app.write(rename, { idempotent: false, takes: 10_000, gates: [debounce(70_000)] }),
  };
  const CAUSES = {
    'an invalidation': (app) => app.invalidate(),
    focus: (app) => app.dispatch(setActive(true)),
    'a new watcher': (app) => app.query.watch(app.store),
  };
  for (const [kind, write] of Object.entries(WRITES))
    for (const [cause, act] of Object.entries(CAUSES))
      it(`starts at once for ${cause} during ${kind}, and is made again after the write`, async () => {
        const app = setUpTimedRecord();
        write(app);
        await app.until(40_000);
        app.elsewhere({ note: 'new' });
        act(app);
        assert.equal(app.select().status, 'pending');
        await app.until(40_000 + READ);
        assert.deepEqual(app.select(), { status: 'done', data: { name: 'Grace', note: 'new', count: 0 } });
        await app.until(2 * MINUTE);
        assert.equal(app.asked(), '40000 80000');
      });

  it('starts for each poll', async () => {
    const app = setUpTimedRecord({ pollEvery: 300 });
    app.write(rename, { takes: MINUTE });
    await app.until(1_200);
    assert.equal(app.asked(), '300 700 1100');
  });

  it('waits for a write that is not idempotent, once that is sent', async () => {
    const app = setUpTimedRecord({ pollEvery: 300 });
    app.write(counting, { idempotent: false });
    app.invalidate();
    await app.until(1_000 + READ);
    assert.deepEqual([app.asked(), app.data().count], ['1000', 1]);
  });

  it('leaves the entry stale after the last write, even one that superseded the first or was never sent', async () => {
    const app = setUpTimedRecord();
    const gates = [debounce(5_000)];
    app.write(rename, { gates });
    app.invalidate();
    await app.until(1_000);
    const second = app.write(rename, { gates });
    await app.until(2_000);
    second.abort();
    await app.until(MINUTE);
    assert.deepEqual([app.asked(), app.data().name], ['0 2000', 'Ada']);
  });

  it('is not made again if a set has come since', async () => {
    const app = setUpTimedRecord();
    app.write(rename);
    app.invalidate();
    await app.until(600);
    app.dispatch(app.query.set(app.server.record));
    await app.until(MINUTE);
    assert.equal(app.asked(), '0');
  });

  it('is not asked for by load, which gives what is shown', async () => {
    const app = setUpTimedRecord();
    app.stop();
    app.write(rename);
    app.invalidate();
    assert.deepEqual([(await app.dispatch(app.query.load())).name, app.asked()], ['Grace', '']);
  });

  it('waits for a write that shares a group with the routine, which it would abort', async () => {
    const app = setUpTimedRecord({ policies: [latest({ group: 'record' })], pollEvery: 300 });
    const save = app.write(rename, { gates: [latest({ group: 'record' })] });
    app.invalidate();
    await app.until(1_000);
    assert.deepEqual([(await save.outcome()).status, app.asked()], ['done', '1000']);
  });

  it('waits for any write if the routine leads a group, whose next write it would get skipped', async () => {
    const gates = [leading({ group: 'record' })];
    const app = setUpTimedRecord({ policies: gates });
    app.write(rename);
    app.invalidate();
    const save = app.write(setting({ note: 'mine' }), { gates });
    await app.until(1_000);
    assert.deepEqual([(await save.outcome()).status, app.asked()], ['done', '1000']);
  });

  it('does not wait for a write of another group', async () => {
    const app = setUpTimedRecord({ policies: [latest({ group: 'reads' })] });
    app.write(rename, { gates: [latest({ group: 'writes' })] });
    app.invalidate();
    assert.equal(app.asked(), '0');
  });
});

describe('a call of more, when a reload during a safe write fails', () => {
  fakeTime();

  async function failEarly(options, failAfter) {
    const feed = await setUpTimedFeed({ pages: 1, ...options });
    feed.like({ takes: 5_000 });
    const more = failAfter(feed);
    await clock.tickAsync(4_000);
    feed.server.fails = () => false;
    await clock.tickAsync(MINUTE);
    return [more.status, more.took, feed.asked()];
  }
  const invalidateAndScroll = (feed) => {
    feed.server.fails = (page) => page === 1;
    feed.invalidate();
    return feed.more();
  };

  it('waits for the last reload if nobody watches', async () => {
    assert.deepEqual(await failEarly({ isWatched: false }, invalidateAndScroll), [
      'done',
      5_000 + 2 * PAGE,
      '1 1 2',
    ]);
  });

  it('waits for the last reload if its page is on show', async () => {
    const scrollAndInvalidate = (feed) => {
      const more = feed.more();
      feed.server.fails = (page) => page === 1;
      feed.invalidate();
      return more;
    };
    assert.deepEqual(await failEarly({}, scrollAndInvalidate), ['done', 5_000 + 2 * PAGE, '2 1 1 2']);
  });

  it('ends sooner if another write finishes, and owes a reload of its own', async () => {
    const feed = await setUpTimedFeed({ pages: 1 });
    feed.like({ takes: 5_000 });
    feed.like({ takes: 1_000, reload: true });
    const more = feed.more();
    feed.server.fails = (page) => page === 1;
    feed.invalidate();
    await clock.tickAsync(500);
    feed.server.fails = () => false;
    await clock.tickAsync(MINUTE);
    assert.deepEqual([more.status, more.took, feed.asked()], ['done', 1_000 + 2 * PAGE, '2 1 1 2 1 2']);
  });

  it('fails if a watched entry still lacks its page', async () => {
    assert.deepEqual(await failEarly({}, invalidateAndScroll), ['failed', PAGE, '1 1']);
  });
});

describe('the reload that a finished write owes', () => {
  fakeTime();
  const reloading = { reload: true, takes: 300 };

  for (const idempotent of [true, false])
    for (const told of [false, true])
      it(`is one for twelve queued writes that are ${idempotent ? '' : 'not '}idempotent${told ? ', with a staleOn' : ''}`, async () => {
        const app = setUpTimedRecord({
          refine: (query, save) => (told ? query.staleOn(save.async.done) : query),
        });
        const gates = [queue()];
        for (let count = 1; count <= 12; count++)
          app.write(setting({ count }), { ...reloading, idempotent, gates });
        await app.until(MINUTE);
        assert.deepEqual([app.asked(), app.data().count], ['3600', 12]);
      });

  it('waits for the call that trailing has kept', async () => {
    const app = setUpTimedRecord();
    const gates = [trailing()];
    for (let count = 1; count <= 3; count++) app.write(setting({ count }), { ...reloading, gates });
    await app.until(MINUTE);
    assert.deepEqual([app.asked(), app.data().count], ['600', 3]);
  });

  it('does not wait for a queue that the write was not in', async () => {
    const app = setUpTimedRecord();
    const gates = [queue()];
    for (let count = 1; count <= 4; count++) app.write(setting({ count }), { takes: 300, gates });
    app.write(rename, { ...reloading, takes: 450 });
    await app.until(MINUTE);
    assert.equal(app.asked(), '450 1200');
  });

  it('does not keep a page that pushes have spoiled waiting for the rest of the queue', async () => {
    const feed = await setUpTimedFeed({ pages: 1 });
    const like = feed.writer({ idempotent: true, takes: 350, policies: [queue()] });
    for (const mark of 'ABCDEF') like(mark);
    const more = feed.more();
    for (const mark of 'pq') {
      await clock.tickAsync(PAGE / 2);
      feed.push(mark);
      await clock.tickAsync(PAGE / 2);
    }
    await clock.tickAsync(MINUTE);
    assert.deepEqual([more.took, feed.asked()], [4 * PAGE, '2 2 1 2 1 2']);
  });

  it('does not keep an invalidation waiting for the rest of the queue', async () => {
    const app = setUpTimedRecord();
    const gates = [queue()];
    for (let count = 1; count <= 4; count++) app.write(setting({ count }), { ...reloading, gates });
    await app.until(400);
    app.invalidate();
    await app.until(MINUTE);
    assert.equal(app.asked(), '400 1200');
  });

  for (const [kind, options] of Object.entries({
    'in flight': { takes: 10_000 },
    'in its undo window': { takes: 1_000, gates: [debounce(9_000)], idempotent: false },
  }))
    it(`does not wait for another safe write that is ${kind}`, async () => {
      const app = setUpTimedRecord();
      app.write(rename, options);
      app.write(setting({ note: 'mine' }), reloading);
      await app.until(MINUTE);
      assert.equal(app.asked(), '300 10000');
    });

  it('lets a reload in flight finish first, while other writes are pending', async () => {
    const app = setUpTimedRecord();
    app.write(rename, { takes: 10_000 });
    app.write(setting({ note: 'one' }), reloading);
    app.write(setting({ count: 2 }), { ...reloading, takes: 350 });
    await app.until(MINUTE);
    assert.equal(app.asked(), '300 400 10000');
  });
});

describe('a write that has succeeded behind a pending one', () => {
  fakeTime();

  async function succeedBehind(edit, options?, first = rename) {
    const app = setUpTimedRecord();
    app.write(first, { takes: 10_000, savesAfter: 10 });
    app.write(edit, { takes: 100, ...options });
    await app.until(200);
    return app;
  }

  it('holds no reload back, and is not applied twice', async () => {
    const app = await succeedBehind(counting, { idempotent: false });
    app.invalidate();
    await app.until(200 + READ);
    assert.deepEqual([app.asked(), app.data().count], ['200', 1]);
    await app.until(MINUTE);
    assert.deepEqual([app.asked(), app.data()], ['200 10000', app.server.record]);
  });

  it('is not applied twice if it is confirmed during that reload', async () => {
    const app = await succeedBehind(counting, { idempotent: false });
    app.write(setting({ note: 'last' }), { takes: 20_000 });
    await app.until(9_950);
    app.invalidate();
    await app.until(9_950 + READ);
    assert.deepEqual([app.asked().split(' ')[0], app.data().count], ['9950', 1]);
  });

  it("gives way to someone else's later value in a response", async () => {
    const app = await succeedBehind(setting({ note: 'mine' }));
    app.elsewhere({ note: 'theirs' });
    app.invalidate();
    await app.until(200 + READ);
    assert.equal(app.data().note, 'theirs');
  });

  it('goes on covering the pending write before it, if the response has its value', async () => {
    const app = await succeedBehind(setting({ name: 'Joan' }));
    app.invalidate();
    await app.until(200 + READ);
    assert.equal(app.data().name, 'Joan');
  });

  it('holds a next page back if it is not idempotent', async () => {
    const feed = await setUpTimedFeed({ pages: 1 });
    feed.like({ takes: 1_000 });
    feed.writer({ reload: false })('x');
    await clock.tickAsync(200);
    const more = feed.more();
    await clock.tickAsync(MINUTE);
    assert.deepEqual([more.shown, feed.asked()], [800 + PAGE, '2']);
  });

  const throwsOnMine = (record) => (record.note === 'mine' ? assert.fail('oops') : { ...record, count: 7 });
  for (const [kind, push, requests] of [
    ['edits its field, so the entry reloads after the last write', setting({ note: 'theirs' }), '10000'],
    ['throws on its change, so the entry reloads after the last write', throwsOnMine, '10000'],
    ['edits another field, and costs no request', setting({ count: 7 }), ''],
  ] as const)
    it(`loses no push that ${kind}`, async () => {
      const app = await succeedBehind(setting({ note: 'mine' }));
      app.elsewhere(push === throwsOnMine ? { count: 7 } : push({}));
      app.dispatch(app.query.update(push));
      await app.until(MINUTE);
      assert.deepEqual([app.asked(), app.data()], [requests, app.server.record]);
    });
});

describe('an idempotent write with reload: false that overlaps a reload', () => {
  fakeTime();
  const rows = [
    { id: 1, name: 'a' },
    { id: 2, name: 'b' },
  ];
  const editRows = (edit) => (record) => ({ ...record, rows: edit(record.rows) });
  const renameRow = editRows((list) => list.map((row) => (row.id === 2 ? { ...row, name: 'mine' } : row)));

  /** The reload's response is what the server has after `theirs`, which comes after the write if `isLater`. */
  async function overlap(edit, theirs, { takes = 50, isLater = true } = {}) {
    const app = setUpTimedRecord({ record: { rows } });
    const before = app.server.record;
    const final = isLater ? theirs(edit(before)) : edit(theirs(before));
    app.server.record = isLater ? final : theirs(before);
    app.invalidate();
    app.write(edit, { takes });
    await app.until(takes / 2);
    app.server.record = final;
    await app.until(MINUTE);
    assert.deepEqual(app.data(), final);
    return app.asked();
  }

  for (const [what, edit, theirs] of [
    ['a field', rename, setting({ name: 'Joan' })],
    ['a field that has been deleted', rename, ({ name: _name, ...rest }) => rest],
    ['a field of a row that has moved', renameRow, editRows(([one]) => [{ id: 2, name: 'theirs' }, one])],
    [
      'an order of rows',
      editRows((list) => list.toSorted((one, other) => other.id - one.id)),
      editRows((list) => [list[0], { id: 3, name: 'c' }, list[1]]),
    ],
  ] as const) {
    it(`reloads if it has overwritten someone else's later value in ${what}`, async () => {
      assert.equal(await overlap(edit, theirs), `0 ${READ}`);
    });

    it(`reloads when it ends, if it is pending and hides someone else's later value in ${what}`, async () => {
      assert.equal(await overlap(edit, theirs, { takes: 1_000 }), '0 1000');
    });
  }

  for (const isLater of [true, false])
    for (const [what, edit, theirs] of [
      ['another field', rename, setting({ note: 'theirs' })],
      ['the position of its row', renameRow, editRows((list) => [{ id: 0, name: 'new' }, ...list])],
      ['another row than it deletes', editRows((list) => list.filter(({ id }) => id !== 1)), renameRow],
    ] as const)
      it(`costs no request if someone else has changed ${what} ${isLater ? 'after' : 'before'} it`, async () => {
        assert.equal(await overlap(edit, theirs, { isLater }), '0');
      });

  it('costs no request if the response has the value of another of our writes', async () => {
    const app = setUpTimedRecord();
    app.elsewhere({ name: 'Grace' });
    app.invalidate();
    app.write(rename, { takes: 20 });
    app.write(setting({ name: 'Joan' }), { takes: 40 });
    await app.until(MINUTE);
    assert.deepEqual([app.asked(), app.data().name], ['0', 'Joan']);
  });
});

describe('a reload that is in flight when the page becomes active', () => {
  fakeTime();

  async function comeBack(before, { isDown = false } = {}) {
    const app = setUpTimedRecord();
    app.dispatch(setActive(before));
    app.server.isDown = true;
    app.invalidate();
    await app.until(50);
    app.server.isDown = isDown;
    app.dispatch(setActive(true));
    await app.until(MINUTE);
    return [app.asked(), app.select().status];
  }

  it('is not restarted, and is made once more if it fails', async () => {
    assert.deepEqual(await comeBack(false), ['0 100', 'done']);
  });

  it('is made only once more', async () => {
    assert.deepEqual(await comeBack(false, { isDown: true }), ['0 100', 'failed']);
  });

  it('is not made again if the page was active already', async () => {
    assert.deepEqual(await comeBack(true), ['0', 'failed']);
  });
});
