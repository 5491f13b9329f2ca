// Boards that list tasks. A write raises one task's version, and invalidates the boards whose data has that task.
import FakeTimers from '@sinonjs/fake-timers';
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { combineReducers } from 'redux';
import { createPagedQuery, createQuery, invalidates, optimistic } from 'typescript-fsa-routines/query';
import { createApp } from '../../../support/app.js';
import { createAsync } from '../../set-up.js';
import { itSearches } from '../search.js';

/** The tasks of each board, page by page. A query with no pages gives the first. */
const BOARDS = [
  [[0, 1], [2]],
  [[1, 2], [3]],
  [[3], [0]],
];

const board = fc.nat(BOARDS.length - 1);
const step = fc.oneof(
  fc.record({ type: fc.constantFrom('load', 'more', 'watch', 'leave', 'invalidate'), board }),
  fc.record({
    type: fc.constant('write'),
    task: fc.nat(3),
    ends: fc.constantFrom('done', 'failed', 'aborted'),
    shows: fc.constantFrom('nothing', 'idempotent', 'unsafe'),
  }),
);
const scenarios = fc.record({
  isPaged: fc.boolean(),
  readTimes: fc.array(fc.integer({ min: 10, max: 300 }), { minLength: 1, maxLength: 4 }),
  plan: fc.array(fc.tuple(fc.nat(80), step), { minLength: 4, maxLength: 25, size: 'max' }),
});

const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

function createWorld({ isPaged, readTimes }) {
  const versions = [0, 0, 0, 0];
  const seen = { reads: 0, oldFirstLoads: 0, oldNextPages: 0 };
  const read = createAsync('Read', async ({ id, cursor = 0 }, _dispatch, getState) => {
    const tasks = BOARDS[id][cursor].map((task) => ({ task, version: versions[task] }));
    const isFirst = !boards.select(getState(), { id }).data;
    await sleep(readTimes[seen.reads++ % readTimes.length]);
    if (tasks.some(({ task, version }) => version < versions[task])) {
      if (cursor) seen.oldNextPages++;
      else if (isFirst) seen.oldFirstLoads++;
    }
    return { tasks, next: cursor === 0 ? 1 : undefined };
  });
  const paging = {
    next: (page) => page.next,
    merge: (data, { result }) => ({ ...result, tasks: [...data.tasks, ...result.tasks] }),
  };
  const boards: any = isPaged
    ? createPagedQuery('boards', read, { ...paging, freshFor: Infinity })
    : createQuery('boards', read, { freshFor: Infinity });
  const close = createAsync('Close', async ({ task, ends }) => {
    await sleep(10);
    versions[task]++;
    await sleep(20);
    if (ends === 'failed') throw new Error('The response was lost');
  }).with(
    invalidates(boards, { where: (data: any, { task }: any) => data.tasks.some((row) => row.task === task) }),
  );
  const app = createApp({ reducer: combineReducers({ boards: boards.reducer }) as never });
  return { app, boards, close, versions, seen };
}

async function play(scenario) {
  const clock = FakeTimers.install({ toFake: ['setTimeout', 'clearTimeout', 'Date'] });
  try {
    const { app, boards, close, versions, seen } = createWorld(scenario);
    const stops = BOARDS.map((): (() => void)[] => []);
    const runs: any[] = [];
    const start = (thunk) => runs[runs.push(app.dispatch(thunk)) - 1];
    const acts = {
      load: ({ board: id }) => start(boards.load({ id })),
      more: ({ board: id }) => start((boards.more ?? boards.load)({ id })),
      watch: ({ board: id }) => stops[id].push(boards.watch(app.store, { id })),
      leave: ({ board: id }) => stops[id].pop()?.(),
      invalidate: ({ board: id }) => app.dispatch(boards.invalidate({ id })),
      write(params) {
        const options = { entry: () => ({ id: 0 }), apply: (data) => data, reload: false };
        const change = optimistic(boards, { ...options, idempotent: params.shows === 'idempotent' });
        const run = start((params.shows === 'nothing' ? close : close.with(change))(params));
        void run.outcome();
        if (params.ends === 'aborted') setTimeout(() => run.abort(), 20);
      },
    };
    for (const [wait, each] of scenario.plan) {
      await clock.tickAsync(wait);
      acts[each.type](each);
    }
    await clock.runAllAsync();
    const shown = () => BOARDS.map((_, id) => boards.select(app.getState(), { id }).data?.tasks ?? []);
    const watched = shown().filter((_, id) => stops[id].length > 0);
    // A load costs no request unless the entry is known to be stale, so it shows whether an invalidation was lost.
    for (const id of BOARDS.keys()) acts.load({ board: id });
    await clock.runAllAsync();
    const endings = await Promise.all(runs.map((run) => Promise.race([run.outcome(), settleLater()])));
    return { watched, loaded: shown(), versions, seen, endings };
  } finally {
    clock.uninstall();
  }
}

const settleLater = () => new Promise((resolve) => setImmediate(resolve));
const oldRows = (lists, versions) => lists.flat().filter(({ task, version }) => version !== versions[task]);

describe('boards under random loads, and writes that invalidate by their data', () => {
  itSearches('are never left with old data', {
    scenarios,
    play,
    runs: 300,
    checks: {
      'a watched board comes to rest with new data': ({ watched, versions }) =>
        assert.deepEqual(oldRows(watched, versions), []),
      'a later load gives new data': ({ loaded, versions }) =>
        assert.deepEqual(oldRows(loaded, versions), []),
      'every run ends': ({ endings }) => assert.ok(endings.every(Boolean)),
    },
    situations: {
      'a write outdates a first load': ({ seen }) => seen.oldFirstLoads > 0,
      'a write outdates a next page': ({ seen }) => seen.oldNextPages > 0,
    },
  });
});
