// Checks the packed tarball against the supported versions; see docs/supported-versions.md.
// Arguments choose the checks whose names contain them all: `types redux-4 bundler`.
import { availableParallelism } from 'node:os';
import { behaviourChecks } from './behaviour.js';
import { buildChecks } from './builds.js';
import { caseErrorChecks } from './case-errors.js';
import { coverageChecks } from './coverage.js';
import { installChecks } from './installs.js';
import { jestChecks } from './jest.js';
import { keyboardChecks } from './keyboard.js';
import { packagingChecks } from './packaging.js';
import { typeChecks } from './types.js';

const words = process.argv.slice(2);
const all = [
  ...installChecks,
  ...buildChecks,
  ...behaviourChecks,
  ...jestChecks,
  ...keyboardChecks,
  ...packagingChecks,
  ...typeChecks,
  ...coverageChecks,
  ...caseErrorChecks,
];
const waiting = all.filter(({ name }) => words.every((word) => name.includes(word)));
if (waiting.length === 0) {
  console.error(
    `No check matches "${words.join(' ')}". There are:\n${all.map(({ name }) => name).join('\n')}`,
  );
  process.exit(1);
}

let passed = 0;
let failed = 0;

// Exiting at once would remove the temporary projects while commands still write to them.
for (const signal of ['SIGINT', 'SIGTERM']) {
  process.once(signal, () => {
    waiting.length = 0;
    process.exitCode = 1;
  });
}

async function work() {
  while (waiting.length > 0) {
    const { name, run } = waiting.shift();
    try {
      const note = await run();
      console.log(`ok    ${name}${note ? ` (${note})` : ''}`);
      passed += 1;
    } catch (error) {
      console.log(`FAIL  ${name}\n${error.message.replace(/^/gm, '      | ')}`);
      failed += 1;
    }
  }
}

await Promise.all(Array.from({ length: Math.min(availableParallelism(), 4) }, work));
console.log(`${passed} passed, ${failed} failed`);
if (failed > 0) process.exitCode = 1;
