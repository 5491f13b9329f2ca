import assert from 'node:assert/strict';
import { debounce, resetAll, share } from 'typescript-fsa-routines';
import { createQuery, invalidates, matching } from 'typescript-fsa-routines/query';
import { itRefusesInFullBuild, never, throwing } from '../support/app.js';
import { takeLogged } from '../support/watch.js';
import { setUpFeeds } from './feeds.js';
import { createAsync, entriesIn, fakeTime, PREFIX, setUp } from './set-up.js';

const hasItem = (list, { item }) => list.includes(item);

/** Watched lists 1 to 3, of which the first two have the item 'x'. */
function setUpLists() {
  const app = setUp();
  for (const [index, list] of [['x'], ['x', 'y'], ['y']].entries()) {
    app.set(index + 1, list);
    app.watch(index + 1);
  }
  const write = (options?, ...policies) => app.writing(invalidates(app.lists, options), ...policies);
  return { ...app, write, reloaded: () => app.reads.map(({ params }) => params).sort((a, b) => a - b) };
}

describe('invalidates', () => {
  fakeTime();

  for (const [chosen, options, reloaded] of [
    ['every entry with no option', undefined, [1, 2, 3]],
    ['the entry that entry names', { entry: ({ id }) => id }, [2]],
    ['the entries of a matching', { entry: () => matching() }, [1, 2, 3]],
    ['the entries whose data fits where', { where: hasItem }, [1, 2]],
    ['only the entries that fit both options', { entry: ({ id }) => id, where: hasItem }, [2]],
    ['nothing if the named entry does not fit where', { entry: () => 3, where: hasItem }, []],
  ] as const)
    it(`reloads ${chosen}`, async () => {
      const app = setUpLists();
      app.write(options)('x', 2);
      assert.deepEqual(app.reloaded(), []);
      await app.commit(0);
      assert.deepEqual(app.reloaded(), reloaded);
    });

  for (const [ending, end, result] of [
    ['succeeds', (app) => app.commit(0, 'saved'), 'saved'],
    ['fails', (app) => app.reject(0, 'refused'), undefined],
    ['is aborted', (_app, run) => run.abort(), undefined],
  ] as const)
    it(`acts once, before the promise settles, when a write ${ending}`, async () => {
      const app = setUpLists();
      const results: unknown[] = [];
      const run = app.write({ entry: (_params, given) => (results.push(given), 1) })('x');
      const atSettling = run.outcome().then(app.reloaded);
      await end(app, run);
      assert.deepEqual([results, await atSettling], [[result], [1]]);
    });

  it('dispatches the invalidated action for each key that where chooses', async () => {
    const app = setUpLists();
    app.write({ where: hasItem })('x');
    await app.commit(0);
    const actions = app.actions.filter(({ type }) => type === `${PREFIX}invalidated`);
    assert.deepEqual(actions, [app.lists.invalidate(1), app.lists.invalidate(2)]);
  });

  it('does nothing for a write that was never sent, or that resetAll aborts', () => {
    const app = setUpLists();
    app.write(undefined, debounce(100))('x').abort();
    app.write()('x');
    app.dispatch(resetAll());
    assert.deepEqual([app.reloaded(), app.events().includes('invalidated')], [[], false]);
  });

  it("does nothing if the query's reducer is not mounted", async () => {
    const app = setUpLists();
    const run = app.writing(invalidates(createQuery('absent', createAsync('Absent', never))))('x');
    await app.commit(0, 'saved');
    assert.deepEqual([await run, app.events().includes('invalidated')], ['saved', false]);
  });

  it('adds up with others, and acts once for calls that share a write', async () => {
    const app = setUpLists();
    const write = app.write({ entry: () => 1 }, share(), invalidates(app.lists, { entry: () => 3 }));
    write('x');
    write('x');
    await app.commit(0);
    assert.deepEqual([app.writes.length, app.reloaded()], [1, [1, 3]]);
  });

  for (const [name, callback] of [
    ['entry', throwing(new Error('oops'))],
    ['where', throwing(new Error('oops'))],
    ['where', async () => false],
  ] as const)
    it(`logs a ${name} that ${callback.constructor === Function ? 'throws' : 'is async'}, and reloads every entry`, async () => {
      const app = setUpLists();
      const run = app.write({ [name]: callback })('x');
      await app.commit(0, 'saved');
      assert.deepEqual([await run, app.reloaded(), takeLogged().length], ['saved', [1, 2, 3], 1]);
    });

  for (const isFirst of [true, false])
    for (const idempotent of [true, false])
      it(`finds a row that ${idempotent ? 'an idempotent' : 'a'} change ${isFirst ? 'after' : 'before'} it has removed, and shares its reload`, async () => {
        const app = setUpLists();
        const policies = [
          invalidates(app.lists, { where: hasItem }),
          app.change({ apply: (list, { item }) => list.filter((each) => each !== item), idempotent }),
        ];
        app.writing(...(isFirst ? policies : policies.reverse()))('x', 2);
        await app.commit(0);
        assert.deepEqual(
          [app.reloaded(), app.aborts()],
          [
            [1, 2],
            [false, false],
          ],
        );
      });

  it('finds a row that only the optimistic change has added', async () => {
    const app = setUpLists();
    app.write({ where: hasItem }, app.change({ reload: false }))('z', 3);
    await app.commit(0);
    assert.deepEqual(app.reloaded(), [3]);
  });

  it('shares the restart of a first load with optimistic', async () => {
    const app = setUp();
    app.watch();
    app.writing(app.change(), invalidates(app.lists))('x');
    await app.commit(0);
    assert.deepEqual(app.aborts(), [true, false]);
  });

  it('reloads one of 50 watched entries', async () => {
    const app = setUp();
    for (let id = 0; id < 50; id++) {
      app.set(id, [`item ${id}`]);
      app.watch(id);
    }
    app.writing(invalidates(app.lists, { where: hasItem }))('item 7');
    await app.commit(0);
    assert.deepEqual(
      app.reads.map(({ params }) => params),
      [7],
    );
  });

  const lists = createQuery('refused', createAsync('Refused', never));
  itRefusesInFullBuild([
    [() => invalidates({}), 'invalidates: expected the result of createQuery, got some object'],
    [() => invalidates(lists, () => 1), 'invalidates: expected an options object, got some function'],
    [() => invalidates(lists, { when: never }), "invalidates: expected one of entry, where, got 'when'"],
    [() => invalidates(lists, { entry: 1 }), 'invalidates entry: expected a function, got 1'],
    [() => invalidates(lists, { where: true }), 'invalidates where: expected a function, got true'],
  ]);
});

