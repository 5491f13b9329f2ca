// Bundles the tests of some folders once, with all mutants switched off, so that a mutant's run compiles nothing.
import { copyFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { build } from 'rolldown';
import { fromRoot } from '../tools.js';

const files = process.argv.slice(2).flatMap((name) => {
  const path = fromRoot(`test/${name}`);
  return name.endsWith('.ts') ? path : readdirSync(path).map((file) => `${path}/${file}`);
});
// A test that calls the project's tools works on a compiler's output or on the build, which hold no mutants.
const runsOnSource = (file) =>
  file.endsWith('.test.ts') && !/\/(compile|bundle|tools)\.js'/.test(readFileSync(file, 'utf8'));

const entry = fromRoot('mutation-entry.js');
const imports = files.filter(runsOnSource).map((file) => `import ${JSON.stringify(file)};\n`);
writeFileSync(entry, imports.join(''));

await build({
  input: { hooks: fromRoot('test/support/hooks.ts'), tests: entry },
  platform: 'node',
  treeshake: false,
  external: ['jsdom'],
  output: { dir: fromRoot('mutation-bundle'), keepNames: true },
});

// A test looks for its fixture beside itself, and is now in the bundle.
for (const file of files.filter((name) => name.endsWith('.json')))
  copyFileSync(file, fromRoot(`mutation-bundle/${basename(file)}`));
