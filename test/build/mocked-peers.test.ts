// An app's tests may replace a peer with a mock that has only what the app itself calls. It needs `npm run build`.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { fromRoot } from '../../scripts/tools.js';

// Like Vitest's mocks, this one throws if anything else is read from it.
const PROGRAM = `
  const mock = new Proxy({ __esModule: true, useSelector() {}, useDispatch() {} }, {
    get(members, name) {
      if (name in members) return members[name];
      throw new Error('The mock lacks ' + String(name));
    },
  });
  require.cache[require.resolve('react-redux')] = { loaded: true, exports: mock };
  for (const build of ['cjs', 'production/cjs']) {
    console.log(typeof require('./dist/' + build + '/react/index.js').useQuery);
    console.log(typeof require('./dist/' + build + '/inspector/index.js').Inspector);
  }
`;

describe('a mock of react-redux with only useSelector and useDispatch', () => {
  it('lets ./react and ./inspector be imported', () => {
    const printed = execFileSync(process.execPath, ['--input-type=commonjs', '-e', PROGRAM], {
      cwd: fromRoot(''),
      encoding: 'utf8',
    });
    assert.equal(printed, 'function\n'.repeat(4));
  });
});
