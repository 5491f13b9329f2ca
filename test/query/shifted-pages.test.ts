import assert from 'node:assert/strict';
import { combineReducers } from 'redux';
import { revive } from 'typescript-fsa-routines';
import { createPagedQuery, invalidateAll } from 'typescript-fsa-routines/query';
import { createApp } from '../support/app.js';
import { clock, createAsync, fakeTime, throughJson } from './set-up.js';

const PAGE = 100;

/** How a list of letters is put in a page, how two pages are merged, and how the letters are read back. */
const listOf = (row, letter) => ({
  wrap: (letters) => letters.map(row),
  join: (rows, more) => [...rows, ...more],
  read: (rows) => rows.map(letter),
});
let serial = 0;
const SHAPES = {
  'plain values': listOf(String, String),
  'rows with an id, whose other fields change': listOf(
    (id) => ({ id, views: serial++ }),
    ({ id }) => id,
  ),
  'rows with no id, and equal tags': listOf(
    (name) => ({ name, at: new Date(0), tags: ['new'] }),
    ({ name }) => name,
  ),
  'a list of lists': { ...listOf(String, String), wrap: (letters) => [letters], read: (rows) => rows.flat() },
  groups: {
    ...listOf(String, String),
    wrap: (letters) => [{ items: letters.map((id) => ({ id })) }],
    read: (groups) => groups.flatMap(({ items }) => items.map(({ id }) => id)),
  },
};

/** A feed with offsets as cursors, and two letters on a page. */
function setUpList({ shape = SHAPES['plain values'], state, ...options } = {} as any) {
  const server = {
    letters: 'abcdefgh',
    isDown: false,
    page: (cursor) => ({ letters: server.letters.slice(cursor, cursor + 2), next: cursor + 2 }),
  };
  const asked: string[] = [];
  const fetchPage = createAsync('Page', async ({ cursor = 0 }: any, _dispatch, _get, _extra, { signal }) => {
    const index = asked.push(`${cursor}`) - 1;
    signal.addEventListener('abort', () => (asked[index] += '!'));
    const { letters, next } = server.page(cursor);
    await new Promise((resolve) => setTimeout(resolve, PAGE));
    if (server.isDown) throw new Error('down');
    return { rows: shape.wrap(letters.split('')), next };
  });
  const query: any = createPagedQuery('feed', fetchPage, {
    next: (page: any) => page.next,
    merge: (data, { result }) => ({ ...result, rows: shape.join(data.rows, result.rows) }),
    ...options,
  });
  const app = createApp({ reducer: combineReducers({ feed: query.reducer }) as never, state });
  const frames: string[] = [];
  app.subscribe(() => {
    const { data } = query.select(app.getState());
    const frame = data && shape.read(data.rows).join('');
    if (frame && frame !== frames.at(-1)) frames.push(frame);
  });
  return {
    ...app,
    query,
    server,
    frames,
    watch: () => query.watch(app.store),
    /** Lets time pass, and gives the cursors that were asked for since the last call. */
    async pass(pages) {
      await clock.tickAsync(pages * PAGE);
      return asked.splice(0).join(' ');
    },
    more() {
      const [end, from] = [{} as any, clock.now];
      const outcome = app.dispatch(query.more()).outcome();
      void outcome.then(({ status }) => Object.assign(end, { status, took: clock.now - from }));
      return end;
    },
    logIn() {
      server.letters = server.letters.toUpperCase();
      app.dispatch(invalidateAll());
    },
    addAtTop(letter) {
      server.letters = letter + server.letters;
      app.dispatch(query.invalidate());
    },
  };
}

async function withTwoPages(options?) {
  const list = setUpList(options);
  for (let page = 0; page < 2; page++) {
    list.more();
    await list.pass(1);
  }
  list.frames.shift();
  return list;
}

