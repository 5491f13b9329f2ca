// Runs each recipe on Redux Toolkit's store, whose development checks would fail a test by logging.
import assert from 'node:assert/strict';
import { configureStore } from '@reduxjs/toolkit';
import { createElement } from 'react';
import { run } from '../../scripts/tools.js';
import { mount, step, withDom } from '../react/dom.js';
import { outcomes } from '../support/app.js';
import { flush, useClock } from '../support/watch.js';
import { withProject } from './project.js';

const storeOf = (reducer = {}): any => configureStore({ reducer: { other: () => null, ...reducer } });
const after = (ms, value?) => new Promise((resolve) => setTimeout(() => resolve(value), ms));

describe('the recipe for how to', () => {
  const project = withProject();
  const { open } = project;
  withDom();

  describe('refresh a token', () => {
    async function setUp(refreshes: unknown[], delays, refusal?) {
      const clock = useClock();
      const { tokens, login, loadProfile } = await open('auth', {
        login: async () => ({ access: 'old', refresh: 'once' }),
        async refresh(token) {
          await after(20, refreshes.push(token));
          return refusal ? Promise.reject(refusal) : { access: 'new', refresh: 'next' };
        },
        async profile(token) {
          await after(delays.shift() ?? 1);
          return token === 'new' ? 'Ada' : Promise.reject({ status: 401 });
        },
      });
      const store = storeOf({ tokens });
      await store.dispatch(login('secret'));
      return { clock, store, load: () => store.dispatch(loadProfile()) };
    }

    it('uses it once for requests that fail together or late', async () => {
      const refreshes = [];
      const { clock, load } = await setUp(refreshes, [5, 5, 10, 50]);
      const results = Promise.all([load(), load(), load(), load()]);
      await clock.runAllAsync();
      assert.deepEqual([await results, refreshes], [Array(4).fill('Ada'), ['once']]);
    });

    it('keeps the new tokens if the only request is aborted meanwhile', async () => {
      const { clock, load, store } = await setUp([], [5]);
      const request = load();
      await clock.tickAsync(10);
      request.abort();
      await clock.runAllAsync();
      assert.equal(store.getState().tokens.access, 'new');
    });

    for (const [status, failure] of [
      [401, 'expired'],
      [503, undefined],
    ]) {
      it(`fails as ${failure ?? 'unnamed'} if the refresh meets a ${status}`, async () => {
        const { clock, load } = await setUp([], [], { status });
        const outcome = load().outcome();
        await clock.runAllAsync();
        assert.deepEqual([(await outcome).error.status, (await outcome).failure], [status, failure]);
      });
    }
  });

  it('autosave leaves the last text on the server, and log out waits for it', async () => {
    const clock = useClock();
    const saved: string[] = [];
    const { saveNote } = await open('autosave', {
      saveNote: async ({ text }) => saved.push((await after(2_000, text)) as string),
    });
    const [{ logOut }, { tokens, login }] = [await open('logout'), await open('auth')];
    const store = storeOf({ tokens });
    store.dispatch(login.async.done({ params: null, result: { access: 'a', refresh: 'r' } }));
    for (const text of ['a', 'ab', 'abc']) {
      store.dispatch(saveNote({ id: 1, text }));
      await clock.tickAsync(600);
    }
    const loggedOut = store.dispatch(logOut()).then(() => [...saved]);
    store.dispatch(saveNote({ id: 1, text: 'abcd' }));
    await clock.runAllAsync();
    assert.deepEqual([await loggedOut, store.getState().tokens], [['a', 'abcd'], null]);
  });

  it('poll a job ends with the job, or with an abort', async () => {
    const clock = useClock();
    const { awaitJob } = await open('job', {
      job: async (id) => (id === 'quick' && clock.now >= 2_000 ? { url: '/done' } : {}),
    });
    const store = storeOf();
    const [quick, slow] = ['quick', 'slow'].map((id) => store.dispatch(awaitJob(id)));
    await clock.tickAsync(2_500);
    slow.abort();
    assert.deepEqual([await quick, clock.countTimers()], ['/done', 0]);
  });

  it('show upload progress follows the newest upload alone', async () => {
    const reports: any[] = [];
    const { upload, progress } = await open('upload', {
      upload: (_file, _signal, report) => new Promise((end) => reports.push({ report, end })),
    });
    const store = storeOf({ progress });
    const runs = ['a', 'b'].map((name) => store.dispatch(upload(new File([], name))));
    reports[1].report(10);
    reports[0].report(90);
    assert.equal(store.getState().progress, 10);
    reports[1].end();
    await outcomes(...runs);
    assert.equal(store.getState().progress, 100);
  });

  it('page a list keeps the last page on show until the next has come', async () => {
    const answers: any[] = [];
    const { issues, Issues } = await open('issues', {
      issues: (page) =>
        new Promise((resolve) => answers.push(() => resolve([{ id: page, title: `page ${page}` }]))),
    });
    const store = storeOf({ issues: issues.reducer });
    const { container, show } = await mount(store, createElement(Issues, { page: 1 }));
    await step(answers[0]);
    await show(createElement(Issues, { page: 2 }));
    assert.equal(container.innerHTML, '<ul aria-busy="true"><li>page 1</li></ul>');
    await step(answers[1]);
    assert.equal(container.textContent, 'page 2');
  });

  it('edit optimistically shows a comment at once, then with its id, and reloads the activity', async () => {
    const log: string[] = [];
    const { comments, addComment, activity } = await open('comments', {
      comments: async () => [],
      addComment: async ({ key, text }) => ({ id: log.push(text), key, text }),
      activity: async () => [...log],
    });
    const store = storeOf({ comments: comments.reducer, activity: activity.reducer });
    const stop = activity.watch(store);
    await store.dispatch(comments.load(7));
    const added = store.dispatch(addComment({ issue: 7, key: 'k', text: 'Hi' }));
    assert.deepEqual(comments.select(store.getState(), 7).data, [{ id: null, key: 'k', text: 'Hi' }]);
    await added;
    await flush();
    assert.deepEqual(comments.select(store.getState(), 7).data, [{ id: 1, key: 'k', text: 'Hi' }]);
    assert.deepEqual(activity.select(store.getState()).data, ['Hi']);
    stop();
  });

  it('save and restore state keeps the data, and nothing that was pending', async () => {
    const [{ openStore }, { createApi }, { todos, saveTodo }] = [
      await open('persist'),
      await open('api'),
      await open('todos'),
    ];
    const saved = new Map();
    const storage = {
      getItem: (key) => saved.get(key) ?? null,
      setItem: (key, text) => saved.set(key, text),
    };
    const store = openStore(createApi(0), storage);
    const data = await store.dispatch(todos.load());
    const save = store.dispatch(saveTodo({ ...data[0], done: true }));
    assert.deepEqual(todos.select(openStore(createApi(0), storage).getState()), { status: 'done', data });
    await save;
  });

  it('write unit tests passes its two tests', () => {
    const printed = run(process.execPath, ['--test-reporter=tap', `${project.folder}/out/todos.test.js`]);
    assert.match(printed, /# pass 2\n# fail 0/);
  });
});