describe('invalidates with a where, when a request is in flight', () => {
  fakeTime();

  async function writeDuringLoad(where = hasItem) {
    const app = setUp();
    const load = app.load();
    const write = app.writing(invalidates(app.lists, { where }));
    write('x');
    await app.commit(0);
    const isStale = () => !!entriesIn(app.getState().lists.table)[0].stale;
    return { ...app, loading: load, write, isStale };
  }

  it('uses a response that does not fit', async () => {
    const app = await writeDuringLoad();
    await app.answer(0, ['y']);
    assert.deepEqual([await app.loading, app.reads.length, app.isStale()], [['y'], 1, false]);
  });

  it('discards a response that fits, and makes the request again', async () => {
    const app = await writeDuringLoad();
    const frames = app.film();
    await app.answer(0, ['x']);
    await app.answer(1, ['x', 'new']);
    assert.deepEqual([await app.loading, app.reads.length, frames], [['x', 'new'], 2, [undefined, 'xnew']]);
  });

  it('shows a second such response as stale, so that writes cannot starve the load', async () => {
    const app = await writeDuringLoad();
    await app.answer(0, ['x']);
    app.write('x');
    await app.commit(1);
    await app.answer(1, ['x', 'old']);
    assert.deepEqual([await app.loading, app.reads.length, app.isStale()], [['x', 'old'], 2, true]);
  });

  it('logs a where that throws on the response, and makes the request again', async () => {
    const app = await writeDuringLoad(throwing(new Error('oops')));
    await app.answer(0, ['y']);
    assert.deepEqual([app.reads.length, takeLogged().length], [2, 1]);
  });

  for (const [page, cursors] of [
    ['x', ['3', 'first']],
    ['c', ['3']],
  ] as const)
    it(`shows a next page, and reloads ${cursors[1] ? 'if it fits' : 'nothing if it does not fit'}`, async () => {
      const feed = await setUpFeeds().loadTwo();
      feed.watch();
      feed.more();
      const policy = invalidates(feed.feeds, { where: ({ rows }) => rows.includes('x') });
      await feed.dispatch(createAsync('Close', () => {}).with(policy)());
      await feed.answer(page, 4);
      assert.deepEqual([feed.rows(), feed.cursors()], [`ab${page}`, cursors]);
    });

  it("invalidates an entry whose request is another tab's", async () => {
    const [here, there] = [setUp(), setUp()];
    there.load();
    here.dispatch(there.actions[0]);
    here.writing(invalidates(here.lists, { where: hasItem }))('x');
    await here.commit(0);
    assert.deepEqual(here.actions.at(-1), here.lists.invalidate(1));
  });
});
