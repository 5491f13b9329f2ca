// Runs an app's tests with Jest and Testing Library on the installed tarball, with no mapping or transform for it.
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { fromRoot } from '../../scripts/tools.js';
import { command } from './command.js';
import { jests, stacks, testingLibrary } from './versions.js';
import { install, manifest, tarball } from './workspace.js';

const check = (major, stack) => ({
  name: `jest-${major} ${stack}`,
  async run() {
    const app = await install(`jest-${major}`, {
      [manifest.name]: `file:${await tarball()}`,
      ...stacks[stack],
      ...jests[major],
      ...testingLibrary,
    });
    const tests = join(app, 'tests');
    cpSync(fromRoot('test/compatibility/jest'), tests, { recursive: true });
    const report = await command(process.execPath, ['../node_modules/jest/bin/jest.js', '--json'], tests);
    return `${JSON.parse(report).numPassedTests} tests`;
  },
});

export const jestChecks = [check(27, 'redux-4'), check(30, 'redux-5')];
