// Runs the project's own behaviour tests against the installed tarball, on each stack and each Node.
import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { fromRoot } from '../../scripts/tools.js';
import { command } from './command.js';
import { appOn, nodeBinary } from './projects.js';
import { nodes, stacks } from './versions.js';
import { once } from './workspace.js';

const FOLDERS = [
  'support',
  'run',
  'policies',
  'thunks',
  'listen',
  'state',
  'compat',
  'query',
  'react',
  'outbox',
  'inspector',
  'values',
  'model',
];

const LEFT_OUT = [
  // These need the compiler, a bundler or the checkout.
  'test/support/compile.ts',
  'test/support/editor.ts',
  'test/compat/builds.test.ts',
  'test/compat/bundle.ts',
  'test/compat/bundling.test.ts',
  'test/compat/classy.test.ts',
  'test/compat/lifecycle.test.ts',
  'test/policies/libraries.test.ts',
  'test/query/next-move.test.ts',
  // These need Redux Toolkit.
  'test/thunks/toolkit.test.ts',
  'test/state/toolkit.test.ts',
  'test/query/toolkit.test.ts',
  'test/react/toolkit.test.ts',
  // This needs redux-persist.
  'test/state/persist.test.ts',
  // These need the libraries that they compare this one with.
  'test/compat/promise-differential.test.ts',
  'test/thunks/predecessor.test.ts',
];

// When Redux 4 refuses an instance of a class, it does not quote the tag that holds the hint.
const LEFT_OUT_ON_REDUX_4 = ['--invert', '--fgrep', 'has Redux name classyMiddleware'];

// These load neither Redux nor React, so the checkout's copies serve every stack.
const BORROWED = ['mocha', 'tsx', '@sinonjs/fake-timers', 'fast-check', 'jsdom', 'rxjs', 'dayjs', 'axios'];
// This takes only `isPlainObject` from the checkout's Redux, and enhances the stack's own store.
BORROWED.push('@redux-devtools/instrument');

const withTests = once(async (stack) => {
  const app = await appOn(stack);
  const filter = (path) => !LEFT_OUT.map(fromRoot).includes(path);
  for (const folder of FOLDERS.map((name) => `test/${name}`)) {
    if (existsSync(fromRoot(folder)))
      cpSync(fromRoot(folder), join(app, folder), { recursive: true, filter });
  }
  cpSync(fromRoot('.mocharc.json'), join(app, '.mocharc.json'));
  for (const name of BORROWED) {
    const link = join(app, 'node_modules', name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(fromRoot(`node_modules/${name}`), link);
  }
  if (stack === 'oldest') renameCreateStore(join(app, 'test'));
  return app;
});

// The tests use a name for createStore that came with Redux 4.2.
function renameCreateStore(folder) {
  for (const name of readdirSync(folder, { recursive: true }).filter((file) => /\.tsx?$/.test(file))) {
    const path = join(folder, name);
    writeFileSync(path, readFileSync(path, 'utf8').replaceAll('legacy_createStore', 'createStore'));
  }
}

const check = (stack, major, condition) => ({
  name: `behaviour ${stack} node-${major}${condition ? ` ${condition}` : ''}`,
  async run() {
    const app = await withTests(stack);
    const mocha = [
      'node_modules/mocha/bin/mocha.js',
      ...(condition ? [`--conditions=${condition}`] : []),
      ...(stacks[stack].redux.startsWith('4.') ? LEFT_OUT_ON_REDUX_4 : []),
    ];
    const output = await command(await nodeBinary(major), mocha, app);
    return `${/^(\d+) passed, 0 failed/m.exec(output)[1]} tests`;
  },
});

const [oldestNode, ...newerNodes] = Object.keys(nodes);

export const behaviourChecks = [
  ...Object.keys(stacks).map((stack) => check(stack, oldestNode)),
  // `npm run test:production` has the newest peers.
  check('oldest', oldestNode, 'production'),
  ...newerNodes.map((major) => check('redux-5', major)),
];
