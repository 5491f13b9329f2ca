// What the suite's own root hooks, in support/hooks.ts, do with an error that no test claimed.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { fromRoot } from '../../scripts/tools.js';
import { inScratch } from '../support/compile.js';

const SUITE = `
  import { configureStore } from '@reduxjs/toolkit';

  describe('first', () => {
    it('rejects', () => void Promise.reject(new Error('Nobody waits')));
    it('logs', () => console.warn('Too %s', 'loud', { status: 500 }));
    it('is quiet', () => {});
  });
  describe('second', () => {
    it('is paused in a check of Redux Toolkit', () => {
      const store = configureStore({
        reducer: (state = {}) => state,
        middleware: (defaults) => defaults({ immutableCheck: { warnAfter: -1 }, serializableCheck: { warnAfter: -1 } }),
      });
      store.dispatch({ type: 'any' });
    });
    after(() => console.error('Left behind'));
  });
`;

describe('a stray', () => {
  let run;
  before(() =>
    inScratch({ 'suite.js': SUITE }, (folder) => {
      const args = [fromRoot('node_modules/mocha/bin/mocha.js'), '--no-color', join(folder, 'suite.js')];
      run = spawnSync(process.execPath, args, { cwd: fromRoot(''), encoding: 'utf8' });
    }),
  );

  it('fails its own test, with its text', () => {
    assert.match(run.stdout, /rejects:\s+Error: Unhandled rejection: Error: Nobody waits/);
    assert.match(run.stdout, /logs:\s+Error: Logged: Too loud \{ status: 500 \}/);
  });

  it('fails the run if it comes after the last test', () => {
    assert.match(run.stdout, /"after all" hook.*:\s+Error: Logged: Left behind/);
  });

  it('lets the other tests run', () => {
    assert.match(run.stdout, /^2 passed, 3 failed$/m);
    assert.notEqual(run.status, 0);
  });

  it("is not Redux Toolkit's warning that one of its checks was slow", () => {
    assert.doesNotMatch(run.stdout, /is paused|warning threshold/);
  });
});
