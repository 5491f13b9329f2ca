// Compiles src/ to dist/esm and dist/cjs, each with its declarations, and derives dist/production from that.
import { rmSync, writeFileSync } from 'node:fs';
import { buildProduction } from './build/production.js';
import { writeSubpathFolders } from './build/subpaths.js';
import { fromRoot, tsc } from './tools.js';

rmSync(fromRoot('dist'), { recursive: true, force: true });
const emit = (flags) => tsc(`--noEmit false --declaration --rootDir src ${flags}`.split(' '));
emit('--outDir dist/esm');
emit('--outDir dist/cjs --module commonjs --moduleResolution bundler --verbatimModuleSyntax false');
await buildProduction();
for (const folder of ['dist/cjs', 'dist/production/cjs'])
  writeFileSync(fromRoot(`${folder}/package.json`), '{ "type": "commonjs", "sideEffects": false }\n');
writeSubpathFolders();
