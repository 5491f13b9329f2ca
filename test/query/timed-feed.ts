// A watched feed on a fake clock, whose server takes 200 ms for a page. Each page is one row: its number and its marks.
import { combineReducers } from 'redux';
import { createPagedQuery, optimistic } from 'typescript-fsa-routines/query';
import { createApp } from '../support/app.js';
import { clock, createAsync } from './set-up.js';

export const PAGE = 200;

const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

/** Marks every row. Unless it is idempotent, an edit that is applied twice shows. */
const marking = (mark, idempotent) => (data) => ({
  ...data,
  rows: data.rows.map((row) => (idempotent && row.includes(mark) ? row : row + mark)),
});

export async function setUpTimedFeed({ pages = 3, isWatched = true, pollEvery = 0, ...options } = {} as any) {
  const server = { marks: '', fails: (_page): boolean => false };
  /** The page of each request since the set-up, with a `!` if it was aborted. */
  const asked: string[] = [];
  const fetchPage = createAsync(
    'Page',
    async ({ cursor = 1 }: { cursor?: number }, _dispatch, _getState, _extra, { signal }) => {
      const index = asked.push(`${cursor}`) - 1;
      signal.addEventListener('abort', () => (asked[index] += '!'));
      const page = { rows: [`${cursor}${server.marks}`], next: cursor + 1 };
      await sleep(PAGE);
      if (server.fails(cursor)) throw new Error(`no page ${cursor}`);
      return page;
    },
  );
  const query: any = createPagedQuery('feed', fetchPage, {
    next: (page: any) => page.next,
    merge: (data, { result }) => ({ ...result, rows: [...data.rows, ...result.rows] }),
    ...options,
  });
  const app = createApp({ reducer: combineReducers({ feed: query.reducer }) as never });
  const select = () => query.select(app.getState());

  /** Dispatches a thunk, and gives its run with the time that it has `took` and its `result`, once it has ended. */
  function timed(thunk) {
    const [run, from] = [app.dispatch(thunk), clock.now];
    void run.outcome().then((outcome) => void Object.assign(run, outcome, { took: clock.now - from }));
    return run;
  }

  const feed = {
    ...app,
    query,
    fetchPage,
    server,
    select,
    stop: () => {},
    rows: () => select().data.rows.join(' '),
    asked: () => asked.join(' '),
    requests: () => asked.length,
    load: () => timed(query.load()),
    /** Its run also has the time after which the page was `shown`. */
    more() {
      const [count, from] = [select().data?.rows.length ?? 0, clock.now];
      const run = timed(query.more());
      app.subscribe(() => select().data?.rows.length > count && (run.shown ??= clock.now - from));
      return run;
    },
    invalidate(mark = '') {
      server.marks += mark;
      app.dispatch(query.invalidate());
    },
    push(mark, idempotent = false) {
      server.marks += mark;
      app.dispatch(query.update(marking(mark, idempotent), { idempotent }));
    },
    /** Gives a function that calls a write. The server takes it half-way through its time. */
    writer({ takes = 100, fails = false, policies = [], ...settings } = {} as any) {
      const apply = (data, mark) => marking(mark, settings.idempotent)(data);
      const save = createAsync('Save', async (mark) => {
        await sleep(takes / 2);
        if (!fails) server.marks += mark;
        await sleep(takes / 2);
        if (fails) throw new Error('refused');
      }).with(optimistic(query, { apply, ...settings }), ...policies);
      return (mark) => timed(save(mark));
    },
    like: (settings?) => feed.writer({ idempotent: true, reload: false, ...settings })('L'),
  };

  for (let page = 0; page < pages; page++) {
    feed.more();
    await clock.tickAsync(PAGE);
  }
  asked.length = 0;
  if (isWatched) feed.stop = query.watch(app.store, { pollEvery });
  return feed;
}
