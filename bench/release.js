// Whether the working tree is slower than the last release, or than the git revision in BENCH_BASE. Each build has
// processes of its own, so neither pays for the other's garbage or compiled code, and the two take turns.
import { fork } from 'node:child_process';
import { cpSync, mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fromRoot, run } from '../scripts/tools.js';
import { median, table, takeTurns, target } from './measure.js';
import { targets } from './targets.js';

const LAST_RELEASE = 'f0c9f20';
const BASE = process.env.BENCH_BASE ?? LAST_RELEASE;
/** The compiler's choices differ from one process to the next, so each figure is the median of several pairs. */
const PAIRS = Number(process.env.BENCH_PAIRS ?? 10);

/** Builds a revision with today's dependencies, and gives it today's jobs. */
function buildRevision(revision, folder) {
  const archive = join(folder, 'revision.tar');
  run('git', ['archive', '--output', archive, revision]);
  run('tar', ['-xf', archive], { cwd: folder });
  symlinkSync(fromRoot('node_modules'), join(folder, 'node_modules'), 'junction');
  run(process.execPath, ['scripts/build.js'], { cwd: folder });
  cpSync(fromRoot('bench'), join(folder, 'bench'), { recursive: true });
}

/** Starts release/worker.js on a build. `ask` calls one of its commands. */
function startWorker(root) {
  const child = fork(join(root, 'bench/release/worker.js'));
  let waiting;
  child.on('message', ({ answer }) => waiting.resolve(answer));
  child.on('exit', (code) => waiting.reject(new Error(`The worker in ${root} exited with ${code}.`)));
  return {
    ask: (command, argument) =>
      new Promise((resolve, reject) => {
        waiting = { resolve, reject };
        child.send({ command, argument });
      }),
    stop: () => child.kill(),
  };
}

/** Gives, for each job, the ns that it takes in each build. The builds start, and take their turns, in the order given. */
async function measurePair(roots) {
  const workers = roots.map(([name, root]) => ({ name, ...startWorker(root) }));
  const askBoth = (...args) => Promise.all(workers.map(({ ask }) => ask(...args)));
  const times = {};
  try {
    for (const job of await workers[0].ask('list')) {
      await askBoth('open', job);
      const turns = Object.fromEntries(workers.map(({ name, ask }) => [name, () => ask('sample')]));
      times[job] = await takeTurns(turns, { rounds: 13, warmUp: 4 });
      await askBoth('close');
    }
  } finally {
    for (const { stop } of workers) stop();
  }
  return times;
}

const pairs = [];
const folder = mkdtempSync(join(tmpdir(), 'routines-bench-'));
try {
  buildRevision(BASE, folder);
  // In a fixed order even two equal builds differ, so each starts first in half of the pairs.
  const roots = Object.entries({ base: folder, tree: fromRoot('') });
  while (pairs.length < PAIRS) pairs.push(await measurePair(roots.reverse()));
} finally {
  rmSync(folder, { recursive: true });
}

for (const job of Object.keys(pairs[0])) {
  const over = (read) => pairs.map((times) => read(times[job]));
  const ratios = over(({ base, tree }) => tree / base);
  table(job, { [BASE]: median(over(({ base }) => base)), 'working tree': median(over(({ tree }) => tree)) });
  const range = `${Math.min(...ratios).toFixed(2)} to ${Math.max(...ratios).toFixed(2)}`;
  target(`times the cost of ${BASE}, from pairs of ${range}`, median(ratios), targets.release.besideRelease);
}
