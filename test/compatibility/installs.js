// Installs the package as a user would, with only the required peers, and runs a login, a query and an outbox on it.
// Then finds each entry as a resolver without `exports` would.
import assert from 'node:assert/strict';
import { cpSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { entries, fromRoot } from '../../scripts/tools.js';
import { command } from './command.js';
import { nodeBinary } from './projects.js';
import { nodes, stacks } from './versions.js';
import { install, manifest, once, tarball } from './workspace.js';

const SOURCES = {
  async git() {
    const head = await command('git', ['rev-parse', 'HEAD'], fromRoot(''));
    return `git+${pathToFileURL(fromRoot('.git')).href}#${head.trim()}`;
  },
  tarball: async () => `file:${await tarball()}`,
};

const EXPECTED = [
  'Login_STARTED Logging in as demo',
  'Login_FAILED Refused with status 401',
  'Login_STARTED Logging in as demo',
  'Login_DONE Welcome, demo',
  'Request for user 7',
  'Loaded user 7, then user 7',
  'Closed with 1 saved',
  'Sent milk',
  'Ended with 0 saved',
];

const optional = Object.keys(manifest.peerDependenciesMeta);
const required = Object.keys(manifest.peerDependencies).filter((name) => !optional.includes(name));

const appFrom = once(async (source) => {
  const app = await install(`from-${source}`, {
    [manifest.name]: await SOURCES[source](),
    ...Object.fromEntries(required.map((name) => [name, stacks['redux-5'][name]])),
  });
  for (const name of optional) assert(!existsSync(join(app, 'node_modules', name)), `${name} was installed`);
  cpSync(fromRoot('test/compatibility/login'), app, { recursive: true });
  return app;
});

const check = (source) => (major) => ({
  name: `install ${source} node-${major} import and require`,
  async run() {
    const app = await appFrom(source);
    for (const script of ['by-import.mjs', 'by-require.cjs']) {
      const output = await command(await nodeBinary(major), [script], app);
      assert.deepEqual({ [script]: output.trim().split('\n') }, { [script]: EXPECTED });
    }
    const subpaths = entries.map(({ subpath }) => subpath);
    await command(await nodeBinary(major), ['without-exports.cjs', ...subpaths], app);
  },
});

const majors = Object.keys(nodes);

export const installChecks = [check('git')(majors[0]), ...majors.map(check('tarball'))];
