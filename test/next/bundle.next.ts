import assert from 'node:assert/strict';
import { buildsSeenBy, FULL_BUILD, INSPECTOR } from './builds.js';
import { app, newVisitor, served } from './hooks.js';

describe('next build', () => {
  served('start');

  it('gives the production build to Server Components, to the server render and to the browser', async () => {
    assert.deepEqual(await buildsSeenBy(await newVisitor()), [
      'Server Component: production, production',
      'server render: production, production',
      'browser: production, production',
    ]);
  });

  for (const folder of ['.next/static', '.next/server'])
    it(`leaves the full build and the inspector out of ${folder}`, () => {
      assert.notDeepEqual(app.scriptsWith('typescript-fsa-routines/query/', folder), []);
      assert.deepEqual(app.scriptsWith(FULL_BUILD, folder), []);
      assert.deepEqual(app.scriptsWith(INSPECTOR, folder), []);
    });

  it("runs React Compiler on the app's components", () => {
    const [script] = app.scriptsWith('Scroll for more', '.next/static');
    // A compiled component begins with a call of the runtime's `c`.
    assert.ok(app.scriptsWith('.c)(', '.next/static').includes(script!));
  });
});
