// Runs the behaviour tests on dist/production. builds.ts says how to mark a test of a check that it drops.
const { join } = require('node:path');
const base = require('../../.mocharc.json');

process.env.TSX_TSCONFIG_PATH = join(__dirname, 'tsconfig.production.json');

module.exports = {
  ...base,
  conditions: 'production',
  // These do the same whichever build is chosen.
  ignore: [
    'test/docs/!(how-to).test.ts',
    'test/{build,examples}/**',
    'test/**/{builds,bundling,case-errors,completions,coverage,hovers}.test.ts',
  ],
};
