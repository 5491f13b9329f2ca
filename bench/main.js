// Runs the benchmarks that are named, or all of them, each in a process of its own. Fails if one misses a target.
import { spawnSync } from 'node:child_process';
import { cpus } from 'node:os';
import { fromRoot } from '../scripts/tools.js';

const ALL = [
  'runs',
  'reducers',
  'slices',
  'switch',
  'queue',
  'keyed-state',
  'queries',
  'rows',
  'use-queries',
  'polling',
  'mounts',
  'hydration',
  'lists',
  'write-queue',
  'invalidates',
  'outbox',
  'races',
  'release',
  'walk',
  'memory',
  'inspector',
  'types',
];
const named = process.argv.slice(2);
const unknown = named.find((name) => !ALL.includes(name));
if (unknown) throw new Error(`There is no benchmark '${unknown}'. Choose from ${ALL.join(', ')}.`);

console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0].model}`);
for (const name of named.length > 0 ? named : ALL) {
  const { status } = spawnSync(process.execPath, ['--expose-gc', fromRoot(`bench/${name}.js`)], {
    stdio: 'inherit',
  });
  if (status !== 0) process.exitCode = 1;
}
