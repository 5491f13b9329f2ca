import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { fromRoot } from '../../scripts/tools.js';
import { act, step, tick, withDom } from '../react/dom.js';
import { useClock } from '../support/watch.js';
import { PROJECT_PAGES, read } from './pages.js';
import { files, withProject } from './project.js';

describe('the tutorial', () => {
  const project = withProject();
  withDom();

  const compile = () =>
    spawnSync(process.execPath, [fromRoot('node_modules/typescript/bin/tsc')], {
      cwd: project.folder,
      encoding: 'utf8',
    });

  it('shows every sample of its own and of the how-to pages as a file, and installs this version', () => {
    const samples = PROJECT_PAGES.flatMap((page) => read(page).match(/^```(?!sh)\w+$/gm));
    assert.equal(Object.keys(files).length, samples.length);
    assert.ok(read('docs/tutorial.md').includes(`-${JSON.parse(read('package.json')).version}.tgz`));
  });

  it('compiles with its own tsconfig, with the how-to pages, and with no cast', () => {
    const { stdout, status } = compile();
    assert.deepEqual([stdout, status], ['', 0]);
    assert.doesNotMatch(
      Object.values(files)
        .join()
        .replace(/\/\/.*|\/\*.*/g, ''),
      /\bas \w|\bany\b/,
    );
  });

  it('does not compile without the case for a locked account', () => {
    project.write('src/login.tsx', files['src/login.tsx']!.replace(/^ *locked:.*\n/m, ''));
    assert.match(compile().stdout, /Property '?locked'? is missing/);
  });

  it("does not compile without the status reducer's case for a locked account", () => {
    project.write('src/status.ts', files['src/status.ts']!.replace(/^ *locked:.*\n/m, ''));
    assert.match(compile().stdout, /^src\/status\.ts.*login\.locked/m);
  });

  it("keeps Redux Toolkit's development checks out of the cache", async () => {
    const [{ createStore }, { todos }] = [await project.load('store'), await project.load('todos')];
    const store = createStore({});
    let reads = 0;
    const todo = Object.defineProperty({ id: 1 }, 'title', {
      enumerable: true,
      get: () => `read ${++reads}`,
    });
    store.dispatch(todos.set([todo]));
    assert.equal(todos.select(store.getState()).data[0], todo);
    reads = 0;
    store.dispatch({ type: 'unrelated' });
    assert.equal(reads, 0);
  });

  it('does what its last section says', async () => {
    const clock = useClock();
    document.body.innerHTML = files['index.html']!;
    const all = (selector) => [...document.querySelectorAll<any>(selector)];
    const text = () => document.getElementById('root')!.textContent;
    const ticks = () => all('[type=checkbox]').map(({ checked }) => checked);

    // React was loaded with no document, so it hears of no typing. Its handlers are called directly.
    const propsOf = (node) => node[Object.keys(node).find((key) => key.startsWith('__reactProps'))!];
    async function logIn(...values) {
      for (const [index, value] of values.entries())
        await step(() => propsOf(all('input')[index]).onChange({ target: { value } }));
      await step(() => all('button')[0].click());
      await tick(clock, 400);
    }

    await act(() => project.load('main'));
    await logIn('ada', 'guess');
    assert.match(text(), /Wrong name or password/);
    await logIn('mallory', 'secret');
    assert.match(text(), /Try again in 15 minutes/);
    await logIn('ada', 'secret');
    await tick(clock, 400);
    assert.match(text(), /Hello, ada.*Buy milk.*Move the moon.*Logged in as ada/);

    await step(() => all('[type=checkbox]')[1].click());
    await tick(clock, 100);
    await step(() => all('[type=checkbox]')[0].click());
    assert.deepEqual(ticks(), [true, true]);
    await tick(clock, 300);
    assert.deepEqual([ticks(), all('em')[0].textContent], [[true, false], ' The moon is too heavy']);
    await tick(clock, 1_000);
    assert.deepEqual([ticks(), all('[role=status]')[0].textContent], [[true, false], 'Saved "Buy milk"']);

    await step(() => all('[type=checkbox]')[0].click());
    await step(() => all('button')[0].click());
    await tick(clock, 1_000);
    assert.equal(text(), 'Log inThe password is "secret".');
  });
});
