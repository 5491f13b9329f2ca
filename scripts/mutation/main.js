// Scores the tests with Stryker, which it installs outside the checkout.
// Arguments narrow what is mutated: npm run mutation -- src/query src/policies/queue.ts
// With MUTATION_EVERY=3 it tries every third mutant. The score is then the one that this script prints, not Stryker's.
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { fromRoot, run } from '../tools.js';

/** The tests for each folder. A mutant's run stops at its first failure, so the likeliest come first. */
const TESTS = {
  values:
    'policies/share.test.ts state/merge.test.ts state/revive.test.ts actions query/values.test.ts values state listen/listen.test.ts',
  policies: 'policies run thunks/routine.test.ts model',
  query: 'query react react/hydration inspector/queries.test.ts inspector/params.test.ts',
  outbox: 'outbox outbox/model',
  react: 'react react/hydration',
  run: 'run policies thunks listen state/reset-all.test.ts compat model',
  match:
    'match listen state/match-state.test.ts state/reset.test.ts state/refusals.test.ts thunks/failures.test.ts actions',
};

const every = Number(process.env.MUTATION_EVERY ?? 1);
const MOCHA = 'node node_modules/mocha/bin/mocha.js --config scripts/mutation/mocharc.json';
const SAMPLED = `[ $((\${__STRYKER_ACTIVE_MUTANT__:-0} % ${every})) = 0 ] && ${MOCHA}`;

function printScore(folder) {
  const { files } = JSON.parse(readFileSync(fromRoot(`.scratch/mutation-${folder}.json`), 'utf8'));
  const tried = Object.values(files).flatMap(({ mutants }) => mutants.filter(({ id }) => id % every === 0));
  const caught = tried.filter(({ status }) => status !== 'Survived').length;
  console.log(
    `${folder}/: ${caught} of ${tried.length} caught, ${((100 * caught) / tried.length).toFixed(1)}%`,
  );
  if (caught < 0.9 * tried.length) process.exitCode = 1;
}

const configFor = (folder, mutate) => ({
  mutate,
  // Stryker's mocha runner does not work with mocha 12, nor its reading of tsconfig.json with TypeScript 7.
  testRunner: 'command',
  tsconfigFile: 'none.json',
  buildCommand: `node scripts/mutation/bundle.js ${TESTS[folder]}`,
  commandRunner: { command: every === 1 ? MOCHA : SAMPLED },
  concurrency: availableParallelism(),
  timeoutMS: 5_000,
  tempDirName: '.scratch/stryker',
  reporters: ['progress-append-only', 'clear-text', 'json'],
  jsonReporter: { fileName: `.scratch/mutation-${folder}.json` },
  clearTextReporter: { allowColor: false, logTests: false, reportTests: false },
});

const named =
  process.argv.length > 2 ? process.argv.slice(2) : Object.keys(TESTS).map((name) => `src/${name}`);
const folderOf = (path) => path.split('/')[1];
const stray = named.find((path) => !Object.hasOwn(TESTS, folderOf(path)));
if (stray) throw new Error(`${stray} is in none of src/{${Object.keys(TESTS).join()}}.`);

const home = mkdtempSync(join(tmpdir(), 'stryker-'));
try {
  mkdirSync(fromRoot('.scratch'), { recursive: true });
  run('npm', ['install', '--prefix', home, '@stryker-mutator/core@9.6']);
  const stryker = join(home, 'node_modules/@stryker-mutator/core/bin/stryker.js');
  for (const folder of new Set(named.map(folderOf))) {
    const paths = named.filter((path) => folderOf(path) === folder);
    const mutate = paths.map((path) => (path.endsWith('.ts') ? path : `${path}/**/*.ts`));
    writeFileSync(join(home, 'stryker.json'), JSON.stringify(configFor(folder, mutate)));
    const { status } = spawnSync(process.execPath, [stryker, 'run', join(home, 'stryker.json')], {
      cwd: fromRoot(''),
      stdio: 'inherit',
    });
    if (status === 0) printScore(folder);
    else process.exitCode = 1;
  }
} finally {
  rmSync(home, { recursive: true });
}
