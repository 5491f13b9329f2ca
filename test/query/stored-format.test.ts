// Saved state and recorded actions outlive a release, so these literals must never change.
import assert from 'node:assert/strict';
import { revive } from 'typescript-fsa-routines';
import { clock, fakeTime, setUp, setUpLoaded, throughJson } from './set-up.js';

const layoutOf = (table) =>
  table.branches ? table.branches.map(layoutOf) : table.map(({ entryKey }) => entryKey).join(' ');
const depthOf = (table) => (table.branches ? 1 + Math.max(...table.branches.map(depthOf)) : 0);

describe('Q7 plain state', () => {
  fakeTime();

  async function playEverything() {
    const app = setUp({
      options: { keepFor: 10 },
      read: (routine) => routine.failures({ gone: { code: 410 } }),
    });
    const states: unknown[] = [];
    const note = () => states.push((app.getState() as any).lists);
    note();
    app.load(1);
    note();
    await app.answer(0, ['a']);
    note();
    app.writing(app.change())('x');
    note();
    await app.commit(0);
    app.load(1);
    await app.refuse(1, Object.assign(new Error('gone'), { code: 410 }));
    note();
    clock.tick(10);
    app.set('b', null);
    app.invalidate('b');
    note();
    app.invalidate();
    note();
    return { ...app, states };
  }
  const error = { name: 'Error', message: 'gone', code: 410 };

  it('keeps each stage of a load, a write, a failure and an invalidation in the stored format', async () => {
    const done = { status: 'done', data: ['a'] };
    const last = [{ entryKey: '"b"', state: { status: 'done', data: null }, stale: true }];
    assert.deepEqual((await playEverything()).states, [
      { table: [] },
      { table: [{ entryKey: '1', state: { status: 'pending', running: 1, settled: 'idle' } }] },
      { table: [{ entryKey: '1', state: done, loadedAt: 1_000_000 }] },
      {
        table: [
          { entryKey: '1', state: done, shown: { status: 'done', data: ['a', 'x'] }, loadedAt: 1_000_000 },
        ],
      },
      { table: [{ entryKey: '1', state: { status: 'failed', data: ['a', 'x'], error, failure: 'gone' } }] },
      { table: last, invalidated: { count: 1, keys: ['"b"'] } },
      { table: last, invalidated: { count: 2 } },
    ]);
  });

  it('dispatches each event as a plain action in the stored format', async () => {
    const action = (event, fields) => ({
      type: `typescript-fsa-routines/query/${event}`,
      payload: { query: 'lists', ...fields },
    });
    const { actions } = await playEverything();
    assert.deepEqual(
      actions.filter(({ type }) => type.includes('/')),
      [
        action('requested', { key: '1', step: { kind: 'started' }, stale: false }),
        action('answered', { key: '1', step: { kind: 'done', value: ['a'] }, loadedAt: 1_000_000 }),
        action('changed', { key: '1', draft: ['a', 'x'], loadedAt: 1_000_000 }),
        action('changed', { key: '1', data: ['a', 'x'], stale: true }),
        action('requested', { key: '1', step: { kind: 'started' }, stale: false }),
        action('answered', { key: '1', step: { kind: 'failed', value: error, failure: 'gone' } }),
        action('set', {
          key: '"b"',
          step: { kind: 'done', value: null },
          loadedAt: 1_000_010,
          stale: false,
          dropped: ['1'],
        }),
        action('invalidated', { key: '"b"' }),
        action('invalidated', {}),
      ],
    );
  });

  it('opens a write that was logged or saved as stale from its call on', () => {
    const { reducer, getState, lists } = setUpLoaded();
    const state = reducer(getState() as never, {
      type: 'typescript-fsa-routines/query/changed',
      payload: { query: 'lists', key: '1', step: { kind: 'aborted' }, draft: ['a', 'x'], stale: true },
    });
    const shown = { status: 'done', data: ['a', 'x'] };
    assert.deepEqual(state.lists, {
      table: [{ entryKey: '1', state: { status: 'done', data: ['a'] }, shown, stale: true }],
    });
    assert.deepEqual(lists.select(state, 1), shown);
    const { load, reads } = setUp({ state: revive(state) });
    load();
    assert.equal(reads.length, 1);
  });

  it('comes again from its actions, through JSON and at another time', async () => {
    const { actions, reducer, getState } = await playEverything();
    clock.tick(1e9);
    assert.deepEqual(throughJson(actions).reduce(reducer, undefined), getState());
  });

  it('lists eight entries, and splits nine by the last hex digit of their hashes', () => {
    const { set, getState, select } = setUp();
    const layout = () => layoutOf((getState() as any).lists.table);
    for (let id = 1; id <= 8; id++) set(id, id);
    assert.equal(layout(), '1 2 3 4 5 6 7 8');
    set(9, 9);
    for (const params of ['ada', { id: 7 }]) set(params, 0);
    set(undefined, 0);
    assert.deepEqual(
      layout(),
      Object.assign(Array(16).fill(''), {
        1: '6 7',
        9: '2 3',
        11: '"ada"',
        13: '1 4 5 8 9 {"id":7}',
        14: 'undefined',
      }),
    );
    assert.equal(select(5).data, 5);
  });

  it('branches on each further digit, and lists keys of one hash past the eighth', () => {
    const { set, getState, select } = setUp();
    // Either text of a pair leaves the hash in the same state, so all sixteen keys hash to 0x02f6a764.
    const ids = [
      ['joldxo', 'hf8cg8'],
      ['1w8ltf', '238hzg'],
      ['q2k8d5', 'r0qu5q'],
      ['6gx4js', 'rq8wb7'],
    ].reduce((heads, pair) => heads.flatMap((head) => pair.map((text) => head + text)), ['']);
    for (const id of ids) set(id, id);
    const { table } = (getState() as any).lists;
    const list = [4, 6, 7, 10, 6, 15, 2, 0].reduce(({ branches }, digit) => branches[digit], table);
    assert.deepEqual([list.length, depthOf(table)], [16, 8]);
    assert.deepEqual(
      ids.map((id) => select(id).data),
      ids,
    );
  });

  it("hydrates a server's state with no second request, until it is no longer fresh", async () => {
    const server = setUp();
    for (let id = 0; id < 200; id++) server.set(id, [id]);
    const { watch, load, reads, actions } = setUp({ state: throughJson(server.getState()) });
    watch(7);
    assert.deepEqual([await load(150), actions], [[150], []]);
    clock.tick(30_000);
    load(150);
    assert.equal(reads.length, 1);
  });

  it('loses pending changes and requests to revive, and loads those entries again', () => {
    const before = setUpLoaded();
    before.writing(before.change())('x');
    before.set(1, ['b']);
    before.load(2);
    const { select, load, reads } = setUp({ state: revive(throughJson(before.getState())) });
    assert.deepEqual([select(1), select(2)], [{ status: 'done', data: ['b'] }, { status: 'idle' }]);
    load(1);
    load(2);
    assert.equal(reads.length, 2);
  });

  it('mends a pending entry that was not revived at its next load', async () => {
    const before = setUp();
    before.load();
    const { load, answer, select } = setUp({ state: throughJson(before.getState()) });
    load();
    await answer(0, ['a']);
    assert.deepEqual(select(), { status: 'done', data: ['a'] });
  });
});
