// Switch.Dict on a union, beside a ts-pattern chain and a native switch; and the compiler's time for a large one.
import './production.js';
import assert from 'node:assert/strict';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { match } from 'ts-pattern';
import { Switch } from '../dist/esm/index.js';
import { fromRoot, tsc } from '../scripts/tools.js';
import { race, table, target } from './measure.js';
import { targets } from './targets.js';

const KINDS = 'abcdefghijkl'.split('');
const named = (make) => Object.fromEntries(KINDS.map((kind) => [kind, make(kind)]));
// Each member has a field of its own, as in a real union, so no rival sees only one layout of object.
const values = KINDS.map((kind) => ({ kind, size: 1, [kind]: true }));
const size = (value) => value.size;

const dictionary = Switch.Dict(named((kind) => ({ kind })))(named(() => size));

const chain = (value) =>
  match(value)
    .with({ kind: 'a' }, size)
    .with({ kind: 'b' }, size)
    .with({ kind: 'c' }, size)
    .with({ kind: 'd' }, size)
    .with({ kind: 'e' }, size)
    .with({ kind: 'f' }, size)
    .with({ kind: 'g' }, size)
    .with({ kind: 'h' }, size)
    .with({ kind: 'i' }, size)
    .with({ kind: 'j' }, size)
    .with({ kind: 'k' }, size)
    .with({ kind: 'l' }, size)
    .exhaustive();

function native(value) {
  switch (value.kind) {
    case 'a':
      return size(value);
    case 'b':
      return size(value);
    case 'c':
      return size(value);
    case 'd':
      return size(value);
    case 'e':
      return size(value);
    case 'f':
      return size(value);
    case 'g':
      return size(value);
    case 'h':
      return size(value);
    case 'i':
      return size(value);
    case 'j':
      return size(value);
    case 'k':
      return size(value);
    case 'l':
      return size(value);
  }
}

const drive = (sizeOf) => (count) => {
  let total = 0;
  for (let index = 0; index < count; index++) total += sizeOf(values[index % values.length]);
  assert.equal(total, count);
};

const times = await race(
  { 'Switch.Dict': drive(dictionary), 'ts-pattern chain': drive(chain), 'native switch': drive(native) },
  { count: 12_000 },
);
table('A value of a union of 12 members', times);
target(
  'times as fast as a ts-pattern chain',
  times['ts-pattern chain'] / times['Switch.Dict'],
  targets.switch.timesAsFastAsChain,
);

function secondsToCheck(members) {
  const each = (make, separator) => Array.from({ length: members }, (_, n) => make(n)).join(separator);
  const folder = fromRoot('.scratch/bench-switch');
  mkdirSync(folder, { recursive: true });
  writeFileSync(
    `${folder}/app.ts`,
    `import { Switch } from '../../dist/esm/index.js';
     const typed = Switch.withTypes<${each((n) => `{ kind: 'k${n}'; field${n}: number }`, ' | ')}>();
     export const byName = typed.Dict({ ${each((n) => `k${n}: { kind: 'k${n}' }`, ', ')} })({
       ${each((n) => `k${n}: ({ field${n} }) => field${n}`, ', ')} });
     export const byList = typed([${each((n) => `[{ kind: 'k${n}' }, ({ field${n} }) => field${n}]`, ', ')}]);`,
  );
  const flags = '--ignoreConfig --noEmit --strict --skipLibCheck --module nodenext --singleThreaded';
  const start = performance.now();
  tsc([...flags.split(' '), `${folder}/app.ts`]);
  const seconds = (performance.now() - start) / 1000;
  rmSync(folder, { recursive: true });
  return seconds;
}

console.log('\nA dictionary and a list over a union of 100 members');
target('seconds to type-check', secondsToCheck(100), targets.switch.secondsToTypeCheck);
