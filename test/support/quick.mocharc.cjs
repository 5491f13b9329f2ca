// For the edit loop: the tests that need no build, compiler, bundler or other process, and no great size.
const { readdirSync, readFileSync } = require('node:fs');
const base = require('../../.mocharc.json');

process.env.MODEL_RUNS ??= '40';

const SLOW_TITLES = [
  // Tests of scale.
  '\\d,000|million|large data|repeated parts|keys that have come and gone|flat cost|data that is (too )?(wide|deep)',
  // Loops that run until they are held back.
  'answer themselves for ever|new in every render|no loop going|no request loop',
  // The longest of the property tests.
  'random data|an indexed matcher|any overlap of runs',
  // Tests that wait on the real clock.
  'under real scheduling',
  // So few scenarios cannot reach every hard situation.
  'the scenarios include|reach every hard situation',
];

const usesTools = (path) =>
  /\/(compile|editor|bundle|tools|pages|project)\.js'/.test(readFileSync(path, 'utf8'));

module.exports = {
  ...base,
  ignore: readdirSync('test', { recursive: true })
    .map((name) => `test/${name.replaceAll('\\', '/')}`)
    .filter((path) => /\.test\.tsx?$/.test(path) && usesTools(path)),
  grep: SLOW_TITLES.join('|'),
  invert: true,
};
