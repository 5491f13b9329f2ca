// It needs `npm run build`.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { bundleApp } from '../../scripts/bundle-app.js';
import { entries } from '../../scripts/tools.js';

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
  ['/outbox', 'durable'],
  ['/outbox', 'openOutbox'],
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

  it('has no module of the outbox unless the app imports that entry, whatever else it imports', async () => {
    const others = entries
      .filter(({ subpath }) => subpath !== './outbox')
      .map(({ specifier }, index) => `export * as entry${index} from '${specifier}';`)
      .join('');
    const hasOutbox = async (source) =>
      (await bundleApp(source)).paths.some((path) => path.includes('/esm/outbox/'));
    assert.deepEqual(
      [await hasOutbox(others), await hasOutbox(others + from('/outbox', 'durable'))],
      [false, true],
    );
  });
});
