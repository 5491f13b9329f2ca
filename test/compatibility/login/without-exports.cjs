// Node ignores `exports` for a path, as an old resolver does for a name. Both ways must lead to the same file.
const assert = require('node:assert/strict');
const { posix } = require('node:path');

const subpaths = process.argv.slice(2);
assert(subpaths.includes('./query'));
for (const subpath of subpaths) {
  const name = posix.join('typescript-fsa-routines', subpath);
  assert.equal(require.resolve(`./node_modules/${name}`), require.resolve(name));
}
