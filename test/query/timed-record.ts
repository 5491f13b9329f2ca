// A watched record on a fake clock. Its server reads the record when a request begins, and responds 100 ms later.
import { combineReducers } from 'redux';
import { createQuery, optimistic } from 'typescript-fsa-routines/query';
import { createApp } from '../support/app.js';
import { clock, createAsync } from './set-up.js';

export const READ = 100;

const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

/** An edit that sets some fields, and so is idempotent. */
export const setting = (fields) => (record) => ({ ...record, ...fields });

/** An edit that adds one to `count`, and so is not. */
export const counting = (record) => ({ ...record, count: record.count + 1 });

export function setUpTimedRecord(
  { policies = [], pollEvery = 0, record = {}, refine = (query) => query } = {} as any,
) {
  const from = clock.now;
  const server = { record: { name: 'Ada', note: '', count: 0, ...record }, isDown: false };
  const asked: string[] = [];
  const read = createAsync('Read', async (_params, _dispatch, _getState, _extra, { signal }) => {
    const index = asked.push(`${clock.now - from}`) - 1;
    signal.addEventListener('abort', () => (asked[index] += '!'));
    const { record: response, isDown } = structuredClone(server);
    await sleep(READ);
    if (isDown) throw new Error('down');
    return response;
  });
  const save = createAsync('Save', async ({ edit, takes, savesAfter = takes / 2, fails }) => {
    await sleep(savesAfter);
    if (!fails) server.record = edit(server.record);
    await sleep(takes - savesAfter);
    if (fails) throw new Error('refused');
  });
  const query = refine(createQuery('record', read.with(...policies)), save);
  const app = createApp({ reducer: combineReducers({ record: query.reducer }) as never });
  app.dispatch(query.set(structuredClone(server.record)));
  const select = () => query.select(app.getState());

  return {
    ...app,
    query,
    server,
    select,
    stop: query.watch(app.store, { pollEvery }),
    data: () => select().data,
    /** The time at which each request began, with a `!` if it was aborted. */
    asked: () => asked.join(' '),
    /** Lets the clock run until this many ms after the set-up. */
    until: (ms) => clock.tickAsync(from + ms - clock.now),
    /** Someone else changes the record on the server. */
    elsewhere: (fields) => void Object.assign(server.record, fields),
    invalidate: () => app.dispatch(query.invalidate()),
    /** Calls a write, which by default is idempotent, has `reload: false` and takes a second. */
    write(edit, { takes = 1_000, savesAfter, fails = false, gates = [], ...options } = {} as any) {
      const change = optimistic(query, { apply: edit, idempotent: true, reload: false, ...options });
      const run = app.dispatch(save.with(change, ...gates)({ edit, takes, savesAfter, fails }));
      void run.outcome();
      return run;
    },
  };
}