describe('more after invalidateAll', () => {
  fakeTime();

  for (const [when, steps] of Object.entries({
    'is watched': ['watch', 'logIn'],
    'is watched only afterwards': ['logIn', 'watch'],
    'nobody watches': ['logIn'],
  }))
    it(`reloads an entry that ${when} before it adds a page`, async () => {
      const list = await withTwoPages();
      for (const step of steps) list[step]();
      const more = list.more();
      assert.equal(await list.pass(9), '0 2 4');
      assert.deepEqual([list.frames, more], [['abcd', 'ABCD', 'ABCDEF'], { status: 'done', took: 300 }]);
    });

  it('aborts a next page that is in flight, and asks for it again after the reload', async () => {
    const list = await withTwoPages();
    list.watch();
    const more = list.more();
    await clock.tickAsync(50);
    list.logIn();
    assert.equal(await list.pass(9), '4! 0 2 4');
    assert.deepEqual([list.frames, more.took], [['abcd', 'ABCD', 'ABCDEF'], 350]);
  });

  it('fails with a reload that fails, and reloads first at the next try', async () => {
    const list = await withTwoPages();
    list.watch();
    list.server.isDown = true;
    list.logIn();
    const failed = list.more();
    assert.deepEqual([await list.pass(9), failed], ['0', { status: 'failed', took: 100 }]);
    list.server.isDown = false;
    list.more();
    assert.deepEqual([await list.pass(9), list.frames], ['0 2 4', ['abcd', 'ABCD', 'ABCDEF']]);
  });

  for (const [name, open, cursors] of [
    ['a first load', async () => setUpList(), '0 2'],
    ['a reload', withTwoPages, '0 2 4'],
  ] as const)
    it(`adds no page to ${name} that began before it, and was left to finish`, async () => {
      const list = await open();
      list.dispatch(list.query.invalidate());
      list.dispatch(list.query.load());
      list.logIn();
      await list.pass(9);
      list.frames.length = 0;
      list.watch();
      list.more();
      assert.equal(await list.pass(9), cursors);
      assert.deepEqual(
        list.frames.slice(1).filter((frame) => /[a-z]/.test(frame)),
        [],
      );
    });

  it('lets the next page go first again once a reload has landed', async () => {
    const list = await withTwoPages();
    list.watch();
    list.logIn();
    await list.pass(9);
    list.dispatch(list.query.invalidate());
    list.more();
    assert.equal(await list.pass(9), '0 4 2 4');
  });

  const stored = (pages) => ({
    feed: {
      table: [
        {
          entryKey: '{}',
          state: { status: 'done', data: { rows: 'abcd'.split(''), next: 4 } },
          stale: true,
          pages,
        },
      ],
      invalidated: { count: 1 },
    },
  });

  it('stores that the pages are closed', async () => {
    const list = await withTwoPages();
    list.logIn();
    assert.deepEqual(throughJson(list.getState()), stored({ count: 2, next: 4, closed: true }));
  });

  for (const [name, pages, cursors] of [
    ['closed', { count: 2, next: 4, closed: true }, '0 2 4'],
    ['without that field as open', { count: 2, next: 4 }, '0 4 2 4'],
  ] as const)
    it(`opens saved pages ${name}`, async () => {
      const list = setUpList({ state: revive(stored(pages)) });
      list.watch();
      list.more();
      assert.deepEqual([await list.pass(9), list.frames.at(-1)], [cursors, 'abcdef']);
    });
});

describe('a next page that goes before a reload', () => {
  fakeTime();

  for (const [name, shape] of Object.entries(SHAPES)) {
    it(`is discarded if it repeats a row, in ${name}`, async () => {
      const list = await withTwoPages({ shape });
      list.watch();
      list.addAtTop('z');
      const more = list.more();
      assert.equal(await list.pass(9), '0 4 2 4');
      assert.deepEqual([list.frames, more.took], [['abcd', 'zabc', 'zabcde'], 400]);
    });

    it(`shows at once if it repeats none, in ${name}`, async () => {
      const list = await withTwoPages({ shape });
      list.watch();
      list.dispatch(list.query.invalidate());
      list.more();
      assert.deepEqual([await list.pass(2), list.frames], ['0 4 2', ['abcd', 'abcdef']]);
    });
  }

  it('is discarded if the invalidation came while it was in flight', async () => {
    const list = await withTwoPages();
    list.watch();
    list.server.letters = `z${list.server.letters}`;
    list.more();
    list.dispatch(list.query.invalidate());
    assert.deepEqual([await list.pass(9), list.frames], ['4 0 2 4', ['abcd', 'zabc', 'zabcde']]);
  });

  it('is discarded only once, if the list truly repeats a row and keeps being invalidated', async () => {
    const list = await withTwoPages();
    list.server.letters = 'abcdaa';
    list.watch();
    list.more();
    list.dispatch(list.query.invalidate());
    assert.equal(await list.pass(3.5), '4 0 2 4');
    list.dispatch(list.query.invalidate());
    await list.pass(0.5);
    assert.equal(list.frames.at(-1), 'abcdaa');
  });

  it('may repeat a row if no reload is coming', async () => {
    const list = await withTwoPages();
    list.server.letters = 'abcdaa';
    list.watch();
    const more = list.more();
    assert.deepEqual([await list.pass(9), list.frames.at(-1), more.took], ['4', 'abcdaa', 100]);
  });
});

describe('a reload that is given the cursor that it asked with', () => {
  fakeTime();

  const keyed = {
    wrap: (letters) => Object.fromEntries(letters.map((letter) => [letter, true])),
    join: (rows, more) => ({ ...rows, ...more }),
    read: Object.keys,
  };
  const set = { wrap: (all) => new Set(all), join: (a, b) => new Set([...a, ...b]), read: (all) => [...all] };

  async function reload(shape, pages: string[]) {
    const list = await withTwoPages({ shape, reloadUntil: () => false });
    let count = 0;
    list.server.page = () => ({ letters: pages[Math.min(count++, pages.length - 1)], next: 7 });
    list.watch();
    list.dispatch(list.query.invalidate());
    return [await list.pass(9), list.frames.at(-1), list.query.select(list.getState()).status];
  }

  for (const [name, shape] of Object.entries({ ...SHAPES, 'an object': keyed, 'a Set': set })) {
    it(`ends at a page that repeats the last, in ${name}`, async () => {
      assert.deepEqual(await reload(shape, ['AB', 'CD']), ['0 7 7', 'ABCD', 'done']);
    });

    it(`reads on while the pages bring rows, in ${name}`, async () => {
      assert.deepEqual(await reload(shape, ['A', 'B', 'C', 'D', '']).then(([, ...end]) => end), [
        'ABCD',
        'done',
      ]);
    });
  }

  it('ends at an empty page', async () => {
    assert.deepEqual(await reload(SHAPES['plain values'], ['AB', '']), ['0 7', 'AB', 'done']);
  });
});
