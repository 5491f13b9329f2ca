// Rewrites examples/openapi/schema.ts from the document beside it. With `--check`, it fails if the two differ.
import { readFileSync, writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import openapiTypeScript, { astToString } from 'openapi-typescript';
import { format, resolveConfig } from 'prettier';
import { fromRoot } from '../tools.js';

const HEADER = '// Generated from openapi.yaml by `npm run openapi`. Do not edit.\n';
const target = fromRoot('examples/openapi/schema.ts');

const nodes = await openapiTypeScript(pathToFileURL(fromRoot('examples/openapi/openapi.yaml')));
const types = await format(HEADER + astToString(nodes), {
  ...(await resolveConfig(target)),
  filepath: target,
});

if (!process.argv.includes('--check')) {
  writeFileSync(target, types);
} else if (readFileSync(target, 'utf8') !== types) {
  console.error('examples/openapi/schema.ts does not match openapi.yaml. Run `npm run openapi`.');
  process.exitCode = 1;
}
