// Follows the README as a new user would: in a folder outside the checkout, which has the packed tarball and only the
// other packages of the install line. It needs `npm run build`.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fromRoot, run } from '../../scripts/tools.js';
import { brokenLinks, found } from './links.js';
import { filesOf, read } from './pages.js';

const readme = read('README.md');
const samples = filesOf(['README.md']);
const [tarball, ...packages] = found(readme, /^npm install (.*)/gm)[0].split(' ');

describe('the README, in an app that has run its install line,', () => {
  let app, installed;
  const write = (name, text) => writeFileSync(join(app, name), text);

  /** Checks the samples and emits them as JavaScript. Returns what the compiler printed. */
  const compile = (...flags) =>
    spawnSync(process.execPath, [fromRoot('node_modules/typescript/bin/tsc'), ...flags], {
      cwd: app,
      encoding: 'utf8',
    }).stdout;
  const linesPrintedBy = (name) => run(process.execPath, [name], { cwd: app }).trim().split('\n');

  let errors;
  before(() => {
    app = mkdtempSync(join(tmpdir(), 'readme-'));
    installed = join(app, 'node_modules/typescript-fsa-routines');
    mkdirSync(installed, { recursive: true });
    run('npm', ['pack', '--ignore-scripts', '--pack-destination', app]);
    run('tar', ['-xzf', tarball, '-C', installed, '--strip-components=1'], { cwd: app });
    for (const name of packages)
      symlinkSync(fromRoot(`node_modules/${name}`), join(app, 'node_modules', name));

    const compilerOptions = { target: 'es2022', module: 'nodenext', strict: true, types: [] };
    write('tsconfig.json', JSON.stringify({ compilerOptions }));
    write('package.json', JSON.stringify({ type: 'module' }));
    for (const [name, code] of Object.entries(samples)) write(name, code);
    errors = compile();
  });
  after(() => rmSync(app, { recursive: true }));

  it('shows every sample as a file, and they compile', () => {
    assert.equal(Object.keys(samples).length, readme.match(/^```(?!sh|text)\w+$/gm)!.length);
    assert.equal(errors, '');
  });

  for (const [name, code] of Object.entries(samples)) {
    it(`has a ${name} that prints what its last comment says`, () => {
      const [promised] = found(code, /^console\.log\(.*\); \/\/ (.*)/gm);
      assert.equal(linesPrintedBy(name.replace(/ts$/, 'js')).at(-1), promised);
    });
  }

  it('has reducers that show no error to a user who cancels', () => {
    write(
      'cancel.js',
      `import { applyMiddleware, combineReducers, legacy_createStore as createStore } from 'redux';
       import { withExtraArgument } from 'redux-thunk';
       import { banner } from './banner.js';
       import { add, cart } from './cart.js';
       import { login, store } from './login.js';

       const api = { logIn: async () => ({}) };
       const other = createStore(combineReducers({ banner, cart }), applyMiddleware(withExtraArgument(api)));
       store.dispatch(login({ name: 'Ada' })).abort();
       other.dispatch(login({ name: 'Ada' })).abort();
       other.dispatch(add('tea')).abort();
       console.log(JSON.stringify([store.getState(), other.getState()]));`,
    );
    assert.deepEqual(JSON.parse(linesPrintedBy('cancel.js').at(-1)), [
      { busy: false },
      { banner: '', cart: { items: [], note: '' } },
    ]);
  });

  it('shows the one error that the compiler gives for a forgotten case', () => {
    write('cart.ts', samples['cart.ts']!.replace(/^ *soldOut: \(.*\n/m, ''));
    const reported = found(compile('--noEmit'), /^\S+: (error .*)/gm);
    assert.match(reported[0], /add\.soldOut/);
    assert.deepEqual(
      reported.map((error) => error.replace(/'\{ .* \}'/, "'{ … }'")),
      found(readme, /^```text\n(.*)/gm),
    );
  });

  it('links only to what is installed, as does every other installed page', () => {
    const pages = readdirSync(installed, { recursive: true, encoding: 'utf8' }).filter((name) =>
      name.endsWith('.md'),
    );
    assert.ok(pages.includes('README.md'));
    assert.deepEqual(brokenLinks(installed, pages), []);
  });
});
