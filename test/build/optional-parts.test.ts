// It needs `npm run build`.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { bundleApp } from '../../scripts/bundle-app.js';

const from = (entry, names) => `export { ${names} } from 'typescript-fsa-routines${entry}';`;
const APP =
  from('', 'asyncFactory') +
  from('/query', 'createQuery, optimistic') +
  from('/react', 'useQuery, useRoutine');

const OPTIONAL = [
  ['/query', 'createPagedQuery'],
  ['/query', 'dehydrate'],
  ['/react', 'usePagedQuery'],
  ['/react', 'useQueries'],
  ['/react', 'Hydrate'],
  ['/react', 'useSuspenseQuery'],
  ['/inspector', 'Inspector'],
];

describe('the bundle of an app with queries and hooks', () => {
  for (const [entry, name] of OPTIONAL) {
    it(`has the module of ${name} only if the app imports that`, async () => {
      const definition = new RegExp(`^(function|const) ${name}\\b`, 'm');
      const isIn = async (source) =>
        (await bundleApp(source)).paths.some(
          (path) => path.includes('/dist/production/') && definition.test(readFileSync(path, 'utf8')),
        );
      assert.deepEqual([await isIn(APP), await isIn(APP + from(entry, name))], [false, true]);
    });
  }
});
