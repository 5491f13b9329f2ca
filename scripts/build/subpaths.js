// A resolver that ignores `exports`, as Jest 27 does, looks for `typescript-fsa-routines/query` in a folder named
// `query`. Each such folder holds only a manifest that points into dist/, so no module exists twice.
import { mkdirSync, writeFileSync } from 'node:fs';
import { posix } from 'node:path';
import { entries, fromRoot } from '../tools.js';

export function writeSubpathFolders() {
  for (const { subpath, target } of entries.filter((entry) => entry.subpath !== '.')) {
    // The same fields as the package's own, so that a resolver takes one build for all entries.
    const manifest = {
      main: posix.join('..', target.require.default),
      module: posix.join('..', target.import.default),
      types: posix.join('..', target.require.types),
      sideEffects: false,
    };
    mkdirSync(fromRoot(subpath), { recursive: true });
    writeFileSync(fromRoot(`${subpath}/package.json`), `${JSON.stringify(manifest, null, 2)}\n`);
  }
}
